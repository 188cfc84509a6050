import { createHash, hash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { WinnowError } from '../../frame/errors.ts';
import { badFile, checkLimit } from '../limits.ts';

/** A file, on disk or inside an archive. */
export interface Entry {
  /** Inside its folder or archive, with `/`, in NFC. */
  readonly path: string;
  readonly size: number;
  /** Where it lies on disk; null inside an archive. */
  readonly location: string | null;
  read(): Buffer;
  /** Up to `length` bytes. */
  readAt(position: number, length: number): Buffer;
  /** All bytes in order, a megabyte or so at a time. A chunk lasts until the next is read. */
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const CHUNK_BYTES = 1 << 20;

/** A file on disk. Every read checks that it is still the file that was listed. */
export class DiskEntry implements Entry {
  readonly path: string;
  readonly location: string;
  readonly size: number;
  readonly #modified: number;
  #sha256: string | null = null;

  constructor(location: string, path = basename(location), stats = statSync(location)) {
    this.location = location;
    this.path = path.normalize('NFC');
    this.size = stats.size;
    this.#modified = stats.mtimeMs;
  }

  read(): Buffer {
    checkLimit('sampleBytes', this.size);
    const bytes = this.readAt(0, this.size);
    this.#sha256 ??= hash('sha256', bytes);
    return bytes;
  }

  readAt(position: number, length: number, space?: Buffer): Buffer {
    const wanted = Math.max(0, Math.min(length, this.size - position));
    const bytes = space?.subarray(0, wanted) ?? Buffer.allocUnsafeSlow(wanted);
    const fd = this.#open();
    try {
      for (let done = 0; done < bytes.length;) {
        const read = readSync(fd, bytes, done, bytes.length - done, position + done);
        if (read === 0) throw this.#changed('was cut short');
        done += read;
      }
      const { size, mtimeMs } = fstatSync(fd);
      if (size !== this.size || mtimeMs !== this.#modified) throw this.#changed('changed');
      return bytes;
    } finally {
      closeSync(fd);
    }
  }

  *chunks(): Generator<Uint8Array> {
    const running = this.#sha256 === null ? createHash('sha256') : null;
    const space = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, this.size));
    for (let position = 0; position < this.size; position += CHUNK_BYTES) {
      const chunk = this.readAt(position, CHUNK_BYTES, space);
      running?.update(chunk);
      yield chunk;
    }
    this.#sha256 ??= running?.digest('hex') ?? null;
  }

  /** Free once the file has been read to its end. */
  sha256(onBytes: (count: number) => void = () => undefined): string {
    if (this.#sha256 === null) for (const chunk of this.chunks()) onBytes(chunk.length);
    return this.#sha256 ?? '';
  }

  #open(): number {
    try {
      return openSync(this.location, 'r');
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') throw this.#changed('vanished');
      if (code !== 'EACCES' && code !== 'EPERM') throw error;
      throw badFile('You may not read this file. Change its permissions.');
    }
  }

  #changed(event: string): WinnowError {
    return new WinnowError(
      'source-changed',
      `${this.location} ${event} while it was being read. Try again when nothing is writing to it.`,
      { file: this.path },
    );
  }
}

export function entryHash(entry: Entry, read: () => Uint8Array): string {
  return entry instanceof DiskEntry ? entry.sha256() : hash('sha256', read());
}

/** The last part of a path with `/`. */
export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The path up to and with its last `/`; empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

const EXTENSION = /(?<=[^/])\.([a-z][a-z\d]{0,6})(\.gz)?$/i;

/** In lower case, without a dot or a final `.gz`. */
export function extensionOf(path: string): string {
  return EXTENSION.exec(path)?.[1].toLowerCase() ?? '';
}

export function withoutExtension(path: string): string {
  return path.replace(EXTENSION, '');
}
