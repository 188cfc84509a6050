import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';
import { VERSIONED_TABLES, type VersionedTable } from './schema.ts';

/** Each versioned table's rows at one step: key to JSON text. */
export type Snapshot = Record<VersionedTable, Map<string, string>>;

export type VersionRow = { key: string; since: number; body: string; checksum: number };

const checksumOf = (key: string, body: string): number => crc32(body, crc32(key));

export function rowIsSound({ key, body, checksum }: VersionRow): boolean {
  return checksumOf(key, body) === checksum;
}

function checked(table: VersionedTable, row: VersionRow): VersionRow {
  if (rowIsSound(row)) return row;
  throw new WinnowError(
    'damaged',
    `The project's record of its ${table} at step ${row.since} is damaged. ` +
      'Run "winnow check", and restore the project from a backup.',
  );
}

export function readSnapshot(db: Database, step: number): Snapshot {
  const read = (table: VersionedTable): Map<string, string> => {
    const select = `SELECT * FROM ${table} INDEXED BY ${table}_until WHERE since <= @step`;
    const sql = `${select} AND until IS NULL UNION ALL ${select} AND until > @step ORDER BY key`;
    const rows = db.prepare<{ step: number }, VersionRow>(sql).all({ step });
    return new Map(rows.map((row) => [row.key, checked(table, row).body]));
  };
  return Object.fromEntries(VERSIONED_TABLES.map((table) => [table, read(table)])) as Snapshot;
}

/** Forgets the steps after `step`, which a new change replaces. */
export function dropStepsAfter(db: Database, step: number): void {
  if (db.prepare('DELETE FROM steps WHERE number > ?').run(step).changes === 0) return;
  for (const table of VERSIONED_TABLES) {
    db.prepare(`DELETE FROM ${table} WHERE since > ?`).run(step);
    db.prepare(`UPDATE ${table} SET until = NULL WHERE until > ?`).run(step);
  }
}

/** Records the rows that differ as changed at `step`. */
export function writeSnapshot(db: Database, step: number, before: Snapshot, after: Snapshot): void {
  for (const table of VERSIONED_TABLES) {
    for (const [key, body] of before[table]) {
      if (after[table].get(key) === body) continue;
      const sql = `UPDATE ${table} INDEXED BY ${table}_until SET until = ? WHERE key = ? AND until IS NULL`;
      db.prepare(sql).run(step, key);
    }
    for (const [key, body] of after[table]) {
      if (before[table].get(key) === body) continue;
      db.prepare(`INSERT INTO ${table} VALUES (?, ?, NULL, ?, ?)`).run(
        key,
        step,
        body,
        checksumOf(key, body),
      );
    }
  }
}

/** Every version of one row up to `step`, oldest first. */
export function readVersions(
  db: Database,
  table: VersionedTable,
  key: string,
  step: number,
): VersionRow[] {
  const sql = `SELECT * FROM ${table} WHERE key = ? AND since <= ? ORDER BY since`;
  return db
    .prepare<[string, number], VersionRow>(sql)
    .all(key, step)
    .map((row) => checked(table, row));
}
