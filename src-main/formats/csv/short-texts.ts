import type { ByteDictionary } from '../table/byte-dictionary.ts';

const LONGEST = 11;
/** For each length, the bits of the three words that belong to the text. */
const MASKS = Int32Array.from({ length: 3 * (LONGEST + 1) }, (_, i) => {
  const bytes = Math.floor(i / 3) - 4 * (i % 3);
  return bytes <= 0 ? 0 : bytes >= 4 ? -1 : 2 ** (8 * bytes) - 1;
});

/** How far beyond a cell's start `codeOf` reads. */
export const READ_AHEAD = 12;

/** Remembers the codes of short texts as three words each: most cells then need no loop at all. */
export class ShortTexts {
  readonly #dictionary: ByteDictionary;
  readonly #entries: Int32Array;
  readonly #shift: number;

  constructor(dictionary: ByteDictionary, bits: number) {
    this.#dictionary = dictionary;
    this.#entries = new Int32Array(4 << bits);
    this.#shift = 32 - bits;
  }

  /** `view` is a view of `bytes`, and the text is not empty. */
  codeOf(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const length = end - start;
    if (length > LONGEST) return this.#dictionary.codeOf(bytes, start, end);
    const a = view.getInt32(start, true) & MASKS[3 * length];
    const b = view.getInt32(start + 4, true) & MASKS[3 * length + 1];
    const c = (view.getInt32(start + 8, true) & MASKS[3 * length + 2]) | (length << 24);
    const mixed =
      Math.imul(a, 0x9e3779b1) + Math.imul(b ^ (b >>> 15), 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    const at = (mixed >>> this.#shift) << 2;
    const entries = this.#entries;
    if (entries[at] !== a || entries[at + 1] !== b || entries[at + 2] !== c) {
      entries[at] = a;
      entries[at + 1] = b;
      entries[at + 2] = c;
      entries[at + 3] = this.#dictionary.codeOf(bytes, start, end);
    }
    return entries[at + 3];
  }
}
