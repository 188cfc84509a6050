import { isAscii } from 'node:buffer';
import { lazyVector, type CodedVector, type Vector } from './vector.ts';

/** Texts as UTF-8: text `i` lies in `bytes` from `offsets[i]` to `offsets[i + 1]`. */
export type PackedTexts = { bytes: Uint8Array; offsets: Int32Array };

const PAGE_BYTES = 1 << 24;

export function unpackTexts({ bytes, offsets }: PackedTexts): string[] {
  const texts = new Array<string>(offsets.length - 1);
  for (let first = 0, last = 0; first < texts.length; first = last) {
    const base = offsets[first];
    while (last < texts.length && offsets[last] - base < PAGE_BYTES) last++;
    const page = Buffer.from(bytes.buffer, bytes.byteOffset + base, offsets[last] - base);
    // Where bytes and characters line up, slicing one string beats decoding each.
    const joined = isAscii(page) ? page.toString('latin1') : null;
    for (let i = first; i < last; i++) {
      const start = offsets[i] - base;
      const end = offsets[i + 1] - base;
      texts[i] = joined === null ? page.toString('utf8', start, end) : joined.slice(start, end);
    }
  }
  return texts;
}

export function packedText({ bytes, offsets }: PackedTexts, index: number): string {
  return unpackTexts({ bytes, offsets: offsets.subarray(index, index + 2) })[0];
}

const packedDictionaries = new WeakMap<Vector, PackedTexts>();

/** A text vector whose strings are made on first use, so that millions of ids can be stored without. */
export function packedVector(codes: Int32Array, entries: PackedTexts): CodedVector {
  const vector = lazyVector('text', codes, () => unpackTexts(entries));
  packedDictionaries.set(vector, entries);
  return vector;
}

/** The dictionary of a vector that `packedVector` made. */
export function packedDictionary(vector: Vector): PackedTexts | undefined {
  return packedDictionaries.get(vector);
}
