import type { Positions } from '../../frame/vector.ts';

/** A set of rows, 32 to a word, lowest bit first. Bits past the last row are zero. */
export type Bits = Int32Array;

/** Four flags, each in the low bit of a byte, gather in the top four bits of their product. */
const GATHER_FLAGS = 0x10204080;

const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, (bytes.length >> 5) << 3);

export const emptyBits = (length: number): Bits => new Int32Array((length + 31) >> 5);

export function addRow(bits: Bits, row: number): void {
  bits[row >> 5] |= 1 << row;
}

/** 1 or 0. */
export const bitAt = (bits: Bits, row: number): number => (bits[row >> 5] >>> row) & 1;

export function bitsOfMask(mask: Uint8Array): Bits {
  const [bits, fours] = [emptyBits(mask.length), wordsOf(mask)];
  for (let i = 0; i < fours.length; i++)
    bits[i >> 3] |= (Math.imul(fours[i], GATHER_FLAGS) >>> 28) << (i << 2);
  for (let row = fours.length * 4; row < mask.length; row++) if (mask[row]) addRow(bits, row);
  return bits;
}

function lookUpPairs(fours: Int32Array, pairs: Uint8Array, bytes: Uint8Array): void {
  for (let i = 0; i < fours.length; i += 2) {
    const a = fours[i];
    const b = fours[i + 1];
    bytes[i >> 1] =
      pairs[a & 0xffff] |
      (pairs[a >>> 16] << 2) |
      (pairs[b & 0xffff] << 4) |
      (pairs[b >>> 16] << 6);
  }
}

/** The rows whose bin passes, two rows to a look-up. */
export function bitsOfBins(ofRow: Uint8Array, passes: Uint8Array): Bits {
  const pairs = new Uint8Array(passes.length << 8);
  passes.forEach((high, second) =>
    passes.forEach((low, first) => (pairs[(second << 8) | first] = (high << 1) | low)),
  );
  const [bits, fours] = [emptyBits(ofRow.length), wordsOf(ofRow)];
  lookUpPairs(fours, pairs, new Uint8Array(bits.buffer));
  for (let row = fours.length * 4; row < ofRow.length; row++)
    if (passes[ofRow[row]]) addRow(bits, row);
  return bits;
}

export function intersect(a: Bits, b: Bits): Bits {
  const both = new Int32Array(a.length);
  for (let i = 0; i < a.length; i++) both[i] = a[i] & b[i];
  return both;
}

export function unite(sets: readonly Bits[], length: number): Bits {
  const all = emptyBits(length);
  for (const bits of sets) for (let i = 0; i < bits.length; i++) all[i] |= bits[i];
  return all;
}

export function complement(bits: Bits, length: number): Bits {
  const rest = bits.map((word) => ~word);
  if (length % 32 > 0) rest[rest.length - 1] &= ~(-1 << length);
  return rest;
}

/** The size of a set or, given `within`, of what the two share. */
export function countBits(bits: Bits, within = bits): number {
  let count = 0;
  for (let i = 0; i < bits.length; i++) {
    const word = bits[i] & within[i];
    const twos = (word - ((word >>> 1) & 0x55555555)) | 0;
    const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
    count += Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

export function rowsOfBits(bits: Bits, count: number): Positions {
  const rows = new Int32Array(count);
  for (let i = 0, next = 0; i < bits.length; i++) {
    for (let word = bits[i]; word !== 0; word = word & ((word - 1) | 0))
      rows[next++] = (i << 5) | (31 - Math.clz32(word & ~((word - 1) | 0)));
  }
  return rows;
}
