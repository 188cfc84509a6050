import type { Column } from '../column.ts';
import { assignVector } from '../combine.ts';
import { WinnowError } from '../errors.ts';
import { groupRows, type Grouping } from '../factorize.ts';
import { derive, getColumn, replaceByName, type Frame } from '../frame.ts';
import { includedRows, type Edited } from '../marks.ts';
import { sortedPositions } from '../sort.ts';
import { valueToText, type Value } from '../value.ts';
import { allPositions, takeVector, vectorOf, type Positions, type Vector } from '../vector.ts';
import { presence } from './aggregate.ts';
import { castValue } from './cast.ts';

export interface CarryOptions {
  readonly direction: 'forward' | 'backward';
  readonly by?: readonly string[];
  /** Walk the rows in this column's order; they keep their positions. */
  readonly orderBy?: string;
  /** Fill at most this many rows in a run. */
  readonly limit?: number;
}

type Filled = { vector: Vector; changed: number };

function carry(vector: Vector, order: Positions, grouping: Grouping, limit: number): Filled {
  const { groupOfRow, sizes } = grouping;
  const [donors, runs] = [new Int32Array(sizes.length).fill(-1), new Int32Array(sizes.length)];
  const [from, isPresent] = [allPositions(groupOfRow.length), presence(vector)];
  let changed = 0;
  for (const row of order) {
    const group = groupOfRow[row];
    if (isPresent(row)) {
      donors[group] = row;
      runs[group] = 0;
    } else if (donors[group] >= 0 && runs[group]++ < limit) {
      from[row] = donors[group];
      changed++;
    }
  }
  return { vector: takeVector(vector, from), changed };
}

function fillEach(frame: Frame, names: readonly string[], fill: (c: Column) => Filled): Edited {
  let [columns, changed] = [frame.columns, 0];
  for (const column of new Set(names.map((name) => getColumn(frame, name)))) {
    const filled = fill(column);
    if (filled.changed === 0) continue;
    columns = replaceByName(columns, column.withVector(filled.vector, 'fill'));
    changed += filled.changed;
  }
  return { frame: derive('fill', [frame], { columns }), changed };
}

/** Carries values into the gaps after or before them. Excluded rows neither give nor get one. */
export function fillFromNeighbours(
  frame: Frame,
  names: readonly string[],
  { direction, by = [], orderBy, limit = Infinity }: CarryOptions,
): Edited {
  const keys = by.map((name) => getColumn(frame, name).vector);
  const grouping = groupRows(keys, frame.length);
  const sortKeys = orderBy === undefined ? [] : [{ column: orderBy }];
  const order = sortedPositions(frame, sortKeys, includedRows(frame));
  if (direction === 'backward') order.reverse();
  return fillEach(frame, names, ({ vector }) => carry(vector, order, grouping, limit));
}

/** Puts one value in every gap of the included rows. */
export function fillWithValue(frame: Frame, names: readonly string[], value: Value): Edited {
  return fillEach(frame, names, ({ name, type, vector }) => {
    const fitted =
      castValue(value, type) ?? (type === 'integer' ? castValue(value, 'float') : undefined);
    if (fitted === undefined || fitted === null) {
      throw new WinnowError(
        'wrong-type',
        `Column "${name}" holds ${type} values, and "${valueToText(value)}" is not one. ` +
          'Give another value, or cast the column to text first.',
      );
    }
    const isPresent = presence(vector);
    const gaps = includedRows(frame).filter((row) => !isPresent(row));
    return assignVector(vector, gaps, vectorOf([fitted], type === 'float' ? type : undefined));
  });
}
