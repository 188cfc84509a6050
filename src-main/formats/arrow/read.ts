import type { FileHandle } from 'node:fs/promises';
import {
  CompressionType,
  compressionRegistry,
  makeData,
  RecordBatchReader,
  type Data,
} from 'apache-arrow';
import { decompressZstd } from 'hyparquet-compressors';
import { readColumnar, unsupported, type ColumnarFile, type Warn } from '../table/assemble.ts';
import type { Block } from '../table/block.ts';
import { startsWith, type ByteSource } from '../table/bytes.ts';
import type { ReadTable, TableHost, TableOptions } from '../table/types.ts';
import { dataBlock } from './blocks.ts';
import { unpackLz4Frame } from './lz4.ts';
import { schemaFields } from './schema.ts';

// Arrow views these bytes as wider numbers, so they must start on a fresh buffer.
const aligned = (bytes: Uint8Array): Uint8Array =>
  bytes.byteOffset % 8 === 0 ? bytes : bytes.slice();
compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: unpackLz4Frame });
compressionRegistry.set(CompressionType.ZSTD, {
  decode: (bytes) => aligned(decompressZstd(bytes)),
});

/** Given a file handle, Arrow reads one batch at a time; given bytes, it wants the whole file. */
function asHandle(source: ByteSource, { progress }: TableHost): FileHandle {
  let done = 0;
  const read = async (
    buffer: Uint8Array,
    offset: number,
    length: number,
    position: number,
  ): Promise<object> => {
    const bytes = source.read(position, length);
    if (bytes.length === 0 && length > 0) throw new Error('it ends too soon');
    // A damaged footer can send the reader round in circles.
    if ((done += bytes.length) > 3 * source.size) throw new Error('its batches overlap');
    buffer.set(bytes, offset);
    progress(Math.min(source.size, done), source.size);
    return { buffer, bytesRead: bytes.length };
  };
  const stat = async (): Promise<object> => ({ size: source.size });
  return { fd: 0, stat, read, close: async () => undefined } as unknown as FileHandle;
}

async function openArrow(source: ByteSource, host: TableHost): Promise<ColumnarFile> {
  const isFile = startsWith(source.read(0, 6), 'ARROW1');
  if (isFile && !startsWith(source.read(source.size - 6, 6), 'ARROW1'))
    throw new Error('it ends too soon');
  const reader = await (await RecordBatchReader.from(asHandle(source, host))).open();
  const { schema } = reader;
  async function* blocks(warn: Warn, wanted: readonly boolean[]): AsyncGenerator<[number, Block]> {
    const blockOf = (data: Data, index: number): [number, Block][] => {
      if (!wanted[index]) return [];
      const { name } = schema.fields[index];
      const refuse = (feature: string): Error => unsupported(source.name, name, feature);
      return [[index, dataBlock(data, { warn: (message) => warn(name, message), refuse })]];
    };
    let [isEmpty, batches] = [true, 0];
    const promised = isFile ? reader.numRecordBatches : 0;
    for await (const batch of reader) {
      batches++;
      if (batch.numRows === 0) continue;
      isEmpty = false;
      for (const [index, data] of batch.data.children.entries()) yield* blockOf(data, index);
    }
    if (batches < promised) throw new Error('a batch is missing');
    if (isEmpty) yield* schema.fields.flatMap(({ type }, index) => blockOf(emptyData(type), index));
  }
  return { metadata: schema.metadata, fields: schemaFields(schema), blocks };
}

function emptyData(type: Data['type']): Data {
  const children = (type.children ?? []).map((child) => emptyData(child.type));
  return makeData({ type, length: 0, nullCount: 0, children, child: children[0] } as {
    type: Data['type'];
  });
}

/** An Arrow IPC file or stream, Feather 2 included. */
export function readArrow(
  source: ByteSource,
  options: TableOptions,
  host: TableHost,
): Promise<ReadTable> {
  return readColumnar(source.name, (reporting) => openArrow(source, reporting), options, host);
}
