import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Database, Statement } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';

type ChunkRow = { deflated: number; checksum: number; bytes: Buffer };

/** Immutable byte strings in SQLite, each checked against its CRC-32 when read. */
export class ChunkStore {
  readonly #insert: Statement<[number, number, Uint8Array]>;
  readonly #select: Statement<[number], ChunkRow>;

  constructor(db: Database) {
    this.#insert = db.prepare('INSERT INTO chunks (deflated, checksum, bytes) VALUES (?, ?, ?)');
    this.#select = db.prepare('SELECT deflated, checksum, bytes FROM chunks WHERE id = ?');
  }

  put(bytes: Uint8Array, deflate: boolean): number {
    const stored = deflate ? deflateRawSync(bytes, { level: 2 }) : bytes;
    return Number(this.#insert.run(Number(deflate), crc32(stored), stored).lastInsertRowid);
  }

  /** `owner` names what the chunk belongs to, for the message if it is damaged. */
  get(id: number, owner: string): Uint8Array {
    const row = this.#select.get(id);
    if (!row || crc32(row.bytes) !== row.checksum) {
      throw new WinnowError(
        'damaged',
        `The stored values of ${owner} are damaged (chunk ${id}). ` +
          'Run "winnow check" to see which samples are affected, and restore the project from a backup.',
      );
    }
    return row.deflated ? inflateRawSync(row.bytes) : row.bytes;
  }
}
