import { isAscii } from 'node:buffer';

const PAGE_BYTES = 1 << 24;

/** Gives each distinct run of UTF-8 bytes a code, in first-seen order, without making strings. */
export class ByteDictionary {
  #count = 0;
  #arena: Buffer = Buffer.allocUnsafeSlow(64);
  /** Entry `code` lies from `offsets[code]` to `offsets[code + 1]`. */
  #offsets = new Uint32Array(9);
  /** Open addressing, in pairs: the hash, and the code plus one. */
  #slots = new Int32Array(32);

  codeOf(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    hash ^= hash >>> 15;
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const code = slots[slot + 1] - 1;
      if (code < 0) return this.#add(bytes, start, end, hash, slot);
      if (slots[slot] !== hash) continue;
      const arena = this.#arena;
      let at = this.#offsets[code];
      if (this.#offsets[code + 1] - at !== end - start) continue;
      let i = start;
      while (i < end && arena[at++] === bytes[i]) i++;
      if (i === end) return code;
    }
  }

  #add(bytes: Uint8Array, start: number, end: number, hash: number, slot: number): number {
    const code = this.#count++;
    let at = this.#offsets[code];
    if (at + end - start > this.#arena.length) {
      const size = at + end - start;
      if (size >= 2 ** 32) throw new RangeError('A column holds more than 4 GB of distinct text.');
      const arena = Buffer.allocUnsafeSlow(Math.min(2 * size, 2 ** 32 - 1));
      this.#arena.copy(arena, 0, 0, at);
      this.#arena = arena;
    }
    const arena = this.#arena;
    for (let i = start; i < end; i++) arena[at++] = bytes[i];
    this.#offsets[code + 1] = at;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = code + 1;
    if (4 * this.#count >= this.#slots.length) this.#grow();
    return code;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    const offsets = new Uint32Array(slots.length / 4 + 1);
    offsets.set(this.#offsets);
    [this.#slots, this.#offsets] = [slots, offsets];
  }

  texts(): string[] {
    const offsets = this.#offsets;
    const texts = new Array<string>(this.#count);
    for (let first = 0, last = 0; first < texts.length; first = last) {
      const base = offsets[first];
      while (last < texts.length && offsets[last] - base < PAGE_BYTES) last++;
      const page = this.#arena.subarray(base, offsets[last]);
      // Where bytes and characters line up, slicing one string beats decoding each.
      const joined = isAscii(page) ? page.toString('latin1') : null;
      for (let code = first; code < last; code++) {
        const start = offsets[code] - base;
        const end = offsets[code + 1] - base;
        texts[code] =
          joined === null ? page.toString('utf8', start, end) : joined.slice(start, end);
      }
    }
    return texts;
  }
}
