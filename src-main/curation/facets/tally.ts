import type { Bins } from './bins.ts';

/** A count for each pair of one-byte bins. Left all zero between uses. */
const pairCounts = new Int32Array(1 << 16);

const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

/** Masks four rows with one multiplication, and counts them two at a time. */
function tallyPairs(bins: Int32Array, mask: Int32Array, pairs: Int32Array): void {
  for (let i = 0; i < bins.length; i++) {
    const four = bins[i] & Math.imul(mask[i], 255);
    pairs[four & 0xffff]++;
    pairs[four >>> 16]++;
  }
}

/** As `tallyPairs`, over only the words that hold a match. */
function tallyListed(bins: Int32Array, { places, masks }: Occupied, pairs: Int32Array): void {
  for (let i = 0; i < places.length; i++) {
    const four = bins[places[i]] & masks[i];
    pairs[four & 0xffff]++;
    pairs[four >>> 16]++;
  }
}

type Occupied = { places: Int32Array; masks: Int32Array };

function occupiedWords(mask: Int32Array, matches: number): Occupied {
  // One spare slot lets the loop write without a branch.
  const [places, masks] = [new Int32Array(matches + 1), new Int32Array(matches + 1)];
  let next = 0;
  for (let i = 0; i < mask.length; i++) {
    places[next] = i;
    masks[next] = Math.imul(mask[i], 255);
    next += -mask[i] >>> 31;
  }
  return { places: places.subarray(0, next), masks };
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
  readonly matches: number;
  #occupied: Occupied | undefined;

  constructor(mask: Uint8Array | null, length: number) {
    this.mask = mask;
    this.matches = mask ? countOnes(mask) : length;
  }

  count({ ofRow, totals }: Bins): Int32Array {
    const { mask } = this;
    if (!mask) return totals;
    const counts = new Int32Array(totals.length);
    let row = 0;
    if (ofRow instanceof Uint8Array) {
      this.#countPairs(ofRow, mask, counts);
      row = mask.length & ~3;
    }
    for (; row < mask.length; row++) counts[ofRow[row]] += mask[row];
    return counts;
  }

  #countPairs(ofRow: Uint8Array, mask: Uint8Array, counts: Int32Array): void {
    if (this.matches > mask.length / 4) tallyPairs(wordsOf(ofRow), wordsOf(mask), pairCounts);
    else {
      this.#occupied ??= occupiedWords(wordsOf(mask), this.matches);
      tallyListed(wordsOf(ofRow), this.#occupied, pairCounts);
    }
    for (let first = 0; first < counts.length; first++) {
      for (let second = 0; second < counts.length; second++) {
        const pair = (first << 8) | second;
        counts[first] += pairCounts[pair];
        counts[second] += pairCounts[pair];
        pairCounts[pair] = 0;
      }
    }
    counts[0] = 0;
  }
}
