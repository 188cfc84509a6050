import { MOST_BYTE_BINS, type Bins } from './bins.ts';

/** A bin that fits in a byte leaves its top bit free, to say that the row matches. */
const MATCHES = MOST_BYTE_BINS;
/** A count for each pair of such bytes. Left all zero between uses. */
const pairCounts = new Int32Array(1 << 16);

const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

/** Reads four rows at a time, and counts them in twos, with no branch. */
function tallyPairs(bins: Int32Array, mask: Int32Array, pairs: Int32Array): void {
  for (let i = 0; i < bins.length; i++) {
    const four = bins[i] | (mask[i] << 7);
    pairs[four & 0xffff]++;
    pairs[four >>> 16]++;
  }
}

/** As `tallyPairs`, over only the words at `places`. */
function tallyListed(
  bins: Int32Array,
  mask: Int32Array,
  places: Int32Array,
  pairs: Int32Array,
): void {
  for (let i = 0; i < places.length; i++) {
    const four = bins[places[i]] | (mask[places[i]] << 7);
    pairs[four & 0xffff]++;
    pairs[four >>> 16]++;
  }
}

function occupiedWords(mask: Int32Array, matches: number): Int32Array {
  // One spare slot lets the loop write without a branch.
  const places = new Int32Array(matches + 1);
  let next = 0;
  for (let i = 0; i < mask.length; i++) {
    places[next] = i;
    next += -mask[i] >>> 31;
  }
  return places.subarray(0, next);
}

function takePairs(pairs: Int32Array, counts: Int32Array): void {
  for (let first = 0; first < counts.length; first++) {
    for (let second = 0; second < counts.length; second++) {
      const neither = (first << 8) | second;
      const [left, right] = [neither | (MATCHES << 8), neither | MATCHES];
      counts[first] += pairs[left] + pairs[left | right];
      counts[second] += pairs[right] + pairs[left | right];
      pairs[neither] = pairs[left] = pairs[right] = pairs[left | right] = 0;
    }
  }
}

export function countOnes(mask: Uint8Array): number {
  const words = wordsOf(mask);
  let count = 0;
  for (let i = 0; i < words.length; i++) count += Math.imul(words[i], 0x01010101) >>> 24;
  for (let row = words.length * 4; row < mask.length; row++) count += mask[row];
  return count;
}

/** Counts bins over the rows of one mask; a null mask is every row. */
export class Tally {
  readonly mask: Uint8Array | null;
  readonly #length: number;
  #matches: number | undefined;
  #occupied: Int32Array | undefined;

  constructor(mask: Uint8Array | null, length: number) {
    this.mask = mask;
    this.#length = length;
  }

  get matches(): number {
    return (this.#matches ??= this.mask ? countOnes(this.mask) : this.#length);
  }

  /** Makes later counts skip empty stretches, which pays when few rows match and facets are many. */
  prepareForMany(): this {
    if (this.mask && this.matches < this.#length / 4)
      this.#occupied = occupiedWords(wordsOf(this.mask), this.matches);
    return this;
  }

  count({ ofRow, totals }: Bins): Int32Array {
    const { mask } = this;
    if (!mask) return totals;
    const counts = new Int32Array(totals.length);
    let row = 0;
    if (ofRow instanceof Uint8Array) {
      if (this.#occupied) tallyListed(wordsOf(ofRow), wordsOf(mask), this.#occupied, pairCounts);
      else tallyPairs(wordsOf(ofRow), wordsOf(mask), pairCounts);
      takePairs(pairCounts, counts);
      row = mask.length & ~3;
    }
    for (; row < mask.length; row++) counts[ofRow[row]] += mask[row];
    return counts;
  }
}
