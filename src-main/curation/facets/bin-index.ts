import type { Bins } from './bins.ts';
import { addRow, emptyBits, type Bits } from './bits.ts';

/** An index takes one bit a row for each bin. */
export const MOST_INDEXED_BINS = 16;

const indexes = new WeakMap<Bins['ofRow'], readonly Bits[]>();

export function knownIndex({ ofRow }: Bins): readonly Bits[] | undefined {
  return indexes.get(ofRow);
}

/** The rows of each bin. Made when a column is first filtered on, as it soon will be again. */
export function indexBins({ ofRow, totals }: Bins): readonly Bits[] {
  const known = indexes.get(ofRow);
  if (known) return known;
  const sets = Array.from(totals, () => emptyBits(ofRow.length));
  for (let row = 0; row < ofRow.length; row++) addRow(sets[ofRow[row]], row);
  indexes.set(ofRow, sets);
  return sets;
}
