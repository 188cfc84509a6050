import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';
import { VERSIONED_TABLES, type VersionedTable } from './schema.ts';

/** Each versioned table's rows at one step: key to JSON text. */
export type Snapshot = Record<VersionedTable, Map<string, string>>;

export type VersionRow = { key: string; since: number; body: string; checksum: number };

const checksumOf = (key: string, body: string): number => crc32(body, crc32(key));

export function rowIsSound({ key, body, checksum }: VersionRow): boolean {
  return typeof key === 'string' && typeof body === 'string' && checksumOf(key, body) === checksum;
}

function damagedStep(step: number): WinnowError {
  return new WinnowError(
    'damaged',
    `The project's record of step ${step} is damaged. Restore the project from a backup.`,
  );
}

/** Kept with each step, so that a row which is changed, lost or out of its time is noticed. */
export function snapshotChecksum(snapshot: Snapshot): number {
  let checksum = 0;
  for (const table of VERSIONED_TABLES)
    for (const [key, body] of snapshot[table]) checksum ^= checksumOf(`${table} ${key}`, body);
  return checksum;
}

export function readSnapshot(db: Database, step: number): Snapshot {
  const read = (table: VersionedTable): Map<string, string> => {
    const select = `SELECT key, body FROM ${table} INDEXED BY ${table}_until WHERE since <= @step`;
    const sql = `${select} AND until IS NULL UNION ALL ${select} AND until > @step ORDER BY key`;
    const rows = db.prepare<{ step: number }, [string, string]>(sql).raw().all({ step });
    // One flipped bit turns text into a blob of the same bytes, which the checksum cannot see.
    if (rows.flat().some((cell) => typeof cell !== 'string')) throw damagedStep(step);
    return new Map(rows);
  };
  const snapshot = Object.fromEntries(
    VERSIONED_TABLES.map((table) => [table, read(table)]),
  ) as Snapshot;
  const expected =
    step === 0 ? 0 : db.prepare('SELECT checksum FROM steps WHERE number = ?').pluck().get(step);
  if (snapshotChecksum(snapshot) !== expected) throw damagedStep(step);
  return snapshot;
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
  const rows = db.prepare<[string, number], VersionRow>(sql).all(key, step);
  const damaged = rows.find((row) => !rowIsSound(row));
  if (damaged) throw damagedStep(damaged.since);
  return rows;
}
