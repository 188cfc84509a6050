import { bytesOf } from '../frame/dtype.ts';
import { packedDictionary, type PackedTexts } from '../frame/packed-texts.ts';
import { valueFromKey, valueKey, type ColumnType, type Value } from '../frame/value.ts';
import {
  codedVector,
  lazyVector,
  numberToValue,
  numberVector,
  vectorLength,
} from '../frame/vector.ts';
import type { CodedVector, NumberVector, Vector } from '../frame/vector.ts';
import {
  decodeNumbers,
  decodeTexts,
  encodeNumbers,
  encodePacked,
  encodeTexts,
} from './arrow-chunk.ts';
import type { ChunkStore } from './chunks.ts';

export const CHUNK_ROWS = 16_384;
/** An edit's few chunks are deflated to keep history small; a bulk write is not, to stay fast. */
const MOST_CHUNKS_DEFLATED = 4;
const DICTIONARY_CHUNK_CHARS = 1 << 24;

/** Where a vector's values are. Chunk n holds rows from n × CHUNK_ROWS. */
export type VectorRecord = {
  type: ColumnType;
  length: number;
  chunks: number[];
  /** For the coded layout: each chunk's id and number of entries. New entries add a chunk. */
  dictionary: [id: number, count: number][] | null;
};

export type StoredVector = { record: VectorRecord; vector: Vector };

export function chunksOf({ chunks, dictionary }: VectorRecord): number[] {
  return [...chunks, ...(dictionary ?? []).map(([id]) => id)];
}

const cellsOf = (vector: Vector): Int32Array | Float64Array =>
  vector.layout === 'codes' ? vector.codes : vector.numbers;

const chunkOf = (vector: Vector, index: number): Int32Array | Float64Array =>
  cellsOf(vector).subarray(index * CHUNK_ROWS, (index + 1) * CHUNK_ROWS);

/** Writes only the chunks that differ from `before`. */
export function writeVector(
  store: ChunkStore,
  vector: Vector,
  before?: StoredVector,
): VectorRecord {
  const base = before?.vector.layout === vector.layout ? before : undefined;
  const length = vectorLength(vector);
  const reused = Array.from({ length: Math.ceil(length / CHUNK_ROWS) }, (_, index) =>
    base &&
    Buffer.compare(bytesOf(chunkOf(vector, index)), bytesOf(chunkOf(base.vector, index))) === 0
      ? base.record.chunks[index]
      : null,
  );
  const deflate = reused.filter((id) => id === null).length <= MOST_CHUNKS_DEFLATED;
  return {
    type: vector.type,
    length,
    chunks: reused.map(
      (id, index) => id ?? store.put(encodeNumbers(chunkOf(vector, index)), deflate),
    ),
    dictionary: vector.layout === 'codes' ? writeDictionary(store, vector, base) : null,
  };
}

function writePacked(store: ChunkStore, { bytes, offsets }: PackedTexts): [number, number][] {
  const chunks: [number, number][] = [];
  for (let first = 0, end = 0; first < offsets.length - 1; first = end) {
    const last = Math.min(first + CHUNK_ROWS, offsets.length - 1);
    while (end < last && offsets[end] - offsets[first] < DICTIONARY_CHUNK_CHARS) end++;
    const chunk = encodePacked({ bytes, offsets: offsets.subarray(first, end + 1) });
    chunks.push([store.put(chunk, false), end - first]);
  }
  return chunks;
}

function writeDictionary(
  store: ChunkStore,
  vector: CodedVector,
  base: StoredVector | undefined,
): [number, number][] {
  const packed = base ? undefined : packedDictionary(vector);
  if (packed) return writePacked(store, packed);
  const { type, dictionary } = vector;
  const chunks: [number, number][] = [];
  let written = 0;
  if (base?.vector.layout === 'codes' && base.vector.type === type) {
    const old = base.vector.dictionary;
    let same = 0;
    while (same < old.length && old[same] === dictionary[same]) same++;
    for (const chunk of base.record.dictionary ?? []) {
      if (written + chunk[1] > same) break;
      chunks.push(chunk);
      written += chunk[1];
    }
  }
  while (written < dictionary.length) {
    const texts: string[] = [];
    let chars = 0;
    while (
      written < dictionary.length &&
      texts.length < CHUNK_ROWS &&
      chars < DICTIONARY_CHUNK_CHARS
    ) {
      const value = dictionary[written++];
      const text = type === 'text' ? (value as string) : valueKey(value);
      texts.push(text);
      chars += text.length;
    }
    chunks.push([store.put(encodeTexts(texts), false), texts.length]);
  }
  return chunks;
}

function decodeEntries(type: ColumnType, chunk: Uint8Array): Value[] {
  const texts = decodeTexts(chunk);
  return type === 'text' ? texts : texts.map(valueFromKey);
}

/** As `concat`, whose long result is many times slower to build and to read. */
function joinEntries(parts: readonly Value[][]): Value[] {
  const entries = new Array<Value>(parts.reduce((total, part) => total + part.length, 0));
  let code = 0;
  for (const part of parts) for (let i = 0; i < part.length; i++) entries[code++] = part[i];
  return entries;
}

export function readVector(store: ChunkStore, record: VectorRecord, owner: string): Vector {
  const cells = record.dictionary ? new Int32Array(record.length) : new Float64Array(record.length);
  record.chunks.forEach((id, i) => cells.set(decodeNumbers(store.get(id, owner)), i * CHUNK_ROWS));
  if (cells instanceof Float64Array)
    return numberVector(record.type as NumberVector['type'], cells);
  const type = record.type as CodedVector['type'];
  const chunks = (record.dictionary ?? []).map(([id]) => store.get(id, owner));
  const decode = (): Value[] =>
    joinEntries(chunks.splice(0).map((chunk) => decodeEntries(type, chunk)));
  return chunks.length > 1 ? lazyVector(type, cells, decode) : codedVector(type, cells, decode());
}

/** One cell, from the one or two chunks that hold it. */
export function readCell(
  store: ChunkStore,
  record: VectorRecord,
  row: number,
  owner: string,
): Value {
  const chunk = decodeNumbers(store.get(record.chunks[Math.floor(row / CHUNK_ROWS)], owner));
  let cell = chunk[row % CHUNK_ROWS];
  if (!record.dictionary) return numberToValue(record.type as NumberVector['type'], cell);
  for (const [id, count] of cell < 0 ? [] : record.dictionary) {
    if (cell < count) return decodeEntries(record.type, store.get(id, owner))[cell];
    cell -= count;
  }
  return null;
}
