import * as arrow from 'apache-arrow';
import type { Positions } from '../../frame/vector.ts';
import { joinEntries, packBits, presenceOf, toInt64 } from '../table/field.ts';
import type { Field, FieldData, Leaf, LeafData, Scalar, Scalars } from '../table/field.ts';
import { batchesOf, type TableLayout } from '../table/layout.ts';

const TYPES: Record<Scalar, arrow.DataType> = {
  bool: new arrow.Bool(),
  int8: new arrow.Int8(),
  uint8: new arrow.Uint8(),
  int16: new arrow.Int16(),
  uint16: new arrow.Uint16(),
  int32: new arrow.Int32(),
  uint32: new arrow.Uint32(),
  int64: new arrow.Int64(),
  uint64: new arrow.Uint64(),
  float16: new arrow.Float16(),
  float32: new arrow.Float32(),
  float64: new arrow.Float64(),
  string: new arrow.Utf8(),
  binary: new arrow.Binary(),
  'timestamp[ms]': new arrow.TimestampMillisecond('UTC'),
  'timestamp[us]': new arrow.TimestampMicrosecond('UTC'),
};

function leafType({ scalar, isList, size }: Leaf): arrow.DataType {
  if (!isList) return TYPES[scalar];
  const item = new arrow.Field('item', TYPES[scalar], true);
  return size === undefined ? new arrow.List(item) : new arrow.FixedSizeList(size, item);
}

function fieldType({ leaves }: Field): arrow.DataType {
  if (leaves.length === 1) return leafType(leaves[0]);
  return new arrow.Struct(leaves.map((leaf) => new arrow.Field(leaf.name, leafType(leaf), true)));
}

type Content = {
  data?: ArrayBufferView;
  valueOffsets?: Int32Array;
  child?: arrow.Data;
  children?: arrow.Data[];
};

function dataOf(
  type: arrow.DataType,
  length: number,
  present: Uint8Array | null,
  content: Content,
): arrow.Data {
  const nullCount = present ? length - present.reduce((sum, flag) => sum + flag, 0) : 0;
  const nullBitmap = present && nullCount > 0 ? packBits(present) : undefined;
  return arrow.makeData({ type, length, nullCount, nullBitmap, ...content });
}

function scalarData(scalar: Scalar, scalars: Scalars): arrow.Data {
  const make = (length: number, content: Content): arrow.Data =>
    dataOf(TYPES[scalar], length, presenceOf(scalars), content);
  if (scalars.kind === 'elements') {
    const { data } = scalars;
    return make(data.length, { data: scalar === 'bool' ? packBits(data) : data });
  }
  if (scalars.kind === 'numbers') {
    // NaN has many bit patterns, and the bytes must be the same on every machine.
    const numbers = scalars.numbers.map((number) => (Number.isNaN(number) ? 0 : number));
    const data =
      scalar === 'bool' ? packBits(numbers) : scalar === 'float64' ? numbers : toInt64(numbers);
    return make(numbers.length, { data });
  }
  const { codes, entries } = scalars;
  if (scalar === 'string' || scalar === 'binary') {
    const { bytes, offsets } = joinEntries(entries, codes, 0);
    return make(codes.length, { data: bytes, valueOffsets: offsets });
  }
  const data =
    scalar === 'uint64' ? new BigUint64Array(codes.length) : new BigInt64Array(codes.length);
  codes.forEach((code, i) => (data[i] = code < 0 ? 0n : (entries[code] as bigint)));
  return make(codes.length, { data });
}

function leafData(
  leaf: Leaf,
  { scalars, offsets }: LeafData,
  present: Uint8Array | null,
): arrow.Data {
  const child = scalarData(leaf.scalar, scalars);
  if (!offsets) return child;
  return dataOf(leafType(leaf), offsets.length - 1, present, { child, valueOffsets: offsets });
}

function fieldData(field: Field, { present, leaves }: FieldData, length: number): arrow.Data {
  const children = field.leaves.map((leaf, i) => leafData(leaf, leaves[i], present));
  return children.length === 1
    ? children[0]
    : dataOf(fieldType(field), length, present, { children });
}

/** Hands over what the writer has written so far, so that no whole file is held. */
class Pieces extends arrow.AsyncByteQueue {
  readonly written: Uint8Array[] = [];

  override write(bytes: Uint8Array): void {
    this.written.push(bytes);
  }
}

/** `rows` as an uncompressed Arrow IPC file, which readers can map. */
export function* arrowBytes(layout: TableLayout, rows: Positions): Generator<Uint8Array> {
  const fields = layout.fields.map((field) => new arrow.Field(field.name, fieldType(field), true));
  const schema = new arrow.Schema(fields, new Map(layout.metadata));
  const pieces = new Pieces();
  const writer = new arrow.RecordBatchFileWriter().reset(pieces, schema);
  for (const batch of batchesOf(layout, rows)) {
    const { length } = batch;
    const children = layout.fields.map((field) => fieldData(field, field.read(batch), length));
    const data = arrow.makeData({ type: new arrow.Struct(fields), length, nullCount: 0, children });
    writer.write(new arrow.RecordBatch(schema, data));
    yield* pieces.written.splice(0);
  }
  writer.finish();
  yield* pieces.written;
}
