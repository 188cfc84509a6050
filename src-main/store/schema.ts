import type { Database } from 'better-sqlite3';

/** The tables whose rows hold from step `since` until just before step `until`. */
export const VERSIONED_TABLES = [
  'dataset',
  'columns',
  'tensors',
  'attributes',
  'sources',
  'subsets',
  'splits',
  'decisions',
] as const;
export type VersionedTable = (typeof VERSIONED_TABLES)[number];

/** "WNNW", in the SQLite header, tells a project from any other database. */
export const APPLICATION_ID = 0x574e4e57;

const versioned = (table: string): string => `
  CREATE TABLE ${table} (
    key TEXT NOT NULL, since INTEGER NOT NULL, until INTEGER, body TEXT NOT NULL,
    checksum INTEGER NOT NULL, PRIMARY KEY (key, since)
  ) STRICT;
  CREATE INDEX ${table}_until ON ${table} (until, since);
  CREATE INDEX ${table}_since ON ${table} (since);`;

/** Entry n takes format n to n + 1. A released entry never changes. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE head (step INTEGER NOT NULL, revision INTEGER NOT NULL) STRICT;
   INSERT INTO head VALUES (0, 0);
   CREATE TABLE steps (
     number INTEGER PRIMARY KEY, command TEXT NOT NULL, input TEXT NOT NULL,
     summary TEXT NOT NULL, report TEXT NOT NULL, time TEXT NOT NULL, checksum INTEGER NOT NULL
   ) STRICT;
   CREATE TABLE chunks (
     id INTEGER PRIMARY KEY AUTOINCREMENT, deflated INTEGER NOT NULL,
     checksum INTEGER NOT NULL, bytes BLOB NOT NULL
   ) STRICT;
   CREATE TABLE tensor_files (
     sha256 TEXT PRIMARY KEY, size INTEGER NOT NULL, checksums BLOB NOT NULL
   ) STRICT;
   CREATE TABLE exports (id INTEGER PRIMARY KEY, body TEXT NOT NULL) STRICT;
   CREATE TABLE preferences (key TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;
   CREATE TABLE cache (key TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;
   ${['dataset', 'columns', 'tensors', 'attributes', 'sources', 'subsets', 'splits', 'decisions']
     .map(versioned)
     .join('')}`,
];

export const FORMAT_VERSION = MIGRATIONS.length;

export function formatVersion(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Migrations and the version that records them share one transaction. */
export function migrate(db: Database): void {
  if (formatVersion(db) === FORMAT_VERSION) return;
  db.transaction(() => {
    for (const sql of MIGRATIONS.slice(formatVersion(db))) db.exec(sql);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${FORMAT_VERSION}`);
  }).immediate();
}
