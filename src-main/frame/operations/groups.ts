import { Cells, Column } from '../column.ts';
import { groupRows, type Grouping } from '../factorize.ts';
import { derive, getColumn, type Frame, type MergedColumn } from '../frame.ts';
import { includedRows } from '../marks.ts';
import { sortedPositions } from '../sort.ts';
import { gather, numberVector, takeVector, type Positions, type Vector } from '../vector.ts';
import { aggregateValues } from './aggregate.ts';
import type { Aggregate } from './choices.ts';
import { withComputed } from './columns.ts';

/** Groups in the order of their keys, with missing last. No columns give one group of all rows. */
export function sortedGroups(frame: Frame, by: readonly string[]): Grouping {
  const seen = groupRows(
    by.map((name) => getColumn(frame, name).vector),
    frame.length,
  );
  const keys = by.map((column) => ({ column }));
  const firstRows = sortedPositions(frame, keys, seen.firstRows);
  const rank = new Int32Array(firstRows.length);
  firstRows.forEach((row, index) => (rank[seen.groupOfRow[row]] = index));
  return {
    groupOfRow: seen.groupOfRow.map((group) => rank[group]),
    sizes: firstRows.map((row) => seen.sizes[seen.groupOfRow[row]]),
    firstRows,
  };
}

export type Summary = readonly [column: string, rule: Aggregate];

/**
 * One row for each group: its key, then its summaries, or else its `size`. A summary keeps its
 * column's name unless that is taken, and is then `age_mean`. These rows have no tensors.
 */
export function aggregate(frame: Frame, by: readonly string[], wanted: readonly Summary[]): Frame {
  const grouping = sortedGroups(frame, by);
  const keys = by.map((name) => getColumn(frame, name).take(grouping.firstRows));
  const summaries = wanted.map(([name, rule]): MergedColumn => {
    const column = getColumn(frame, name);
    const isShared = by.includes(name) || wanted.filter(([other]) => other === name).length > 1;
    const cells = Cells.of(aggregateValues(column, grouping, rule));
    return { name: isShared ? `${name}_${rule}` : name, cells, from: [column] };
  });
  const sizes = numberVector('integer', new Float64Array(grouping.sizes));
  const size = Column.of(by.includes('size') ? 'size_count' : 'size', sizes);
  const { id, label } = frame.roles;
  return derive('aggregate', [frame], {
    length: grouping.sizes.length,
    columns: [...keys, ...(summaries.length > 0 ? summaries : [size])],
    roles: { id: by.length === 1 && by[0] === id ? id : null, label },
    marks: [],
    tensors: [],
  });
}

/** The same groups over just `rows`, so some may be empty. */
function narrowed(grouping: Grouping, rows: Positions): Grouping {
  const groupOfRow = gather(grouping.groupOfRow, rows);
  const sizes = new Int32Array(grouping.sizes.length);
  const firstRows = new Int32Array(sizes.length).fill(-1);
  groupOfRow.forEach((group, row) => {
    if (sizes[group]++ === 0) firstRows[group] = row;
  });
  return { groupOfRow, sizes, firstRows };
}

/** Writes the summary of each group's included rows on all its rows, as pandas' `transform`. */
export function withGroupSummary(
  frame: Frame,
  name: string,
  values: { vector: Vector; inputs: readonly Column[] },
  { by, rule }: { by: readonly string[]; rule: Aggregate },
): Frame {
  const grouping = sortedGroups(frame, by);
  const rows = includedRows(frame);
  const subject = {
    name: values.inputs.at(0)?.name ?? name,
    vector: takeVector(values.vector, rows),
  };
  const summaries = aggregateValues(subject, narrowed(grouping, rows), rule);
  const vector = takeVector(summaries, grouping.groupOfRow);
  // The keys decide the values but do not describe them, so they lend no attributes.
  const keys = by.map((key) => getColumn(frame, key).with({ attrs: {} }));
  return withComputed(frame, name, { vector, inputs: [...values.inputs, ...keys] }, 'transform');
}
