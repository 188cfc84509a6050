import type { ColumnChunk, FileMetaData, SchemaTree } from 'hyparquet';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import { readColumnar, unsupported, type ColumnarFile, type Warn } from '../table/assemble.ts';
import type { Block, Reporter } from '../table/block.ts';
import { startsWith, type ByteSource } from '../table/bytes.ts';
import { checkRowCount } from '../table/limits.ts';
import type { ReadTable, TableHost, TableOptions } from '../table/types.ts';
import { Assembly, LeafRows, leavesOf } from './decode-levels.ts';
import { pagesOf } from './decode-pages.ts';

/** A list's pages are gathered until they have this many elements, so that tensors stream. */
const BLOCK_LEVELS = 1 << 20;

function readFooter(source: ByteSource): FileMetaData {
  const tail = source.read(Math.max(0, source.size - 8), 8);
  if (source.size < 12 || !startsWith(tail.subarray(4), 'PAR1'))
    throw new Error('it ends too soon');
  const size = Math.min(source.size, tail.readUInt32LE(0) + 8);
  return parquetMetadata(new Uint8Array(source.read(source.size - size, size)).buffer, {
    geoparquet: false,
  });
}

function* fieldBlocks(
  source: ByteSource,
  root: SchemaTree,
  field: SchemaTree,
  chunks: readonly ColumnChunk[],
  reporter: Reporter,
): Generator<Block> {
  const paths = leavesOf(field, [root]);
  const rows = paths.map(() => new LeafRows());
  for (const [i, { meta_data: chunk, file_path }] of chunks.entries()) {
    if (!chunk || file_path) throw reporter.refuse(chunk ? 'data in another file' : 'encryption');
    for (const page of pagesOf(source, chunk, paths[i], reporter)) {
      if (paths.length === 1 && rows[0].count >= BLOCK_LEVELS && page.repetition[0] === 0) {
        yield new Assembly(field, rows, reporter).block(field);
        rows[0] = new LeafRows();
      }
      rows[i].add(page);
    }
  }
  yield new Assembly(field, rows, reporter).block(field);
}

async function openParquet(source: ByteSource, { progress }: TableHost): Promise<ColumnarFile> {
  const footer = readFooter(source);
  checkRowCount(source.name, Number(footer.num_rows));
  const root = parquetSchema(footer);
  const metadata = new Map(footer.key_value_metadata?.map(({ key, value }) => [key, value ?? '']));
  const plain = root.children.map(({ element }) => ({
    name: element.name,
    metadata: new Map(),
    isFixedList: false,
  }));
  const embedded = metadata.get('ARROW:schema');
  const arrow = embedded === undefined ? undefined : await import('../arrow/schema.ts');
  const schema = arrow?.embeddedSchema(embedded ?? '');
  const described =
    schema?.fields.length === plain.length ? arrow?.schemaFields(schema) : undefined;
  const groups = footer.row_groups
    .filter((group) => group.num_rows > 0n)
    .map(({ columns }) => columns);
  function* blocks(warn: Warn, wanted: readonly boolean[]): Generator<[number, Block]> {
    let done = 0;
    for (const chunks of groups.length > 0 ? groups : [[]]) {
      let next = 0;
      for (const [index, field] of root.children.entries()) {
        const { name } = field.element;
        const reporter = {
          warn: (message: string) => warn(name, message),
          refuse: (feature: string) => unsupported(source.name, name, feature),
        };
        const own = chunks.slice(next, (next += leavesOf(field).length));
        for (const block of wanted[index] ? fieldBlocks(source, root, field, own, reporter) : []) {
          progress(Math.min(done, source.size), source.size);
          yield [index, block];
        }
        for (const chunk of own) done += Number(chunk.meta_data?.total_compressed_size);
      }
    }
  }
  return { metadata, fields: described ?? plain, blocks };
}

export function readParquet(
  source: ByteSource,
  options: TableOptions,
  host: TableHost,
): Promise<ReadTable> {
  return readColumnar(source.name, (reporting) => openParquet(source, reporting), options, host);
}
