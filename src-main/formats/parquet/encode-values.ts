import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { bytesOf, type TypedArray } from '../../frame/dtype.ts';
import { allPositions } from '../../frame/vector.ts';
import { joinEntries, packBits, toInt64 } from '../table/field.ts';
import type { Entry, Scalar, Scalars } from '../table/field.ts';

/** The values of a column chunk that are not missing. */
export interface EncodedValues {
  readonly dictionary?: { count: number; bytes: Uint8Array };
  /** Values `from` to `to` as a page holds them: plain, or as positions in the dictionary. */
  readonly page: (from: number, to: number) => Uint8Array;
}

const MOST_ENTRIES = 1 << 16;

function plainEntries(scalar: Scalar, entries: readonly Entry[], codes: Int32Array): Uint8Array {
  if (scalar !== 'string' && scalar !== 'binary') {
    return bytesOf(BigInt64Array.from(codes, (code) => entries[code] as bigint));
  }
  const { bytes, offsets } = joinEntries(entries, codes, 4);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let i = 0; i < codes.length; i++)
    view.setInt32(offsets[i], offsets[i + 1] - offsets[i] - 4, true);
  return bytes;
}

function withDictionary(count: number, bytes: Uint8Array, codes: Int32Array): EncodedValues {
  const width = Math.max(1, 32 - Math.clz32(count - 1));
  const page = (from: number, to: number): Uint8Array => {
    const writer = new ByteWriter(16 + Math.ceil(((to - from) * width) / 8));
    writer.appendUint8(width);
    writeRleBitPackedHybrid(writer, codes.subarray(from, to), width);
    return writer.getBytes();
  };
  return { dictionary: { count, bytes }, page };
}

function encodeCoded(scalar: Scalar, codes: Int32Array, entries: readonly Entry[]): EncodedValues {
  const count = entries.length;
  if (count === 0 || count > Math.min(MOST_ENTRIES, codes.length / 2)) {
    return { page: (from, to) => plainEntries(scalar, entries, codes.subarray(from, to)) };
  }
  return withDictionary(count, plainEntries(scalar, entries, allPositions(count)), codes);
}

/** Whole numbers in a narrow range, such as years and classes, get a dictionary. */
function encodeIntegers(numbers: Float64Array): EncodedValues {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    if (numbers[i] < low) low = numbers[i];
    if (numbers[i] > high) high = numbers[i];
  }
  if (numbers.length === 0 || high - low >= Math.min(MOST_ENTRIES, numbers.length)) {
    return { page: (from, to) => bytesOf(toInt64(numbers.subarray(from, to))) };
  }
  const codeOf = new Int32Array(high - low + 1).fill(-1);
  const codes = new Int32Array(numbers.length);
  const values: number[] = [];
  for (let i = 0; i < numbers.length; i++) {
    const slot = numbers[i] - low;
    if (codeOf[slot] < 0) codeOf[slot] = values.push(numbers[i]) - 1;
    codes[i] = codeOf[slot];
  }
  return withDictionary(values.length, bytesOf(toInt64(Float64Array.from(values))), codes);
}

/** Parquet has no byte type. With a dictionary of all 256 bytes, each is its own position in it. */
function encodeBytes(data: Uint8Array | Int8Array): EncodedValues {
  const every = Uint8Array.from(allPositions(256));
  const values = Int32Array.from(data instanceof Int8Array ? new Int8Array(every.buffer) : every);
  const page = (from: number, to: number): Uint8Array => {
    const groups = Math.ceil((to - from) / 8);
    const writer = new ByteWriter(16 + 8 * groups);
    writer.appendUint8(8);
    if (groups > 0) writer.appendVarInt((groups << 1) | 1);
    writer.appendBytes(bytesOf(data.subarray(from, to)));
    writer.appendBytes(new Uint8Array(8 * groups - (to - from)));
    return writer.getBytes();
  };
  return { dictionary: { count: 256, bytes: bytesOf(values) }, page };
}

function encodeElements(scalar: Scalar, data: TypedArray): EncodedValues {
  if (scalar === 'uint8' || scalar === 'int8') return encodeBytes(data as Uint8Array);
  const page = (from: number, to: number): Uint8Array => {
    const part = data.subarray(from, to);
    if (scalar === 'bool') return packBits(part);
    return bytesOf(
      scalar === 'int16' || scalar === 'uint16' ? new Int32Array(part as Int16Array) : part,
    );
  };
  return { page };
}

function withoutMissing<T extends Float64Array | Int32Array>(
  values: T,
  present: Uint8Array | null,
): T {
  if (!present?.includes(0)) return values;
  const kept = values.slice();
  let count = 0;
  for (let i = 0; i < values.length; i++) if (present[i]) kept[count++] = values[i];
  return kept.subarray(0, count) as T;
}

export function encodeValues(
  scalar: Scalar,
  scalars: Scalars,
  present: Uint8Array | null,
): EncodedValues {
  if (scalars.kind === 'elements') return encodeElements(scalar, scalars.data);
  if (scalars.kind === 'coded') {
    return encodeCoded(scalar, withoutMissing(scalars.codes, present), scalars.entries);
  }
  const numbers = withoutMissing(scalars.numbers, present);
  return scalar === 'bool' || scalar === 'float64'
    ? encodeElements(scalar, numbers)
    : encodeIntegers(numbers);
}
