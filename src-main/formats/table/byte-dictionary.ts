import { WinnowError } from '../../frame/errors.ts';
import type { PackedTexts } from '../../frame/packed-texts.ts';
import { asBuffer } from './bytes.ts';

const MOST_BYTES = 2 ** 31 - 1;

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Gives each distinct run of UTF-8 bytes a code, in first-seen order, without making strings. */
export class ByteDictionary {
  #count = 0;
  #arena: Buffer = Buffer.allocUnsafeSlow(64);
  #offsets = new Int32Array(8);
  /**
   * Open addressing, in pairs: the hash, and the code plus one. Entries that come in rising order,
   * as ids often do, cannot be repeats, so the table is made only when that order breaks.
   */
  #slots: Int32Array | null = null;

  codeOf(bytes: Uint8Array, start: number, end: number): number {
    if (this.#slots === null) {
      const order = this.#count === 0 ? 1 : this.#compare(bytes, start, end, this.#count - 1);
      if (order >= 0) return order === 0 ? this.#count - 1 : this.#append(bytes, start, end);
    }
    const slots = this.#slots ?? this.#makeSlots();
    const hash = hashOf(bytes, start, end);
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const code = slots[slot + 1] - 1;
      if (slots[slot] === hash && this.#compare(bytes, start, end, code) === 0) return code;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.#append(bytes, start, end) + 1;
    if (3 * this.#count >= slots.length) this.#slots = rehashed(slots, 4 * slots.length);
    return this.#count - 1;
  }

  /** The codes here of another dictionary's entries, which are added where they are new. */
  codesOf(entries: PackedTexts): Int32Array {
    const [bytes, { offsets }] = [asBuffer(entries.bytes), entries];
    const codes = new Int32Array(offsets.length - 1);
    for (let i = 0; i < codes.length; i++)
      codes[i] = this.codeOf(bytes, offsets[i], offsets[i + 1]);
    return codes;
  }

  entries(): PackedTexts {
    return { bytes: this.#arena, offsets: this.#offsets.subarray(0, this.#count + 1) };
  }

  /** By length and then by bytes, which is the order of counted names such as `s9` and `s10`. */
  #compare(bytes: Uint8Array, start: number, end: number, code: number): number {
    const arena = this.#arena;
    let at = this.#offsets[code];
    let order = end - start - (this.#offsets[code + 1] - at);
    for (let i = start; order === 0 && i < end; i++) order = bytes[i] - arena[at++];
    return order;
  }

  #append(bytes: Uint8Array, start: number, end: number): number {
    let at = this.#offsets[this.#count];
    if (at + end - start > this.#arena.length || this.#count + 2 > this.#offsets.length) {
      this.#makeRoom(at + end - start);
    }
    const arena = this.#arena;
    if (end - start > 64) arena.set(bytes.subarray(start, end), at);
    else for (let i = start; i < end; i++) arena[at + i - start] = bytes[i];
    at += end - start;
    this.#offsets[++this.#count] = at;
    return this.#count - 1;
  }

  #makeRoom(size: number): void {
    if (size > MOST_BYTES) {
      const message =
        "A column's distinct text is past the limit of 2 GB. Keep long texts in files.";
      throw new WinnowError('limit', message);
    }
    if (size > this.#arena.length) {
      const arena = Buffer.allocUnsafeSlow(Math.min(3 * size, MOST_BYTES));
      this.#arena.copy(arena, 0, 0, this.#offsets[this.#count]);
      this.#arena = arena;
    } else {
      const offsets = new Int32Array(3 * this.#offsets.length);
      offsets.set(this.#offsets);
      this.#offsets = offsets;
    }
    if (this.#count + 2 > this.#offsets.length) this.#makeRoom(size);
  }

  #makeSlots(): Int32Array {
    const pairs = new Int32Array(2 * this.#count);
    for (let code = 0; code < this.#count; code++) {
      pairs[2 * code] = hashOf(this.#arena, this.#offsets[code], this.#offsets[code + 1]);
      pairs[2 * code + 1] = code + 1;
    }
    return (this.#slots = rehashed(pairs, 2 ** (35 - Math.clz32(this.#count))));
  }
}

function rehashed(pairs: Int32Array, length: number): Int32Array {
  const slots = new Int32Array(length);
  const mask = length - 2;
  for (let from = 0; from < pairs.length; from += 2) {
    if (pairs[from + 1] === 0) continue;
    let slot = (pairs[from] << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = pairs[from];
    slots[slot + 1] = pairs[from + 1];
  }
  return slots;
}
