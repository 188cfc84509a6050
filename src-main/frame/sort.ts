import { factorizeSorted } from './factorize.ts';
import { getColumn, type Frame } from './frame.ts';
import { compareValues } from './value.ts';
import { allPositions, type Positions } from './vector.ts';

export type SortKey = { column: string; descending?: boolean };

/** `rows` in the order of the keys. Stable, with missing values last in both directions. */
export function sortedPositions(
  frame: Frame,
  keys: readonly SortKey[],
  rows: Positions = allPositions(frame.length),
): Positions {
  let order = rows;
  for (const { column, descending } of keys.toReversed()) {
    const { codes, values } = factorizeSorted(getColumn(frame, column).vector, compareValues);
    const last = values.length;
    const rankOf = (row: number): number =>
      codes[row] < 0 ? last : descending ? last - 1 - codes[row] : codes[row];
    const starts = new Int32Array(last + 2);
    for (let i = 0; i < order.length; i++) starts[rankOf(order[i]) + 1]++;
    for (let rank = 1; rank <= last; rank++) starts[rank] += starts[rank - 1];
    const next = new Int32Array(order.length);
    for (let i = 0; i < order.length; i++) next[starts[rankOf(order[i])]++] = order[i];
    order = next;
  }
  return order;
}
