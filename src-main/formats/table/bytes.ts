import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Readable } from 'node:stream';
import { messageOf, WinnowError } from '../../frame/errors.ts';
import { badTable, MOST_GZIP_RATIO, MOST_WHOLE_BYTES, tooLargeWhole } from './limits.ts';

/** A file on disk, or in memory as a zip entry is. */
export type TableFile = { name: string; path: string } | { name: string; bytes: Uint8Array };

/** A file that is read by position. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Set for a whole file on disk. */
  readonly path?: string;
  /** Fewer bytes only at the end of the file. They may lie in `space`; do not change them. */
  read(position: number, length: number, space?: Buffer): Buffer;
  close(): void;
}

const CHUNK_BYTES = 1 << 18;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function openBytes(file: TableFile): ByteSource {
  if ('bytes' in file) {
    const bytes = asBuffer(file.bytes);
    const read = (at: number, length: number): Buffer => bytes.subarray(at, at + length);
    return { name: file.name, size: bytes.length, read, close: () => undefined };
  }
  const [name, fd] = [file.name, openSync(file.path, 'r')];
  const stats = fstatSync(fd);
  if (!stats.isFile()) {
    closeSync(fd);
    throw new WinnowError('not-a-file', `${name} is not a file. Name a table file.`);
  }
  const read = (position: number, length: number, space?: Buffer): Buffer => {
    const size = Math.max(0, Math.min(length, stats.size - position));
    const bytes = space?.subarray(0, size) ?? Buffer.allocUnsafeSlow(size);
    for (let done = 0; done < bytes.length;) {
      const count = readSync(
        fd,
        bytes,
        done,
        Math.min(bytes.length - done, 2 ** 30),
        position + done,
      );
      if (count === 0) throw badTable(name, 'it shrank while it was being read. Try again.');
      done += count;
    }
    return bytes;
  };
  return { name, size: stats.size, path: file.path, read, close: () => closeSync(fd) };
}

/** Part of `source`, which stays the caller's to close. */
export function sliceBytes(source: ByteSource, start: number, end: number): ByteSource {
  const read: ByteSource['read'] = (position, length, space) =>
    source.read(start + position, Math.min(length, end - start - position), space);
  return { name: source.name, size: end - start, read, close: () => undefined };
}

export function startsWith(bytes: Buffer, signature: string): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature;
}

type Report = (done: number, total: number) => void;

function* storedChunks(source: ByteSource, progress?: Report, space?: Buffer): Generator<Buffer> {
  for (let position = 0; position < source.size; position += CHUNK_BYTES) {
    progress?.(position, source.size);
    yield source.read(position, CHUNK_BYTES, space);
  }
}

/** The file's content in order, unpacked if it is gzip. A chunk lasts until the next is read. */
export async function* contentChunks(
  source: ByteSource,
  progress?: Report,
): AsyncGenerator<Buffer> {
  if (!startsWith(source.read(0, 2), '\x1f\x8b'))
    return yield* storedChunks(source, progress, Buffer.allocUnsafe(CHUNK_BYTES));
  const { createGunzip } = await import('node:zlib');
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  const packed = Readable.from(storedChunks(source, progress), { highWaterMark: 1 });
  packed.on('error', (error) => gunzip.destroy(error)).pipe(gunzip);
  let room = Math.max(MOST_WHOLE_BYTES, source.size * MOST_GZIP_RATIO);
  try {
    for await (const chunk of gunzip as AsyncIterable<Buffer>) {
      if ((room -= chunk.length) < 0) throw tooLargeWhole(source.name);
      yield chunk;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw badTable(source.name, `the gzip data is damaged (${messageOf(error)}). Fetch it again.`);
  } finally {
    packed.destroy();
  }
}
