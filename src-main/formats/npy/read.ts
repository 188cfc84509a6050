import { elementCount, type DType, type NdArray } from '../../frame/dtype.ts';
import type { Entry } from '../folder/entry.ts';
import { gunzipChunks, gunzipHead, isGzip, MOST_EXPANSION } from '../gzip.ts';
import { isIdx, parseIdxHeader } from '../idx.ts';
import { badFile, checkLimit, LIMITS } from '../limits.ts';
import { parseNpyHeader, type ArrayHeader } from './header.ts';
import { fortranToC, readElements, swapBytes, wordSize } from './layout.ts';

const BLOCK_BYTES = 1 << 22;
const FORTRAN_BLOCK_BYTES = 1 << 26;

/** An npy or IDX file, gzipped or not, whose first axis is the samples. */
export interface ArrayFile extends ArrayHeader {
  readonly entry: Entry;
  readonly gzipped: boolean;
  readonly samples: number;
  readonly sampleBytes: number;
}

/** The element type, or a refusal if the array holds text or dates. */
export function numericType({ dtype }: ArrayHeader): DType {
  if (dtype !== 'unicode' && dtype !== 'bytes' && dtype !== 'datetime') return dtype;
  throw badFile(
    'It holds text or dates, and a tensor must hold numbers. If they are labels, give them with --y.',
  );
}

export function decodeNpy(bytes: Uint8Array): NdArray {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = parseNpyHeader(file, file.length);
  return readElements(file, { ...header, dtype: numericType(header) });
}

/** Reads and checks the header alone. */
export function openArray(entry: Entry): ArrayFile {
  const start = entry.readAt(0, LIMITS.headerBytes.most + 12);
  const gzipped = isGzip(start);
  const head = gzipped ? gunzipHead(start) : start;
  const size = gzipped ? Math.max(head.length, entry.size * MOST_EXPANSION) : entry.size;
  const header = isIdx(head) ? parseIdxHeader(head, size) : parseNpyHeader(head, size);
  const [samples = 1, ...rest] = header.shape;
  const sampleBytes = elementCount(rest) * header.itemBytes;
  checkLimit('samples', samples);
  checkLimit('sampleBytes', sampleBytes);
  if (sampleBytes === 0) throw badFile(`Its shape (${header.shape.join(', ')}) holds no values.`);
  return { ...header, entry, gzipped, samples, sampleBytes };
}

/** The elements as they lie in the file, in blocks of `size` bytes and a last one of the rest. */
async function* storedBlocks(array: ArrayFile, size: number): AsyncGenerator<Uint8Array> {
  let [skip, left] = [array.dataStart, array.samples * array.sampleBytes];
  let [block, filled] = [new Uint8Array(Math.min(size, left)), 0];
  for await (const chunk of array.gzipped ? gunzipChunks(array.entry) : array.entry.chunks()) {
    // Reading to the end checks the checksum, but a gzip file could go on for ever.
    if (left === 0 && array.gzipped) return;
    let at = Math.min(skip, chunk.length);
    skip -= at;
    while (at < chunk.length && left > 0) {
      const length = Math.min(chunk.length - at, block.length - filled);
      block.set(chunk.subarray(at, at + length), filled);
      [at, filled, left] = [at + length, filled + length, left - length];
      if (filled < block.length) continue;
      yield block;
      [block, filled] = [block.subarray(0, Math.min(size, left)), 0];
    }
  }
  if (left > 0)
    throw badFile('It is cut short: it holds less than its header promises. Copy it again.');
}

/** In Fortran order, each element of a sample lies in a run of its own across all samples. */
async function* fortranBlocks(array: ArrayFile): AsyncGenerator<Uint8Array> {
  const { entry, samples, sampleBytes, itemBytes, shape } = array;
  const total = samples * sampleBytes;
  if (total <= FORTRAN_BLOCK_BYTES || entry.location === null || array.gzipped) {
    checkLimit('sampleBytes', total);
    for await (const all of storedBlocks(array, total)) yield fortranToC(all, shape, itemBytes);
    return;
  }
  const step = Math.max(1, Math.floor(FORTRAN_BLOCK_BYTES / sampleBytes));
  const space = new Uint8Array(step * sampleBytes);
  for (let first = 0; first < samples; first += step) {
    const count = Math.min(step, samples - first);
    const runs = { count: sampleBytes / itemBytes, length: count * itemBytes };
    const stride = samples * itemBytes;
    // Short runs that lie close together are read many at a time.
    const together = Math.max(1, Math.floor(BLOCK_BYTES / stride) * Number(stride <= 1 << 14));
    for (let run = 0; run < runs.count; run += together) {
      const taken = Math.min(together, runs.count - run);
      const position = array.dataStart + run * stride + first * itemBytes;
      const bytes = entry.readAt(position, (taken - 1) * stride + runs.length);
      for (let i = 0; i < taken; i++) {
        bytes.copy(space, (run + i) * runs.length, i * stride, i * stride + runs.length);
      }
    }
    yield fortranToC(space, [count, ...shape.slice(1)], itemBytes);
  }
}

/** Whole samples, little-endian and in C order. A block is valid until the next is asked for. */
export async function* sampleBlocks(array: ArrayFile): AsyncGenerator<Uint8Array> {
  const { dtype, sampleBytes } = array;
  const size = Math.max(1, Math.floor(BLOCK_BYTES / sampleBytes)) * sampleBytes;
  const isTransposed = array.fortranOrder && array.shape.length > 1;
  const word =
    dtype === 'bytes' ? 1 : dtype === 'unicode' ? 4 : dtype === 'datetime' ? 8 : wordSize(dtype);
  for await (const block of isTransposed ? fortranBlocks(array) : storedBlocks(array, size)) {
    if (array.bigEndian) swapBytes(block, word);
    yield block;
  }
}
