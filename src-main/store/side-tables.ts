import type { Database } from 'better-sqlite3';
import { losslessJson, parseJson, type Json } from '../frame/json.ts';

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
    this.#db
      .prepare('INSERT OR REPLACE INTO preferences VALUES (?, ?)')
      .run(key, losslessJson(value));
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
    try {
      this.#db
        .transaction(() => {
          for (const [key, bytes] of entries) insert.run(key, bytes);
        })
        .immediate();
    } catch (error) {
      // A read-only or full disk costs only the time to work it out again.
      if (!/^SQLITE_(READONLY|FULL|BUSY|IOERR)/.test(String((error as { code?: string }).code)))
        throw error;
    }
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
    this.#db.prepare('INSERT INTO exports (body) VALUES (?)').run(losslessJson(record));
  }
}
