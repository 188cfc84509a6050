import { arrayFromBytes, elementCount, itemSize } from '../../frame/dtype.ts';
import type { DType, NdArray } from '../../frame/dtype.ts';

/** Reverses the bytes of each `width`-byte word, in place. */
export function swapBytes(bytes: Uint8Array, width: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (width === 2) buffer.swap16();
  else if (width === 4) buffer.swap32();
  else if (width === 8) buffer.swap64();
}

/** A complex element is two words. */
export function wordSize(dtype: DType): number {
  return itemSize(dtype) / (dtype.startsWith('complex') ? 2 : 1);
}

/** Elements whose first axis varies fastest, copied so that the last does. */
export function fortranToC(
  source: Uint8Array,
  shape: readonly number[],
  itemBytes: number,
): Uint8Array {
  const count = elementCount(shape);
  if (shape.length < 2 || count === 0) return source;
  const target = new Uint8Array(count * itemBytes);
  const strides = shape.map((_, axis) => elementCount(shape.slice(0, axis)) * itemBytes);
  const last = shape.length - 1;
  const [run, step] = [shape[last], strides[last]];
  const index = new Int32Array(last);
  for (let to = 0, start = 0; to < target.length;) {
    for (let i = 0, from = start; i < run; i++, from += step) {
      for (let byte = 0; byte < itemBytes; byte++) target[to++] = source[from + byte];
    }
    for (let axis = last - 1; axis >= 0; axis--) {
      start += strides[axis];
      if (++index[axis] < shape[axis]) break;
      start -= strides[axis] * shape[axis];
      index[axis] = 0;
    }
  }
  return target;
}

export interface StoredLayout {
  readonly dtype: DType;
  readonly shape: readonly number[];
  readonly dataStart: number;
  readonly bigEndian: boolean;
  readonly fortranOrder: boolean;
}

/** A copy of the elements in a file's bytes, little-endian and in C order. */
export function readElements(file: Uint8Array, layout: StoredLayout): NdArray {
  const { dtype, shape, dataStart } = layout;
  const end = dataStart + elementCount(shape) * itemSize(dtype);
  const bytes = new Uint8Array(file.subarray(dataStart, end));
  if (layout.bigEndian) swapBytes(bytes, wordSize(dtype));
  const ordered = layout.fortranOrder ? fortranToC(bytes, shape, itemSize(dtype)) : bytes;
  return arrayFromBytes(dtype, shape, ordered);
}
