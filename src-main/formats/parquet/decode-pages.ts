import type { ColumnMetaData, DecodedArray, PageHeader, SchemaTree } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import type { Reporter } from '../table/block.ts';
import type { ByteSource } from '../table/bytes.ts';

/** A page's levels, which are empty where all are alike, and its values. */
export type Page = {
  count: number;
  repetition: ArrayLike<number>;
  definition: ArrayLike<number>;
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

/** Reads a column chunk one page at a time. hyparquet undoes each page's packing and encoding. */
export function* pagesOf(
  source: ByteSource,
  chunk: ColumnMetaData,
  schemaPath: SchemaTree[],
  { refuse }: Reporter,
): Generator<Page> {
  const { type, codec } = chunk;
  if (codec === 'LZO') throw refuse('LZO compression');
  const { element } = schemaPath[schemaPath.length - 1];
  const decoder = {
    type,
    codec,
    element,
    schemaPath,
    compressors,
    parsers: DEFAULT_PARSERS,
    pathInSchema: chunk.path_in_schema,
  };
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
    const unpack = (): Uint8Array =>
      decompressPage(stored, header.uncompressed_page_size, codec, compressors);
    const facts =
      header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header;
    if (!facts) continue;
    const count = facts.num_values;
    if (count > MOST_PAGE_VALUES) throw refuse('a page of more than 33,554,432 values');
    if (header.dictionary_page_header) {
      dictionary = readPlain(viewOf(unpack()), type, count, element.type_length);
      continue;
    }
    const first = header.data_page_header;
    const page = first
      ? readDataPage(unpack(), first, decoder)
      : readDataPageV2(stored, header, decoder);
    const isCoded = facts.encoding.endsWith('_DICTIONARY');
    if (count < 0 || (isCoded && !dictionary)) throw new Error('a page header is wrong');
    left -= count;
    yield {
      count,
      repetition: page.repetitionLevels,
      definition: page.definitionLevels ?? [],
      values: page.dataPage,
      dictionary: isCoded ? dictionary : null,
    };
  }
}
