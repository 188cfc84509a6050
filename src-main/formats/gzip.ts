import { Readable, pipeline } from 'node:stream';
import { constants, createGunzip, gunzipSync } from 'node:zlib';
import type { Entry } from './folder/entry.ts';
import { badFile, checkLimit, LIMITS } from './limits.ts';

/** No deflate stream unpacks to more than this many times its size. */
export const MOST_EXPANSION = 1032;
export const INFLATE_CHUNK_BYTES = 1 << 20;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
}

/** Turns zlib's complaints into a fault of the file, and leaves other errors as they are. */
export function inflateFault(error: unknown): unknown {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (!code.startsWith('Z_') && code !== 'ERR_BUFFER_TOO_LARGE') return error;
  return badFile('Its compressed data is cut short or damaged. Copy or download it again.');
}

/** The first unpacked bytes, given the first packed ones. */
export function gunzipHead(head: Uint8Array): Buffer {
  try {
    return gunzipSync(head.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch (error) {
    throw inflateFault(error);
  }
}

/** Unpacks bytes whose content says that it holds `promised` bytes, and stops soon after that. */
export function gunzipPromised(bytes: Uint8Array, promised: number): Buffer {
  checkLimit('sampleBytes', promised);
  const maxOutputLength = Math.min(LIMITS.sampleBytes.most, promised + INFLATE_CHUNK_BYTES);
  try {
    return gunzipSync(bytes, { maxOutputLength, chunkSize: Math.min(maxOutputLength, 1 << 18) });
  } catch (error) {
    throw inflateFault(error);
  }
}

/** The inflater reads ahead of its work, so it needs chunks that last. */
async function* copiedChunks(entry: Entry): AsyncGenerator<Uint8Array> {
  for await (const chunk of entry.chunks()) yield Buffer.from(chunk);
}

export async function* gunzipChunks(entry: Entry): AsyncGenerator<Uint8Array> {
  const gunzip = createGunzip({ chunkSize: INFLATE_CHUNK_BYTES });
  const packed = Readable.from(copiedChunks(entry), { highWaterMark: 1 });
  try {
    // A failure anywhere in the pipeline is thrown by the loop.
    yield* pipeline(packed, gunzip, () => undefined) as AsyncIterable<Buffer>;
  } catch (error) {
    throw inflateFault(error);
  }
}
