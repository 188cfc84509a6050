import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Database, Statement } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';

type Stored = { deflated: number; bytes: Uint8Array };
type ChunkRow = Stored & { checksum: number };

/** Covers the id too, so that one chunk cannot pass for another. */
const checksumOf = (id: number, { deflated, bytes }: Stored): number =>
  crc32(bytes, crc32(`${id} ${deflated}`));

/** Immutable byte strings in SQLite, each checked against its CRC-32 when read. No id is used twice. */
export class ChunkStore {
  readonly #lastId: Statement<[], number>;
  readonly #insert: Statement<[number, number, number, Uint8Array]>;
  readonly #select: Statement<[number], ChunkRow>;
  readonly #exists: Statement<[number]>;

  constructor(db: Database) {
    this.#lastId = db
      .prepare<[], number>("SELECT seq FROM sqlite_sequence WHERE name = 'chunks'")
      .pluck();
    this.#insert = db.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?)');
    this.#select = db.prepare('SELECT deflated, checksum, bytes FROM chunks WHERE id = ?');
    this.#exists = db.prepare('SELECT 1 FROM chunks WHERE id = ?');
  }

  /** Call inside a write transaction. */
  put(plain: Uint8Array, deflate: boolean): number {
    const id = (this.#lastId.get() ?? 0) + 1;
    const [deflated, bytes] = deflate ? [1, deflateRawSync(plain, { level: 2 })] : [0, plain];
    this.#insert.run(id, deflated, checksumOf(id, { deflated, bytes }), bytes);
    return id;
  }

  holds(ids: readonly number[]): boolean {
    return ids.every((id) => this.#exists.get(id) !== undefined);
  }

  /** The chunk as stored, or null if it is absent or damaged. */
  find(id: number): Stored | null {
    const row = this.#select.get(id);
    return row?.bytes instanceof Uint8Array && checksumOf(id, row) === row.checksum ? row : null;
  }

  /** `owner` names what the chunk belongs to, for the message if it is damaged. */
  get(id: number, owner: string): Uint8Array {
    const row = this.find(id);
    if (!row) {
      throw new WinnowError(
        'damaged',
        `The stored values of ${owner} are damaged (chunk ${id}). ` +
          'Run "winnow check" to see which samples are affected, and restore the project from a backup.',
      );
    }
    return row.deflated ? inflateRawSync(row.bytes) : row.bytes;
  }
}
