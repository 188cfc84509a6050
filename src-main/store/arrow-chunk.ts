import { createRequire } from 'node:module';
import type * as Arrow from 'apache-arrow';
import { unpackTexts, type PackedTexts } from '../frame/packed-texts.ts';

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

/** The bits that the cells need beside their sign. */
function codeMagnitude(cells: Int32Array): number {
  let magnitude = 0;
  for (let i = 0; i < cells.length; i++) magnitude |= cells[i] ^ (cells[i] >> 31);
  return magnitude;
}

/** The same, or -1 if any cell is -0 or not a 32-bit integer. A loop shared by both is slower. */
function numberMagnitude(cells: Float64Array): number {
  let magnitude = 0;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const whole = cell | 0;
    if (whole !== cell || (whole === 0 && 1 / cell < 0)) return -1;
    magnitude |= whole ^ (whole >> 31);
  }
  return magnitude;
}

/** The narrowest array that holds the cells exactly. It lasts until the next call. */
function narrow(cells: Int32Array | Float64Array): NumberChunk {
  const magnitude = cells instanceof Int32Array ? codeMagnitude(cells) : numberMagnitude(cells);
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
  for (let i = 0, end = 0; i < texts.length; i++)
    valueOffsets[i + 1] = end += isAscii ? texts[i].length : Buffer.byteLength(texts[i]);
  const data = isAscii
    ? Buffer.from(joined)
    : Buffer.concat(texts.map((text) => Buffer.from(text)));
  return encodePacked({ bytes: data, offsets: valueOffsets });
}

export function encodePacked({ bytes, offsets }: PackedTexts): Uint8Array {
  const [start, length] = [offsets[0], offsets.length - 1];
  const valueOffsets = start === 0 ? offsets : offsets.map((offset) => offset - start);
  const data = bytes.subarray(start, offsets[length]);
  const { makeData, Utf8 } = arrow();
  return serialise(makeData({ type: new Utf8(), length, valueOffsets, data }));
}

export function decodeTexts(bytes: Uint8Array): string[] {
  const { length, valueOffsets: offsets, values } = deserialise(bytes) as Arrow.Data<Arrow.Utf8>;
  return unpackTexts({ bytes: values, offsets: offsets.subarray(0, length + 1) });
}
