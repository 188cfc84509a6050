import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import type Koffi from 'koffi';
import { WinnowError } from '../frame/errors.ts';
import { BLOCK_BYTES, blockIsSound } from './block-checksums.ts';

type Address = number | bigint;

interface Libc {
  mmap(
    at: number,
    size: number,
    protection: number,
    flags: number,
    fd: number,
    offset: number,
  ): Address;
  munmap(at: number, size: number): number;
  /** Returns the address of `target`. */
  memcpy(target: Uint8Array, source: number, size: number): Address;
  memcpyAt(target: number, source: number, size: number): void;
}

const PROT_READ = 1;
const MAP_SHARED = 1;
const blockBuffer = new Uint8Array(BLOCK_BYTES);
let libc: Libc | undefined;

function loadLibc(): Libc {
  const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  const library = koffi.load(process.platform === 'darwin' ? 'libSystem.B.dylib' : 'libc.so.6');
  return {
    mmap: library.func('intptr_t mmap(intptr_t, size_t, int, int, int, int64_t)') as Libc['mmap'],
    munmap: library.func('int munmap(intptr_t, size_t)') as Libc['munmap'],
    memcpy: library.func('intptr_t memcpy(void *, intptr_t, size_t)') as Libc['memcpy'],
    memcpyAt: library.func('void memcpy(intptr_t, intptr_t, size_t)') as Libc['memcpyAt'],
  };
}

/**
 * A read-only file of known size, mapped on first use. Bytes are copied out, because Electron
 * forbids buffers that point outside V8's memory. Windows reads by position instead.
 * Each block is checked against its checksum when it is first read.
 */
export class MappedFile {
  #path: string;
  readonly #size: number;
  #open: { fd: number; address: number | null } | null = null;
  readonly #loadChecksums: () => Buffer;
  #checksums: Buffer | null = null;
  readonly #soundBlocks = new Set<number>();
  #sizeNow: number | null = null;
  /** The buffer that a run of reads fills. Holding it keeps its address valid, and saves a view for each row. */
  #target: { bytes: Uint8Array; address: number } | null = null;

  constructor(path: string, size: number, loadChecksums: () => Buffer) {
    this.#path = path;
    this.#size = size;
    this.#loadChecksums = loadChecksums;
  }

  movedTo(path: string): void {
    this.#path = path;
  }

  copy(position: number, length: number, target: Uint8Array, offset: number): void {
    if (length === 0) return;
    const fits = position >= 0 && length > 0 && position + length <= this.#size;
    if (!fits || !(offset >= 0 && offset + length <= target.length)) {
      throw this.#damaged('does not hold the bytes that the project names');
    }
    if (this.#soundBlocks.size * BLOCK_BYTES < this.#size) this.#checkBlocks(position, length);
    this.#read(position, length, target, offset);
  }

  #checkBlocks(position: number, length: number): void {
    for (
      let block = Math.floor(position / BLOCK_BYTES);
      block * BLOCK_BYTES < position + length;
      block++
    ) {
      if (this.#soundBlocks.has(block)) continue;
      const start = block * BLOCK_BYTES;
      const bytes = blockBuffer.subarray(0, Math.min(BLOCK_BYTES, this.#size - start));
      this.#read(start, bytes.length, bytes, 0);
      if (!blockIsSound((this.#checksums ??= this.#loadChecksums()), block, bytes)) {
        throw this.#damaged(`is damaged near byte ${start}`);
      }
      this.#soundBlocks.add(block);
    }
  }

  #read(position: number, length: number, target: Uint8Array, offset: number): void {
    const { fd, address } = (this.#open ??= this.#map());
    const size = this.#sizeNow ?? this.#measure(fd);
    if (position + length > size)
      throw this.#damaged(`is cut short: ${size} of ${this.#size} bytes`);
    if (libc && address !== null) {
      if (offset === 0) libc.memcpy(target, address + position, length);
      else {
        if (this.#target?.bytes !== target)
          this.#target = { bytes: target, address: Number(libc.memcpy(target, address, 0)) };
        libc.memcpyAt(this.#target.address + offset, address + position, length);
      }
      return;
    }
    for (let done = 0; done < length;) {
      const read = readSync(fd, target, offset + done, length - done, position + done);
      if (read === 0) throw this.#damaged('is cut short');
      done += read;
    }
  }

  /** Touching a mapped page past the end kills the process, so each run of reads measures first. */
  #measure(fd: number): number {
    queueMicrotask(() => (this.#sizeNow = this.#target = null));
    return (this.#sizeNow = fstatSync(fd).size);
  }

  #map(): { fd: number; address: number | null } {
    let fd: number;
    try {
      fd = openSync(this.#path, 'r');
    } catch {
      throw this.#damaged('is missing or unreadable');
    }
    if (process.platform === 'win32') return { fd, address: null };
    const address = Number((libc ??= loadLibc()).mmap(0, this.#size, PROT_READ, MAP_SHARED, fd, 0));
    return { fd, address: address === -1 ? null : address };
  }

  #damaged(problem: string): WinnowError {
    return new WinnowError(
      'damaged',
      `The tensor file ${this.#path} ${problem}. Run "winnow check" to see which samples are affected, ` +
        'and restore the file from a backup.',
    );
  }

  close(): void {
    if (!this.#open) return;
    if (this.#open.address !== null) libc?.munmap(this.#open.address, this.#size);
    closeSync(this.#open.fd);
    this.#open = null;
    this.#sizeNow = null;
  }
}
