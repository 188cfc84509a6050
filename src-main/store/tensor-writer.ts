import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { WinnowError } from '../frame/errors.ts';
import type { Segment, TensorInfo } from '../frame/tensor.ts';
import { BlockChecksums } from './block-checksums.ts';

const BUFFER_BYTES = 1 << 20;

/** How the tensors in a file lie: all alike, or each with its own description, end to end. */
export type Layout = { count: number; uniform: TensorInfo | null; infos: TensorInfo[] | null };

export type WrittenFile = {
  path: string;
  sha256: string;
  size: number;
  checksums: Buffer;
  layout: Layout;
};

function isSameArray(a: TensorInfo, b: TensorInfo): boolean {
  if (a.encoding !== null || b.encoding !== null) return false;
  return a === b || (a.dtype === b.dtype && a.shape.join() === b.shape.join());
}

/** Appends tensors to a staging file. The project keeps it only if a step names its segment. */
export class TensorWriter {
  readonly #path: string;
  readonly #onFinish: (file: WrittenFile) => Segment;
  readonly #hash = createHash('sha256');
  readonly #checksums = new BlockChecksums();
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  readonly #runs: { info: TensorInfo; count: number }[] = [];
  #fd: number | null;
  #buffered = 0;
  #size = 0;

  constructor(path: string, onFinish: (file: WrittenFile) => Segment) {
    this.#path = path;
    this.#onFinish = onFinish;
    this.#fd = openSync(path, 'wx');
  }

  /** Adds `count` tensors of one description, whose bytes lie end to end. */
  append(info: TensorInfo, bytes: Uint8Array, count = 1): void {
    if (bytes.length !== info.byteLength * count) {
      const sizes = `${bytes.length} bytes where ${info.byteLength * count} were expected`;
      throw new WinnowError('bad-tensor', `A tensor has ${sizes}. Check that its file is whole.`);
    }
    const last = this.#runs.at(-1);
    if (last && isSameArray(last.info, info)) last.count += count;
    else this.#runs.push({ info, count });
    if (this.#buffered + bytes.length > BUFFER_BYTES) this.#flush();
    if (bytes.length > BUFFER_BYTES) {
      this.#write(bytes);
    } else {
      this.#buffer.set(bytes, this.#buffered);
      this.#buffered += bytes.length;
    }
  }

  /** Syncs the file to disk and returns its tensors, readable at once. */
  finish(): Segment {
    this.#flush();
    fsyncSync(this.#descriptor());
    this.close();
    const runs = this.#runs;
    const uniform = runs.length === 1 && runs[0].info.encoding === null ? runs[0].info : null;
    const infos = uniform
      ? null
      : runs.flatMap((run) => Array<TensorInfo>(run.count).fill(run.info));
    const layout = { count: runs.reduce((sum, run) => sum + run.count, 0), uniform, infos };
    const sha256 = this.#hash.digest('hex');
    return this.#onFinish({
      path: this.#path,
      sha256,
      size: this.#size,
      checksums: this.#checksums.digest(),
      layout,
    });
  }

  close(): void {
    if (this.#fd !== null) closeSync(this.#fd);
    this.#fd = null;
  }

  #descriptor(): number {
    if (this.#fd === null) throw new Error('This tensor writer is closed.');
    return this.#fd;
  }

  #flush(): void {
    this.#write(this.#buffer.subarray(0, this.#buffered));
    this.#buffered = 0;
  }

  #write(bytes: Uint8Array): void {
    writeFileSync(this.#descriptor(), bytes);
    this.#hash.update(bytes);
    this.#checksums.update(bytes);
    this.#size += bytes.length;
  }
}
