import { createRequire } from 'node:module';
import type * as Arrow from 'apache-arrow';
import { bytesOf } from '../frame/dtype.ts';

let loaded: typeof Arrow | undefined;

/** Arrow loads on first use, so that a command that reads no column starts fast. */
function arrow(): typeof Arrow {
  return (loaded ??= createRequire(import.meta.url)('apache-arrow') as typeof Arrow);
}

export type NumberChunk = Int8Array | Int16Array | Int32Array | Float64Array;

function serialise(data: Arrow.Data): Uint8Array {
  const { RecordBatch, Table, tableToIPC } = arrow();
  return tableToIPC(new Table(new RecordBatch({ values: data })), 'stream');
}

function deserialise(bytes: Uint8Array): Arrow.Data {
  return arrow().tableFromIPC(bytes).batches[0].data.children[0];
}

/** The narrowest integer array that holds the cells exactly, or the cells as floats. */
function narrow(cells: Int32Array | Float64Array): NumberChunk {
  const whole = cells instanceof Int32Array ? cells : new Int32Array(cells);
  // Compared as bytes, which is quick and tells -0 from 0.
  if (whole !== cells && Buffer.compare(bytesOf(new Float64Array(whole)), bytesOf(cells)) !== 0)
    return cells;
  let magnitude = 0;
  for (let i = 0; i < whole.length; i++) magnitude |= whole[i] ^ (whole[i] >> 31);
  if (magnitude < 1 << 7) return new Int8Array(whole);
  return magnitude < 1 << 15 ? new Int16Array(whole) : whole;
}

export function encodeNumbers(cells: Int32Array | Float64Array): Uint8Array {
  return serialise(arrow().makeVector([narrow(cells)] as Int32Array[]).data[0]);
}

export function decodeNumbers(bytes: Uint8Array): NumberChunk {
  const data = deserialise(bytes);
  return (data.values as NumberChunk).subarray(0, data.length);
}

export function encodeTexts(texts: readonly string[]): Uint8Array {
  const joined = texts.join('');
  const isAscii = Buffer.byteLength(joined) === joined.length;
  const valueOffsets = new Int32Array(texts.length + 1);
  texts.forEach((text, i) => {
    valueOffsets[i + 1] = valueOffsets[i] + (isAscii ? text.length : Buffer.byteLength(text));
  });
  const data = isAscii
    ? Buffer.from(joined)
    : Buffer.concat(texts.map((text) => Buffer.from(text)));
  const { makeData, Utf8 } = arrow();
  return serialise(makeData({ type: new Utf8(), length: texts.length, valueOffsets, data }));
}

export function decodeTexts(bytes: Uint8Array): string[] {
  const { length, valueOffsets: offsets, values } = deserialise(bytes) as Arrow.Data<Arrow.Utf8>;
  const buffer = Buffer.from(values.buffer, values.byteOffset, offsets[length]);
  const joined = buffer.toString('utf8');
  const texts = new Array<string>(length);
  // Where bytes and characters line up, slicing one string beats decoding each.
  const isAscii = joined.length === buffer.length;
  for (let i = 0; i < length; i++) {
    texts[i] = isAscii
      ? joined.slice(offsets[i], offsets[i + 1])
      : buffer.toString('utf8', offsets[i], offsets[i + 1]);
  }
  return texts;
}
