import type { Database } from 'better-sqlite3';
import { losslessJson, parseJson, type Json } from '../frame/json.ts';

/** A read-only project can still be browsed and exported; it only remembers nothing. */
const READ_ONLY = /^SQLITE_READONLY/;

function tolerating(codes: RegExp, write: () => unknown): void {
  try {
    write();
  } catch (error) {
    if (!codes.test(String((error as { code?: string }).code))) throw error;
  }
}

/** What a project keeps outside its history: undo does not touch it, and exports never hold it. */
export class SideTables {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  /** The view as it was left, the review position, where a source lay. */
  preference(key: string): Json | undefined {
    const sql = 'SELECT body FROM preferences WHERE key = ?';
    const body = this.#db.prepare<[string], string>(sql).pluck().get(key);
    return body === undefined ? undefined : (parseJson(body) as Json);
  }

  setPreference(key: string, value: Json): void {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO preferences VALUES (?, ?)');
    tolerating(READ_ONLY, () => insert.run(key, losslessJson(value)));
  }

  /** Derived bytes, such as picture features, that can be made again. `compact` clears them. */
  cached(key: string): Uint8Array | undefined {
    return this.#db
      .prepare<[string], Buffer>('SELECT bytes FROM cache WHERE key = ?')
      .pluck()
      .get(key);
  }

  setCached(entries: Iterable<readonly [key: string, bytes: Uint8Array]>): void {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO cache VALUES (?, ?)');
    const write = this.#db.transaction(() => {
      for (const [key, bytes] of entries) insert.run(key, bytes);
    });
    // A full or busy disk costs only the time to work it out again.
    tolerating(/^SQLITE_(READONLY|FULL|BUSY|IOERR)/, () => write.immediate());
  }

  /** Earlier exports, newest first. */
  exports(): Json[] {
    const bodies = this.#db
      .prepare<[], string>('SELECT body FROM exports ORDER BY id DESC')
      .pluck()
      .all();
    return bodies.map((body) => parseJson(body) as Json);
  }

  recordExport(record: Json): void {
    const insert = this.#db.prepare('INSERT INTO exports (body) VALUES (?)');
    tolerating(READ_ONLY, () => insert.run(losslessJson(record)));
  }
}
