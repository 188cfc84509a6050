import { mix32 } from '../../frame/random.ts';
import type { Segment, TensorColumn } from '../../frame/tensor.ts';
import { valueKey, type Value } from '../../frame/value.ts';
import type { Vector } from '../../frame/vector.ts';

/** 64-bit hashes, as two words for each item. Splits depend on every bit of these functions. */
export type Hashes = Int32Array;

const BLOCK_BYTES = 1 << 18;

function hashText(text: string, into: Hashes, item: number): void {
  let high = 0x2545f491;
  let low = text.length;
  for (let i = 0; i < text.length; i++) {
    const char = text.charCodeAt(i);
    high = Math.imul(high ^ char, 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low ^ char, 0x01000193);
  }
  into[2 * item] = high;
  into[2 * item + 1] = low;
}

const dictionaryHashes = new WeakMap<readonly Value[], Hashes>();

/** Item 0 stands for a missing value, and item n + 1 for code n. */
function hashDictionary(dictionary: readonly Value[]): Hashes {
  let hashes = dictionaryHashes.get(dictionary);
  if (hashes) return hashes;
  hashes = new Int32Array(2 * dictionary.length + 2);
  for (let code = 0; code < dictionary.length; code++) {
    const value = dictionary[code];
    hashText(typeof value === 'string' ? value : valueKey(value), hashes, code + 1);
  }
  dictionaryHashes.set(dictionary, hashes);
  return hashes;
}

export function foldHash(into: Hashes, item: number, high: number, low: number): void {
  const first = mix32((into[2 * item] ^ high) + 0x7f4a7c15) | 0;
  const second = mix32((into[2 * item + 1] ^ low) + first) | 0;
  into[2 * item] = first ^ Math.imul(second, 0x2c1b3c6d);
  into[2 * item + 1] = second;
}

/** Folds each row's value into its hash. The dictionary's order cannot show. */
export function foldVector(into: Hashes, vector: Vector, rows: Int32Array): void {
  if (vector.layout === 'codes') {
    const { codes } = vector;
    const hashes = hashDictionary(vector.dictionary);
    for (let i = 0; i < rows.length; i++) {
      const at = 2 * codes[rows[i]] + 2;
      foldHash(into, rows[i], hashes[at], hashes[at + 1]);
    }
    return;
  }
  const { numbers } = vector;
  const words = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    // NaN and zero each have several bit patterns.
    if (numbers[row]) foldHash(into, row, words[2 * row + 1], words[2 * row]);
    else foldHash(into, row, 0, numbers[row] === 0 ? 0 : -1);
  }
}

function hashBytes(
  view: DataView,
  start: number,
  length: number,
  into: Hashes,
  item: number,
): void {
  const end = start + length;
  let high = length;
  let low = 0x165667b1;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    const first = Math.imul(high ^ view.getInt32(at, true), 0x9e3779b1);
    const second = Math.imul(low ^ view.getInt32(at + 4, true), 0x85ebca77);
    high = second ^ (second >>> 15);
    low = ((first ^ (first >>> 13)) + second) | 0;
  }
  for (; at < end; at++) {
    high = Math.imul(high ^ view.getUint8(at), 0x9e3779b1);
    low = (Math.imul(low, 0x01000193) + (high >>> 11)) | 0;
  }
  foldHash(into, item, high, low);
}

const segmentHashes = new WeakMap<Segment, Hashes>();

/** A hash of each tensor's bytes as they are stored. */
export function hashSegment(segment: Segment, onProgress?: (done: number) => void): Hashes {
  let hashes = segmentHashes.get(segment);
  if (hashes) return hashes;
  hashes = new Int32Array(2 * segment.count);
  let block = new Uint8Array(BLOCK_BYTES);
  for (let index = 0; index < segment.count;) {
    const size = segment.info(index).byteLength;
    if (size > block.length) block = new Uint8Array(size);
    const fitting = segment.uniform ? Math.floor(block.length / Math.max(size, 1)) : 1;
    const count = Math.min(fitting, segment.count - index);
    segment.copy(index, count, block, 0);
    const view = new DataView(block.buffer);
    for (let i = 0; i < count; i++) hashBytes(view, i * size, size, hashes, index + i);
    index += count;
    onProgress?.(index);
  }
  segmentHashes.set(segment, hashes);
  return hashes;
}

/** The hashes of a tensor's segments, laid end to end. */
function hashSlots(tensor: TensorColumn): Hashes {
  const all = new Int32Array(2 * tensor.slotCount);
  let offset = 0;
  for (const segment of tensor.segments) {
    all.set(hashSegment(segment), offset);
    offset += 2 * segment.count;
  }
  return all;
}

/** Folds each row's stored tensor into its hash. */
export function foldTensor(
  into: Hashes,
  tensor: TensorColumn,
  rows: Int32Array,
  all: Hashes = hashSlots(tensor),
): void {
  const { slots } = tensor;
  for (let i = 0; i < rows.length; i++) {
    const slot = slots ? slots[rows[i]] : rows[i];
    if (slot >= 0) foldHash(into, rows[i], all[2 * slot], all[2 * slot + 1]);
  }
}

/** For each of `items`, the first of them with the same hash; -1 for all other items. */
export function firstWithHash(hashes: Hashes, items: Int32Array): Int32Array {
  const first = new Int32Array(hashes.length / 2).fill(-1);
  const mask = 2 ** (33 - Math.clz32(items.length)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const high = hashes[2 * item];
    const low = hashes[2 * item + 1];
    let slot = high & mask;
    let known = table[slot];
    while (known >= 0 && (hashes[2 * known] !== high || hashes[2 * known + 1] !== low)) {
      slot = (slot + 1) & mask;
      known = table[slot];
    }
    if (known < 0) table[slot] = known = item;
    first[item] = known;
  }
  return first;
}
