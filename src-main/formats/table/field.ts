import type { DType, TypedArray } from '../../frame/dtype.ts';
import type { Positions } from '../../frame/vector.ts';

/** An element type that Parquet and Arrow both have. Times are UTC. */
export type Scalar =
  | Exclude<DType, 'complex64' | 'complex128'>
  | 'string'
  | 'binary'
  | 'timestamp[ms]'
  | 'timestamp[us]';

/** A scalar, or a list of them. `size` is set if every row has a list of that length. */
export type Leaf = { name: string; scalar: Scalar; isList: boolean; size?: number };

export type Entry = string | Uint8Array | bigint;

/** A leaf's scalars for some rows. */
export type Scalars =
  /** NaN is missing. For bool, int64, float64 and timestamp[ms]. */
  | { kind: 'numbers'; numbers: Float64Array }
  /** -1 is missing. Every entry is in use, in first-use order, so that nothing else can show. */
  | { kind: 'coded'; codes: Int32Array; entries: readonly Entry[] }
  /** A tensor's elements, of which none is missing. */
  | { kind: 'elements'; data: TypedArray };

/** A list's row `i` has the scalars from `offsets[i]` to `offsets[i + 1]`. */
export type LeafData = { scalars: Scalars; offsets?: Int32Array };

/** `present` marks the rows that have a list or a struct; a plain scalar says so itself. */
export type FieldData = { present: Uint8Array | null; leaves: LeafData[] };

/** A top-level field of a Parquet or Arrow file: one leaf, or a struct of several. */
export interface Field {
  readonly name: string;
  readonly leaves: readonly Leaf[];
  /** About how many bytes a row takes, if that may be many. */
  readonly weigh?: (row: number) => number;
  readonly read: (rows: Positions) => FieldData;
}

/** One for each scalar that is not missing, or null if none can be. */
export function presenceOf(scalars: Scalars): Uint8Array | null {
  if (scalars.kind === 'elements') return null;
  if (scalars.kind === 'coded') {
    const { codes } = scalars;
    const present = new Uint8Array(codes.length);
    for (let i = 0; i < codes.length; i++) present[i] = ~codes[i] >>> 31;
    return present;
  }
  const { numbers } = scalars;
  const present = new Uint8Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) present[i] = Number.isNaN(numbers[i]) ? 0 : 1;
  return present;
}

/** Whole numbers as 64-bit integers, without making a bigint for each. NaN gives zero. */
export function toInt64(numbers: Float64Array): BigInt64Array {
  const words = new Int32Array(2 * numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    words[2 * i] = numbers[i];
    words[2 * i + 1] = Math.floor(numbers[i] / 2 ** 32);
  }
  return new BigInt64Array(words.buffer);
}

/** Eight flags to a byte, the first in the lowest bit. */
export function packBits(flags: ArrayLike<number | bigint>): Uint8Array {
  const bits = new Uint8Array((flags.length + 7) >> 3);
  for (let i = 0; i < flags.length; i++) if (flags[i]) bits[i >> 3] |= 1 << (i & 7);
  return bits;
}

/** The bytes of the coded entries end to end, each after `gap` spare bytes, and where each ends. */
export function joinEntries(
  entries: readonly Entry[],
  codes: Int32Array,
  gap: number,
): { bytes: Buffer; offsets: Int32Array } {
  const items = entries as readonly (string | Uint8Array)[];
  const sizes = items.map((item) => Buffer.byteLength(item));
  const offsets = new Int32Array(codes.length + 1);
  for (let i = 0; i < codes.length; i++) {
    offsets[i + 1] = offsets[i] + (codes[i] < 0 ? 0 : gap + sizes[codes[i]]);
  }
  const bytes = Buffer.alloc(offsets[codes.length]);
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] < 0) continue;
    const item = items[codes[i]];
    const at = offsets[i] + gap;
    if (typeof item !== 'string') bytes.set(item, at);
    else if (item.length > 32 || item.length !== sizes[codes[i]]) bytes.write(item, at);
    else for (let k = 0; k < item.length; k++) bytes[at + k] = item.charCodeAt(k);
  }
  return { bytes, offsets };
}
