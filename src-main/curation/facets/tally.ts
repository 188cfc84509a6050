import { allPositions, type Positions } from '../../frame/vector.ts';
import { knownIndex } from './bin-index.ts';
import type { Bins } from './bins.ts';
import { complement, countBits, rowsOfBits, type Bits } from './bits.ts';

function countRows(rows: Positions, ofRow: Bins['ofRow'], counts: Int32Array): void {
  for (let i = 0; i < rows.length; i++) counts[ofRow[rows[i]]]++;
}

function countSet(bits: Bits, ofRow: Bins['ofRow'], counts: Int32Array): void {
  for (let i = 0; i < bits.length; i++) {
    for (let word = bits[i]; word !== 0; word = word & ((word - 1) | 0))
      counts[ofRow[(i << 5) | (31 - Math.clz32(word & ~((word - 1) | 0)))]]++;
  }
}

/** Counts bins over a set of rows; a null set is every row. */
export class Tally {
  readonly bits: Bits | null;
  readonly matches: number;
  readonly #length: number;
  #rows: Positions | undefined;

  constructor(bits: Bits | null, length: number) {
    this.bits = bits;
    this.matches = bits ? countBits(bits) : length;
    this.#length = length;
  }

  /** In order. Once they are listed, each count is quicker. */
  listRows(): Positions {
    const { bits, matches } = this;
    return (this.#rows ??= bits ? rowsOfBits(bits, matches) : allPositions(matches));
  }

  count(bins: Bins): Int32Array {
    const [{ ofRow, totals }, { bits }] = [bins, this];
    if (!bits) return totals;
    const index = knownIndex(bins);
    if (index) return totals.map((total, bin) => total && countBits(index[bin], bits));
    const counts = new Int32Array(totals.length);
    if (this.matches > 0.75 * this.#length) {
      countSet(complement(bits, this.#length), ofRow, counts);
      return totals.map((total, bin) => total - counts[bin]);
    }
    if (this.#rows) countRows(this.#rows, ofRow, counts);
    else countSet(bits, ofRow, counts);
    return counts;
  }
}
