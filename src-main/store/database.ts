import { accessSync, constants, existsSync, lstatSync, mkdirSync } from 'node:fs';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';
import { APPLICATION_ID, FORMAT_VERSION, formatVersion, migrate } from './schema.ts';

export const DATABASE_FILE = 'project.sqlite';
export const TENSOR_FOLDER = 'tensors';
/** Four times SQLite's own, so that a bulk write takes a quarter of the system calls. */
const PAGE_BYTES = 16_384;
const WAIT_FOR_WRITER_MS = 120_000;

export function isProject(folder: string): boolean {
  return existsSync(join(folder, DATABASE_FILE));
}

/** Whether making the catalogue stopped before its tables were written, as on a full disk. */
export function isUnmade(folder: string): boolean {
  return isProject(folder) && statSync(join(folder, DATABASE_FILE)).size <= PAGE_BYTES;
}

function prepareFolder(folder: string): void {
  const isOurs = (name: string): boolean =>
    name.startsWith('.') || name.startsWith(DATABASE_FILE) || name === TENSOR_FOLDER;
  if (
    existsSync(folder) &&
    !(statSync(folder).isDirectory() && readdirSync(folder).every(isOurs))
  ) {
    throw new WinnowError(
      'folder-in-use',
      `${folder} holds something that is not a Winnow project. Name a new or empty folder for the project.`,
    );
  }
  mkdirSync(folder, { recursive: true });
}

/** Through a link, someone else's project could make Winnow write or tidy up in another folder. */
function refuseLinks(folder: string): void {
  for (const path of [join(folder, DATABASE_FILE), join(folder, TENSOR_FOLDER)]) {
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new WinnowError(
        'linked-project',
        `${path} is a link, and Winnow writes only inside a project's own folder. Put the real one in its place.`,
      );
    }
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** SQLite cannot open a WAL database in a read-only folder, so that one is read into memory. */
function connect(folder: string): Database {
  const path = join(folder, DATABASE_FILE);
  if (isWritable(folder) || !existsSync(path) || existsSync(`${path}-wal`)) {
    return new Sqlite(path, { timeout: WAIT_FOR_WRITER_MS });
  }
  const image = readFileSync(path);
  // Header bytes 18 and 19 say which journal the file uses; memory allows only the first kind.
  return new Sqlite(image.length > 20 ? image.fill(1, 18, 20) : image);
}

/** Opens the catalogue and brings it to the current format. A newer one is left untouched. */
export function openDatabase(folder: string, create: boolean): Database {
  if (!isProject(folder)) {
    if (!create) {
      throw new WinnowError(
        'no-project',
        `There is no project at ${folder}. Check the path, or make one with "winnow import".`,
      );
    }
    prepareFolder(folder);
  }
  refuseLinks(folder);
  const db = connect(folder);
  try {
    db.pragma('trusted_schema = OFF');
    db.transaction(() => checkFormat(db, folder))();
    // WAL lets the window read while a command writes; FULL makes an acknowledged step durable.
    if (formatVersion(db) === 0)
      db.exec(`PRAGMA page_size = ${PAGE_BYTES}; PRAGMA journal_mode = WAL`);
    db.pragma('synchronous = FULL');
    migrate(db);
    if (db.memory) db.pragma('query_only = ON');
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

function checkFormat(db: Database, folder: string): void {
  const version = formatVersion(db);
  if (version > FORMAT_VERSION) {
    throw new WinnowError(
      'newer-format',
      `${folder} was saved by a newer Winnow (format ${version}; this one reads up to ${FORMAT_VERSION}). ` +
        'Update Winnow to open it. Nothing was changed.',
    );
  }
  const isBlank = db.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() === 0;
  // No project has a trigger or a view, which would run someone else's SQL.
  const hasCode = db.prepare("SELECT 1 FROM sqlite_schema WHERE type IN ('trigger', 'view')").get();
  if (hasCode || (!isBlank && db.pragma('application_id', { simple: true }) !== APPLICATION_ID)) {
    throw new WinnowError(
      'not-a-project',
      `${join(folder, DATABASE_FILE)} is not a Winnow project. Check the path.`,
    );
  }
}
