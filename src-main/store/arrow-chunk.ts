import { createRequire } from 'node:module';
import type * as Arrow from 'apache-arrow';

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

/** Reused, since fresh memory for every chunk costs more than the copying. */
let scratch = new ArrayBuffer(0);

/** The bits that the cells need beside their sign, or -1 if any is not a 32-bit integer. */
function magnitudeOf(cells: Int32Array | Float64Array): number {
  let magnitude = 0;
  for (let i = 0; i < cells.length; i++) {
    const whole = cells[i] | 0;
    if (whole !== cells[i] || Object.is(cells[i], -0)) return -1;
    magnitude |= whole ^ (whole >> 31);
  }
  return magnitude;
}

/** The narrowest array that holds the cells exactly. It lasts until the next call. */
function narrow(cells: Int32Array | Float64Array): NumberChunk {
  const magnitude = magnitudeOf(cells);
  if (magnitude < 0) return cells;
  if (scratch.byteLength < 4 * cells.length) scratch = new ArrayBuffer(4 * cells.length);
  const Narrow = magnitude < 1 << 7 ? Int8Array : magnitude < 1 << 15 ? Int16Array : Int32Array;
  const narrowed = new Narrow(scratch, 0, cells.length);
  narrowed.set(cells);
  return narrowed;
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
