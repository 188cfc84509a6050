import { pipeline, Readable } from 'node:stream';
import { constants, crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import yauzl from 'yauzl';
import { messageOf } from '../frame/errors.ts';
import type { Entry } from './folder/entry.ts';
import { isSystemName, sortByPath, type Listing } from './folder/list.ts';
import { INFLATE_CHUNK_BYTES, inflateFault, MOST_EXPANSION } from './gzip.ts';
import { badFile, checkLimit, isFileFault } from './limits.ts';
import { entryNames } from './zip-names.ts';

const [STORED, DEFLATED] = [0, 8];
const METHODS = new Map(
  Object.entries({ 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard' }),
);
const LOCAL_HEADER = 30;
const CHUNK_BYTES = 1 << 22;
const [FILE_TYPE, LINK] = [0o170000, 0o120000];

function isZip(head: Uint8Array): boolean {
  return /^504b(0304|0506)/.test(Buffer.from(head.subarray(0, 4)).toString('hex'));
}

const damaged = (): Error => badFile('It is damaged inside the archive. Copy the archive again.');

/** A file inside an archive. It is unpacked into memory, never onto the disk. */
class ZipEntry implements Entry {
  readonly path: string;
  readonly size: number;
  readonly location = null;
  readonly #archive: Pick<Entry, 'readAt'>;
  readonly #header: number;
  readonly #packedSize: number;
  readonly #isStored: boolean;
  readonly #checksum: number;

  constructor(archive: Pick<Entry, 'readAt'>, path: string, record: yauzl.Entry) {
    this.path = path;
    this.size = record.uncompressedSize;
    this.#archive = archive;
    this.#header = record.relativeOffsetOfLocalHeader;
    this.#packedSize = record.compressedSize;
    this.#isStored = record.compressionMethod === STORED;
    this.#checksum = record.crc32;
  }

  #packed(position: number, length: number): Buffer {
    const header = this.#archive.readAt(this.#header, LOCAL_HEADER);
    if (header.length < LOCAL_HEADER || !isZip(header)) throw damaged();
    const start = this.#header + LOCAL_HEADER + header.readUInt16LE(26) + header.readUInt16LE(28);
    const wanted = Math.max(0, Math.min(length, this.#packedSize - position));
    const bytes = this.#archive.readAt(start + position, wanted);
    if (bytes.length < wanted) throw damaged();
    return bytes;
  }

  #inflate(packed: Buffer): Buffer {
    try {
      const maxOutputLength = Math.max(1, this.size);
      return inflateRawSync(packed, { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH });
    } catch (error) {
      throw inflateFault(error);
    }
  }

  read(): Buffer {
    checkLimit('sampleBytes', Math.max(this.size, this.#packedSize));
    const packed = this.#packed(0, this.#packedSize);
    const bytes = this.#isStored ? packed : this.#inflate(packed);
    if (bytes.length !== this.size || crc32(bytes) !== this.#checksum) throw damaged();
    return bytes;
  }

  readAt(position: number, length: number): Buffer {
    if (this.#isStored) return this.#packed(position, length);
    // Deflate can only be read from its start, so take more of it until the range is covered.
    for (let taken = 1024; ; taken *= 2) {
      const bytes = this.#inflate(this.#packed(0, taken));
      const isEnough = bytes.length >= position + length || taken >= this.#packedSize;
      if (isEnough) return bytes.subarray(position, position + length);
    }
  }

  *#packedChunks(): Generator<Buffer> {
    for (let at = 0; at < this.#packedSize; at += CHUNK_BYTES) yield this.#packed(at, CHUNK_BYTES);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    const packed = Readable.from(this.#packedChunks(), { highWaterMark: 1 });
    const unpacked = this.#isStored
      ? packed
      : pipeline(packed, createInflateRaw({ chunkSize: INFLATE_CHUNK_BYTES }), () => undefined);
    let [size, checksum] = [0, 0];
    try {
      for await (const chunk of unpacked as AsyncIterable<Buffer>) {
        [size, checksum] = [size + chunk.length, crc32(chunk, checksum)];
        if (size > this.size) throw damaged();
        yield chunk;
      }
    } catch (error) {
      throw inflateFault(error);
    }
    if (size !== this.size || checksum !== this.#checksum) throw damaged();
  }
}

function refusalOf(record: yauzl.Entry, parts: readonly string[], name: string): string | null {
  const method = record.compressionMethod;
  if (parts.includes('..') || /^([\\/]|[a-z]:[\\/])/i.test(name)) {
    return 'Its path leads out of the archive.';
  }
  if (record.isEncrypted()) return 'It is encrypted. Unpack the archive, and import the folder.';
  if (method !== STORED && method !== DEFLATED) {
    const feature = METHODS.get(String(method)) ?? `method ${method}`;
    return `Compression with ${feature} is not supported. Unpack the archive, and import the folder.`;
  }
  const fits = record.uncompressedSize <= (record.compressedSize + 1) * MOST_EXPANSION;
  return fits ? null : 'It claims more bytes than it can hold.';
}

async function recordsOf(archive: Entry, bytes: Buffer | null): Promise<yauzl.Entry[]> {
  const options = { decodeStrings: false, validateEntrySizes: false };
  try {
    const zip = await (bytes
      ? yauzl.fromBufferPromise(bytes, options)
      : yauzl.openPromise(archive.location ?? '', options));
    try {
      checkLimit('files', zip.entryCount);
      const records: yauzl.Entry[] = [];
      for await (const record of zip.eachEntry()) records.push(record);
      return records;
    } finally {
      zip.close();
    }
  } catch (error) {
    if (isFileFault(error)) throw error;
    const cause = messageOf(error).split('.')[0];
    throw badFile(`The zip archive is cut short or damaged (${cause}). Copy it again.`);
  }
}

/** The files in a zip or npz archive, as `listFolder` gives those of a folder. */
export async function listZip(archive: Entry): Promise<Listing & { encoding?: string }> {
  const bytes = archive.location === null ? archive.read() : null;
  const reader: Pick<Entry, 'readAt'> = bytes
    ? { readAt: (position, length) => bytes.subarray(position, position + length) }
    : archive;
  const listing: Listing = { entries: [], skipped: [], problems: [] };
  const skipped = new Set<string>();
  let [packed, unpacked] = [0, 0];
  const records = await recordsOf(archive, bytes);
  const { names, encoding } = await entryNames(records);
  for (const [index, record] of records.entries()) {
    const name = names[index];
    if (/[\\/]$/.test(name)) continue;
    checkLimit('unpackedBytes', (unpacked += record.uncompressedSize));
    if ((packed += record.compressedSize) > archive.size) {
      throw badFile('Its entries overlap, as those of a zip bomb do. Get the data another way.');
    }
    const parts = name.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
    const reason = refusalOf(record, parts, name);
    const hidden = parts.findIndex(isSystemName);
    if (reason) listing.problems.push({ file: name, reason });
    else if (hidden >= 0) skipped.add(parts.slice(0, hidden + 1).join('/'));
    else if (((record.externalFileAttributes >>> 16) & FILE_TYPE) === LINK) skipped.add(name);
    else listing.entries.push(new ZipEntry(reader, parts.join('/'), record));
  }
  return { ...listing, entries: sortByPath(listing.entries), skipped: [...skipped], encoding };
}
