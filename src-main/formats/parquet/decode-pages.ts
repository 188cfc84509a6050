import { crc32 } from 'node:zlib';
import type { ColumnMetaData, DecodedArray, Encoding, PageHeader, SchemaTree } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import type { Reporter } from '../table/block.ts';
import type { ByteSource } from '../table/bytes.ts';
import { readRuns } from './decode-runs.ts';

/** A page's levels, one of each kind for each of its items, and its values. */
export type Page = {
  repetition: Uint8Array;
  definition: Uint8Array;
  values: DecodedArray;
  /** Set if `values` are positions in it. */
  dictionary: DecodedArray | null;
};

const MOST_PAGE_VALUES = 2 ** 25;
const HEADER_BYTES = 1 << 12;

function viewOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** A header's length is not stored, and statistics can make it long. */
function headerAt(source: ByteSource, position: number, end: number): [PageHeader, length: number] {
  for (let size = HEADER_BYTES; ; size *= 16) {
    const reader = viewOf(new Uint8Array(source.read(position, Math.min(size, end - position))));
    const isAll = position + size >= end;
    try {
      const header = parquetHeader(reader);
      if (isAll || reader.offset < size) return [header, reader.offset];
    } catch (error) {
      if (isAll) throw error;
    }
  }
}

/** The bytes that follow a four-byte length, and the rest. */
function splitCounted(bytes: Uint8Array): [counted: Uint8Array, rest: Uint8Array] {
  const end = 4 + viewOf(bytes).view.getUint32(0, true);
  return [bytes.subarray(4, end), bytes.subarray(end)];
}

type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

/** A data page's coded repetition levels, definition levels and values. */
function sectionsOf(
  stored: Uint8Array,
  { data_page_header_v2: second, uncompressed_page_size: size }: PageHeader,
  deepest: readonly number[],
  unpack: Unpack,
): Uint8Array[] {
  if (second) {
    const middle = second.repetition_levels_byte_length;
    const end = middle + second.definition_levels_byte_length;
    const rest = stored.subarray(end);
    const isPacked = second.is_compressed !== false && size > end;
    const values = isPacked ? unpack(rest, size - end) : rest;
    return [stored.subarray(0, middle), stored.subarray(middle, end), values];
  }
  let rest = unpack(stored, size);
  const levels = deepest.map((level) => {
    let counted = rest;
    if (level > 0) [counted, rest] = splitCounted(rest);
    return counted;
  });
  return [...levels, rest];
}

function valuesOf(
  bytes: Uint8Array,
  count: number,
  encoding: Encoding,
  { type, codec }: ColumnMetaData,
  { element }: SchemaTree,
): DecodedArray {
  if (count === 0) return [];
  if (encoding.endsWith('_DICTIONARY'))
    return readRuns(bytes.subarray(1), bytes[0], new Int32Array(count));
  if (encoding === 'RLE') return readRuns(splitCounted(bytes)[0], 1, new Uint8Array(count));
  // With no schema path, hyparquet looks for no levels.
  const leaf = { type, codec, element, schemaPath: [], pathInSchema: [], parsers: DEFAULT_PARSERS };
  const levels = { definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' } as const;
  return readDataPage(bytes, { num_values: count, encoding, ...levels }, leaf).dataPage;
}

/** Reads a column chunk one page at a time. hyparquet unpacks each page and decodes its values. */
export function* pagesOf(
  source: ByteSource,
  chunk: ColumnMetaData,
  schemaPath: SchemaTree[],
  { refuse }: Reporter,
): Generator<Page> {
  const { type, codec } = chunk;
  if (codec === 'LZO') throw refuse('LZO compression');
  const leaf = schemaPath[schemaPath.length - 1];
  const deepest = [getMaxRepetitionLevel(schemaPath), getMaxDefinitionLevel(schemaPath)];
  const unpack: Unpack = (packed, size) => decompressPage(packed, size, codec, compressors);
  const starts = [chunk.dictionary_page_offset, chunk.data_page_offset]
    .map(Number)
    .filter((at) => at > 0);
  let position = Math.min(...starts);
  let dictionary: DecodedArray | null = null;
  for (let left = Number(chunk.num_values); left > 0;) {
    const [header, length] = headerAt(source, position, source.size);
    const size = header.compressed_page_size;
    if (!(size >= 0 && position + length + size <= source.size))
      throw new Error('a page runs past the end');
    // A copy: hyparquet views the bytes as wider numbers.
    const stored = new Uint8Array(source.read(position + length, size));
    position += length + size;
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(stored))
      throw new Error('a page fails its checksum');
    const facts =
      header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header;
    if (!facts) continue;
    const count = facts.num_values;
    if (count > MOST_PAGE_VALUES) throw refuse('a page of more than 33,554,432 values');
    if (header.dictionary_page_header) {
      const bytes = unpack(stored, header.uncompressed_page_size);
      dictionary = readPlain(viewOf(bytes), type, count, leaf.element.type_length);
      continue;
    }
    const isCoded = facts.encoding.endsWith('_DICTIONARY');
    if (!(count >= 0 && count <= left) || (isCoded && !dictionary))
      throw new Error('a page header is wrong');
    if (deepest[1] > 0 && header.data_page_header?.definition_level_encoding === 'BIT_PACKED')
      throw refuse('the old BIT_PACKED encoding of levels');
    left -= count;
    const sections = sectionsOf(stored, header, deepest, unpack);
    const [repetition, definition] = deepest.map((level, i) =>
      readRuns(sections[i], 32 - Math.clz32(level), new Uint8Array(count)),
    );
    let present = 0;
    for (let i = 0; i < count; i++) if (definition[i] === deepest[1]) present++;
    const values = valuesOf(sections[2], present, facts.encoding, chunk, leaf);
    yield { repetition, definition, values, dictionary: isCoded ? dictionary : null };
  }
}
