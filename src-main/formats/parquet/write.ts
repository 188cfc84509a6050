import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import type { Positions } from '../../frame/vector.ts';
import { presenceOf, type Field, type FieldData } from '../table/field.ts';
import { batchesOf, type TableLayout } from '../table/layout.ts';
import { flatLevels, listLevels } from './encode-levels.ts';
import { encodeValues } from './encode-values.ts';
import { leafPath, SCALAR_TYPES, schemaElements } from './schema.ts';

// hyparquet-writer writes the headers, the footer and Snappy. Pages are filled here, from typed
// arrays: its own row writer wants a JavaScript value for every cell and tensor element.

const MAGIC = Buffer.from('PAR1');
const TRIAL_BYTES = 1 << 15;

type PageHeader = Parameters<typeof writePageHeader>[1];
type RowGroup = Parameters<typeof writeMetadata>[1]['row_groups'][number];
type ColumnChunk = RowGroup['columns'][number];
type Page = { header: Omit<PageHeader, `${string}_page_size`>; body: Uint8Array };

function pagesOf(field: Field, data: FieldData, index: number, length: number): Page[] {
  const { scalars, offsets } = data.leaves[index];
  const presence = {
    depth: Number(field.leaves.length > 1),
    rows: data.present,
    scalars: presenceOf(scalars),
  };
  const { dictionary, page } = encodeValues(field.leaves[index].scalar, scalars, presence.scalars);
  const pages: Page[] = [];
  if (dictionary) {
    const dictionary_page_header = { num_values: dictionary.count, encoding: 'PLAIN' } as const;
    pages.push({
      header: { type: 'DICTIONARY_PAGE', dictionary_page_header },
      body: dictionary.bytes,
    });
  }
  let from = 0;
  for (const levels of offsets ? listLevels(presence, offsets) : [flatLevels(presence, length)]) {
    const data_page_header = {
      num_values: levels.count,
      encoding: dictionary ? 'RLE_DICTIONARY' : 'PLAIN',
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    } as const;
    const body = Buffer.concat([...levels.bytes, page(from, (from += levels.values))]);
    pages.push({ header: { type: 'DATA_PAGE', data_page_header }, body });
  }
  return pages;
}

/** Photos and noisy floats do not shrink, and trying on all of them would take most of the time. */
function isWorthPacking(pages: readonly Page[]): boolean {
  const { body } = pages.reduce((a, b) => (b.body.length > a.body.length ? b : a));
  const trial = body
    .subarray(Math.max(0, (body.length - TRIAL_BYTES) >> 1))
    .subarray(0, TRIAL_BYTES);
  return snappyCompress(trial).length < 0.85 * trial.length;
}

function* columnChunk(
  field: Field,
  index: number,
  pages: Page[],
  start: number,
): Generator<Uint8Array, ColumnChunk> {
  const leaf = field.leaves[index];
  const isPacked = isWorthPacking(pages);
  const hasDictionary = pages[0].header.type === 'DICTIONARY_PAGE';
  let [stored, plain, count, dataStart] = [0, 0, 0, start];
  for (const { header, body } of pages) {
    const packed = isPacked ? snappyCompress(body) : body;
    const writer = new ByteWriter(64);
    writePageHeader(writer, {
      ...header,
      uncompressed_page_size: body.length,
      compressed_page_size: packed.length,
    });
    yield writer.getBytes();
    yield packed;
    stored += writer.offset + packed.length;
    plain += writer.offset + body.length;
    count += header.data_page_header?.num_values ?? 0;
    if (header.type === 'DICTIONARY_PAGE') dataStart += stored;
  }
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: SCALAR_TYPES[leaf.scalar].type,
      encodings: hasDictionary ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
      path_in_schema: leafPath(field, leaf),
      codec: isPacked ? 'SNAPPY' : 'UNCOMPRESSED',
      num_values: BigInt(count),
      total_uncompressed_size: BigInt(plain),
      total_compressed_size: BigInt(stored),
      data_page_offset: BigInt(dataStart),
      dictionary_page_offset: hasDictionary ? BigInt(start) : undefined,
    },
  };
}

/** `rows` as a Parquet file, one row group at a time. The same rows give the same bytes. */
export function* parquetBytes(layout: TableLayout, rows: Positions): Generator<Uint8Array> {
  yield MAGIC;
  let offset = MAGIC.length;
  const groups: RowGroup[] = [];
  for (const batch of batchesOf(layout, rows)) {
    const group: RowGroup = { columns: [], total_byte_size: 0n, num_rows: BigInt(batch.length) };
    for (const field of layout.fields) {
      const data = field.read(batch);
      for (let index = 0; index < field.leaves.length; index++) {
        const chunk = yield* columnChunk(
          field,
          index,
          pagesOf(field, data, index, batch.length),
          offset,
        );
        offset += Number(chunk.meta_data?.total_compressed_size);
        group.total_byte_size += chunk.meta_data?.total_uncompressed_size ?? 0n;
        group.columns.push(chunk);
      }
    }
    groups.push(group);
  }
  const footer = new ByteWriter();
  writeMetadata(footer, {
    version: 2,
    schema: schemaElements(layout.fields),
    num_rows: BigInt(rows.length),
    row_groups: groups,
    key_value_metadata: [...layout.metadata].map(([key, value]) => ({ key, value })),
    created_by: 'winnow',
    metadata_length: 0,
  });
  yield footer.getBytes();
  yield MAGIC;
}
