import { Precision, Type, Vector, type Data, type DataType } from 'apache-arrow';
import type * as arrow from 'apache-arrow';
import { arrayFromBytes, bytesOf, type DType } from '../../frame/dtype.ts';
import { blockValues, textBlock, type Block, type Reporter } from '../table/block.ts';
import { MOST_NESTING } from '../table/limits.ts';
import { bigEndianInteger, clockBlock, decimalBlock, timesBlock } from '../table/logical.ts';

const MOST_NULLS = 2 ** 25;
const FLOATS = {
  [Precision.HALF]: 'float16',
  [Precision.SINGLE]: 'float32',
  [Precision.DOUBLE]: 'float64',
} as const;

function numbers({ values, length }: Data, dtype: DType): Block & { kind: 'numbers' } {
  const all = arrayFromBytes(dtype, [], bytesOf(values as Uint8Array)).data;
  if (all.length < length) throw new Error('a buffer is too short');
  return { kind: 'numbers', dtype, data: all.subarray(0, length) };
}

function offsetsOf({ valueOffsets, length }: Data, most: number): Float64Array {
  const stored = valueOffsets as Int32Array | BigInt64Array;
  if (stored.length < length) throw new Error('a buffer is too short');
  const offsets = new Float64Array(length + 1);
  for (let i = 0; length > 0 && i <= length; i++) {
    offsets[i] = Number(stored[i]);
    if (!(offsets[i] >= (offsets[i - 1] ?? 0) && offsets[i] <= most))
      throw new Error('an offset is out of range');
  }
  return offsets;
}

function slices(data: Data): Uint8Array[] {
  const bytes = bytesOf(data.values as Uint8Array);
  const offsets = offsetsOf(data, bytes.length);
  return Array.from({ length: data.length }, (_, i) => bytes.subarray(offsets[i], offsets[i + 1]));
}

function texts(data: Data): Block {
  const bytes = bytesOf(data.values as Uint8Array);
  const offsets = offsetsOf(data, bytes.length);
  const isFull = data.nullCount === 0;
  return textBlock(data.length, (dictionary, i) =>
    isFull || bitAt(data.nullBitmap, i) ? dictionary.codeOf(bytes, offsets[i], offsets[i + 1]) : -1,
  );
}

function fixedSlices({ values, length }: Data, width: number): Uint8Array[] {
  const bytes = bytesOf(values as Uint8Array);
  if (bytes.length < length * width) throw new Error('a buffer is too short');
  return Array.from({ length }, (_, i) => bytes.subarray(i * width, (i + 1) * width));
}

function bitAt(bits: Uint8Array, index: number): number {
  return (bits[index >> 3] >> (index & 7)) & 1;
}

const dictionaries = new WeakMap<Vector, Block>();

function dictionaryBlock(data: Data<arrow.Dictionary>, reporter: Reporter, depth: number): Block {
  const dictionary = data.dictionary ?? new Vector([]);
  const parts = dictionaries.has(dictionary)
    ? []
    : dictionary.data.map((part) => dataBlock(part, reporter, depth));
  const from: Block =
    dictionaries.get(dictionary) ??
    (parts.length === 1 ? parts[0] : { kind: 'values', values: parts.flatMap(blockValues) });
  dictionaries.set(dictionary, from);
  const picks = new Int32Array(data.length);
  for (let i = 0; i < picks.length; i++) {
    picks[i] = data.getValid(i) ? Number(data.values[i]) : -1;
    if (picks[i] >= dictionary.length) throw new Error('a dictionary position is out of range');
  }
  return { kind: 'picked', picks, from };
}

function plainBlock(data: Data, reporter: Reporter, depth: number): Block {
  const { length, children } = data;
  const type: DataType = data.type;
  const child = (i: number): Block => dataBlock(children[i], reporter, depth + 1);
  const perSecond = (): number => 1000 ** (type as arrow.Timestamp).unit;
  switch (type.typeId) {
    case Type.Null:
      return { kind: 'values', values: Array<null>(length).fill(null) };
    case Type.Bool: {
      const flags = new Uint8Array(length).map((_, i) => bitAt(data.values as Uint8Array, i));
      return { kind: 'numbers', dtype: 'bool', data: flags };
    }
    case Type.Int:
      return numbers(
        data,
        `${(type as arrow.Int).isSigned ? 'int' : 'uint'}${(type as arrow.Int).bitWidth}`,
      );
    case Type.Float:
      return numbers(data, FLOATS[(type as arrow.Float).precision]);
    case Type.Duration:
      return numbers(data, 'int64');
    case Type.Timestamp:
      return timesBlock(present(data, numbers(data, 'int64').data), perSecond(), reporter.warn);
    case Type.Date: {
      const isDays = (type as arrow.Date_).unit === 0;
      return timesBlock(
        present(data, numbers(data, isDays ? 'int32' : 'int64').data),
        isDays ? 1 / 86_400 : 1000,
        reporter.warn,
      );
    }
    case Type.Time:
      return clockBlock(
        present(data, numbers(data, `int${(type as arrow.Time).bitWidth}`).data),
        perSecond(),
      );
    case Type.Decimal: {
      const { bitWidth, scale } = type as arrow.Decimal;
      return decimalBlock(
        fixedSlices(data, bitWidth / 8).map((bytes) => bigEndianInteger(bytes.toReversed())),
        scale,
      );
    }
    case Type.Utf8:
    case Type.LargeUtf8:
      return texts(data);
    case Type.Binary:
    case Type.LargeBinary:
      return { kind: 'binary', values: slices(data) };
    case Type.FixedSizeBinary:
      return {
        kind: 'binary',
        values: fixedSlices(data, (type as arrow.FixedSizeBinary).byteWidth),
      };
    case Type.Utf8View:
      return { kind: 'values', values: [...new Vector([data as Data<arrow.Utf8>])] };
    case Type.BinaryView:
      return {
        kind: 'binary',
        values: [...new Vector([data as Data<arrow.Binary>])].map(
          (bytes) => bytes ?? new Uint8Array(0),
        ),
      };
    case Type.List:
    case Type.LargeList:
    case Type.Map:
      return { kind: 'list', offsets: offsetsOf(data, children[0].length), item: child(0) };
    case Type.FixedSizeList: {
      const { listSize } = type as arrow.FixedSizeList;
      return {
        kind: 'list',
        offsets: new Float64Array(length + 1).map((_, i) => i * listSize),
        item: child(0),
      };
    }
    case Type.Struct:
      return {
        kind: 'struct',
        length,
        fields: type.children.map(({ name }, i) => [name, child(i)]),
      };
    default:
      throw reporter.refuse(`Arrow's ${Type[type.typeId]} type`);
  }
}

/** The slot of a missing value may hold anything, which must not cause a warning. */
function present(data: Data, counts: ArrayLike<number | bigint>): ArrayLike<number | bigint> {
  return data.nullCount === 0
    ? counts
    : Array.from(counts, (count, i) => (data.getValid(i) ? count : 0));
}

/** An item takes a bit at least, unless it is null by type; a damaged length must not be trusted. */
function checkLength({ length, byteLength }: Data): void {
  if (!(length >= 0 && length <= MOST_NULLS + 8 * byteLength))
    throw new Error('a length is out of range');
}

export function dataBlock(data: Data, reporter: Reporter, depth = 0): Block {
  checkLength(data);
  if (depth > MOST_NESTING) throw reporter.refuse(`more than ${MOST_NESTING} levels of nesting`);
  if (data.typeId === Type.Dictionary)
    return dictionaryBlock(data as Data<arrow.Dictionary>, reporter, depth + 1);
  const from = plainBlock(data, reporter, depth);
  if (data.nullCount === 0 || data.typeId === Type.Null) return from;
  const picks = new Int32Array(data.length);
  for (let i = 0; i < picks.length; i++) picks[i] = bitAt(data.nullBitmap, i) ? i : -1;
  return { kind: 'picked', picks, from };
}
