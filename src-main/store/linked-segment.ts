import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { WinnowError } from '../frame/errors.ts';
import type { Segment, TensorInfo } from '../frame/tensor.ts';

/** An original file left in place. `path` is relative to its source's folder. */
export type LinkedFile = { path: string; sha256: string; info: TensorInfo };

/** Tensors that stay in the user's own files, each checked against its hash when read. */
export class LinkedSegment implements Segment {
  readonly uniform = null;
  /** The SHA-256 of the source, by which its folder is looked up. */
  readonly source: string;
  readonly files: readonly LinkedFile[];
  readonly #folder: () => string;

  constructor(source: string, files: readonly LinkedFile[], folder: () => string) {
    this.source = source;
    this.files = files;
    this.#folder = folder;
  }

  get count(): number {
    return this.files.length;
  }

  info(index: number): TensorInfo {
    return this.files[index].info;
  }

  copy(index: number, _count: number, target: Uint8Array, offset: number): void {
    const file = this.files[index];
    if (isAbsolute(file.path) || file.path.split(/[\\/]/).includes('..')) {
      throw new WinnowError(
        'damaged',
        `The link ${file.path} leaves its folder. Import the source again.`,
      );
    }
    const path = join(this.#folder(), file.path);
    let bytes: Buffer;
    try {
      bytes = readFileSync(path);
    } catch {
      throw new WinnowError(
        'link-missing',
        `The linked file ${path} cannot be read. If its folder moved, point to it with "winnow relink".`,
        { file: file.path },
      );
    }
    if (createHash('sha256').update(bytes).digest('hex') !== file.sha256) {
      throw new WinnowError(
        'link-changed',
        `The linked file ${path} has changed since it was imported. Put the original back, or exclude that sample.`,
        { file: file.path },
      );
    }
    target.set(bytes, offset);
  }
}
