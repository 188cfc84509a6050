import { createHash } from 'node:crypto';
import { closeSync, fsync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { FileEntry } from './manifest.ts';

export type Chunk = Uint8Array | string;
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

const BUFFER_BYTES = 1 << 20;
const MOST_OPEN_FILES = 64;
const syncFile = promisify(fsync);

/**
 * Writes new files under one folder, one at a time, and keeps each one's size and hash.
 * Files are synced in the background; `settle` waits for that, and must end every use.
 */
export class FileSet {
  readonly folder: string;
  readonly entries: FileEntry[] = [];
  readonly #folders = new Set<string>();
  readonly #syncing: Promise<void>[] = [];
  readonly #buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  #fault: Error | undefined;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** A chunk is used up before the next is asked for, so the caller may reuse its memory. */
  async write(path: string, chunks: Chunks): Promise<void> {
    this.#makeFolder(dirname(path));
    const fd = openSync(join(this.folder, path), 'wx');
    const hash = createHash('sha256');
    let [bytes, held] = [0, 0];
    const put = (data: Uint8Array): void => {
      hash.update(data);
      bytes += data.length;
      for (let done = 0; done < data.length;) done += writeSync(fd, data, done);
    };
    const add = (chunk: Chunk): void => {
      const data = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      if (held + data.length > BUFFER_BYTES) {
        put(this.#buffer.subarray(0, held));
        held = 0;
      }
      if (data.length >= BUFFER_BYTES) return put(data);
      this.#buffer.set(data, held);
      held += data.length;
    };
    try {
      if (Symbol.iterator in chunks) for (const chunk of chunks) add(chunk);
      else for await (const chunk of chunks) add(chunk);
      put(this.#buffer.subarray(0, held));
    } catch (error) {
      closeSync(fd);
      throw error;
    }
    this.entries.push({ path, bytes, sha256: hash.digest('hex') });
    await this.#syncAndClose(fd);
  }

  #makeFolder(path: string): void {
    if (this.#folders.has(path)) return;
    this.#folders.add(path);
    if (path === '.') return;
    this.#makeFolder(dirname(path));
    mkdirSync(join(this.folder, path));
  }

  async #syncAndClose(fd: number): Promise<void> {
    const synced = syncFile(fd).finally(() => closeSync(fd));
    this.#syncing.push(synced.catch((error: Error) => void (this.#fault ??= error)));
    if (this.#syncing.length >= MOST_OPEN_FILES) await this.#syncing.shift();
  }

  /** Closes every file. Gives the first fault in syncing, if there was one. */
  async settle(): Promise<Error | undefined> {
    await Promise.all(this.#syncing.splice(0));
    return this.#fault;
  }

  /** Returns once every file and folder is on the disk. */
  async sync(): Promise<void> {
    if (process.platform !== 'win32') {
      for (const path of this.#folders)
        await this.#syncAndClose(openSync(join(this.folder, path), 'r'));
    }
    const fault = await this.settle();
    if (fault) throw fault;
  }
}
