import type { Column } from '../column.ts';
import { describeRepeats, DuplicateLabelError, WinnowError } from '../errors.ts';
import type { RepeatedLabel } from '../errors.ts';
import { groupRows, type Grouping } from '../factorize.ts';
import { findColumn, getColumn, type Frame } from '../frame.ts';
import { suggestName } from '../nearest.ts';
import { allPositions, type Positions } from '../vector.ts';
import { matchKeys, repeatedKeys } from './keys.ts';

export interface JoinKeys {
  /** The samples' key columns. Without any, rows are matched by position. */
  readonly on: readonly string[];
  /** The table's key columns, if it names them otherwise. */
  readonly tableOn?: readonly string[];
}

/** Which rows meet, worked out before anything changes. */
export interface JoinMatch {
  readonly keys: readonly Column[];
  readonly tableKeys: readonly Column[];
  /** For each sample, the first table row with its key, or -1. */
  readonly rows: Positions;
  /** The table's rows by key. */
  readonly grouping: Grouping;
  readonly repeats: RepeatedLabel[];
  /** Samples that found a row. */
  readonly matched: number;
  /** Table rows whose key no sample has. */
  readonly unusedRows: Positions;
}

export function tableColumn(table: Frame, name: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const remedy = suggestName(
    name,
    table.columns.map((known) => known.name),
  );
  throw new WinnowError('unknown-column', `The table has no column "${name}". ${remedy}`, {
    column: name,
  });
}

function matchByPosition(frame: Frame, table: Frame): JoinMatch {
  if (frame.length !== table.length) {
    throw new WinnowError(
      'length-mismatch',
      `The table has ${table.length} rows, but there are ${frame.length} samples. ` +
        'Joining by position needs one row for each sample; otherwise join on a key column.',
    );
  }
  const rows = allPositions(frame.length);
  return {
    ...{ keys: [], tableKeys: [], rows, repeats: [] },
    grouping: { groupOfRow: rows, firstRows: rows, sizes: new Int32Array(rows.length).fill(1) },
    matched: rows.length,
    unusedRows: new Int32Array(0),
  };
}

export function matchRows(frame: Frame, table: Frame, { on, tableOn = on }: JoinKeys): JoinMatch {
  if (tableOn.length !== on.length) {
    throw new WinnowError('usage', 'Name as many key columns for the table as for the samples.');
  }
  if (on.length === 0) return matchByPosition(frame, table);
  const keys = on.map((name) => getColumn(frame, name));
  const tableKeys = tableOn.map((name) => tableColumn(table, name));
  const tableVectors = tableKeys.map(({ vector }) => vector);
  const rows = matchKeys(
    keys.map(({ vector }) => vector),
    tableVectors,
  );
  const grouping = groupRows(tableVectors, table.length);
  const isUsed = new Uint8Array(grouping.sizes.length);
  let matched = 0;
  for (const row of rows) {
    if (row < 0) continue;
    isUsed[grouping.groupOfRow[row]] = 1;
    matched++;
  }
  const unusedRows = allPositions(table.length).filter((row) => !isUsed[grouping.groupOfRow[row]]);
  const repeats = repeatedKeys(tableKeys, grouping);
  return { keys, tableKeys, rows, grouping, repeats, matched, unusedRows };
}

/** Refuses to pair rows one to one while either side repeats a key, and names both sides' repeats. */
export function requireOneToOne(left: RepeatedLabel[], right: RepeatedLabel[]): void {
  if (left.length + right.length === 0) return;
  const error = new DuplicateLabelError([...left, ...right]);
  const side = (repeats: RepeatedLabel[]): string => describeRepeats(repeats) || 'none';
  error.message =
    'Rows cannot be paired one to one while keys repeat. ' +
    `Repeats on the left: ${side(left)}. On the right: ${side(right)}. Resolve them first.`;
  Object.assign(error.details, { left, right });
  throw error;
}
