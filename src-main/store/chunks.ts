import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Database, Statement } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';

type ChunkRow = { deflated: number; checksum: number; bytes: Buffer };

const checksumOf = ({
  bytes,
  deflated,
}: Pick<ChunkRow, 'deflated'> & { bytes: Uint8Array }): number => crc32(bytes, deflated >>> 0);

/** Immutable byte strings in SQLite, each checked against its CRC-32 when read. */
export class ChunkStore {
  readonly #insert: Statement<[number, number, Uint8Array]>;
  readonly #select: Statement<[number], ChunkRow>;
  readonly #exists: Statement<[number]>;

  constructor(db: Database) {
    this.#exists = db.prepare('SELECT 1 FROM chunks WHERE id = ?');
    this.#insert = db.prepare('INSERT INTO chunks (deflated, checksum, bytes) VALUES (?, ?, ?)');
    this.#select = db.prepare('SELECT deflated, checksum, bytes FROM chunks WHERE id = ?');
  }

  put(bytes: Uint8Array, deflate: boolean): number {
    const stored = deflate ? deflateRawSync(bytes, { level: 2 }) : bytes;
    const checksum = checksumOf({ bytes: stored, deflated: Number(deflate) });
    return Number(this.#insert.run(Number(deflate), checksum, stored).lastInsertRowid);
  }

  holds(ids: readonly number[]): boolean {
    return ids.every((id) => this.#exists.get(id) !== undefined);
  }

  isSound(id: number): boolean {
    const row = this.#select.get(id);
    return row !== undefined && checksumOf(row) === row.checksum;
  }

  /** `owner` names what the chunk belongs to, for the message if it is damaged. */
  get(id: number, owner: string): Uint8Array {
    const row = this.#select.get(id);
    if (!row || checksumOf(row) !== row.checksum) {
      throw new WinnowError(
        'damaged',
        `The stored values of ${owner} are damaged (chunk ${id}). ` +
          'Run "winnow check" to see which samples are affected, and restore the project from a backup.',
      );
    }
    return row.deflated ? inflateRawSync(row.bytes) : row.bytes;
  }
}
