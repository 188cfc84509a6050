import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { WinnowError } from '../frame/errors.ts';
import { parseJson } from '../frame/json.ts';
import type { TensorColumn } from '../frame/tensor.ts';
import { decodeNumbers } from './arrow-chunk.ts';
import { DATABASE_FILE, TENSOR_FOLDER } from './database.ts';
import { LinkedSegment } from './linked-segment.ts';
import { Project } from './project.ts';
import { findReferences } from './references.ts';
import { VERSIONED_TABLES } from './schema.ts';
import type { ColumnRecord } from './state-codec.ts';
import { CHUNK_ROWS, chunksOf, type VectorRecord } from './stored-vector.ts';
import { readSnapshot, rowIsSound, type VersionRow } from './versions.ts';

/** One fault, with the positions of the samples that it touches at the present step. */
export type Damage = {
  file: string;
  reason: string;
  rows: number[];
  /** True if the fault is in a linked original, outside the project. */
  linked?: boolean;
};

type Report = (phase: string, done: number, total: number | null) => void;

const inCatalogue = (reason: string, rows: number[] = []): Damage => ({
  file: DATABASE_FILE,
  reason,
  rows,
});

function checkCatalogue({ db }: Project): Damage[] {
  const verdicts = db.prepare<[], string>('PRAGMA integrity_check(10)').pluck().all();
  const damage = verdicts
    .filter((verdict) => verdict !== 'ok')
    .map((verdict) => inCatalogue(`SQLite reports: ${verdict}`));
  for (const table of VERSIONED_TABLES) {
    for (const row of db.prepare<[], VersionRow>(`SELECT * FROM ${table}`).iterate()) {
      if (!rowIsSound(row))
        damage.push(inCatalogue(`The record of the ${table} at step ${row.since} is damaged.`));
    }
  }
  const steps =
    'SELECT count(*) = coalesce(max(number), 0) AND count(*) >= (SELECT step FROM head) FROM steps';
  if (!db.prepare(steps).pluck().get())
    damage.push(inCatalogue('Steps are missing from the history.'));
  return damage;
}

/** The rows whose own chunk, or whose value's dictionary chunk, is among `bad`. */
function rowsLost({ chunks }: Project, record: VectorRecord, bad: ReadonlySet<number>): number[] {
  const lostCodes: [from: number, to: number][] = [];
  let code = 0;
  for (const [id, count] of record.dictionary ?? []) {
    if (bad.has(id)) lostCodes.push([code, code + count]);
    code += count;
  }
  return record.chunks.flatMap((id, index) => {
    const first = index * CHUNK_ROWS;
    const rows = Array.from(
      { length: Math.min(CHUNK_ROWS, record.length - first) },
      (_, i) => first + i,
    );
    if (bad.has(id)) return rows;
    const codes = decodeNumbers(chunks.get(id, 'a column'));
    return rows.filter((_, i) => lostCodes.some(([from, to]) => codes[i] >= from && codes[i] < to));
  });
}

function checkChunks(project: Project, ids: ReadonlySet<number>, report: Report): Damage[] {
  const bad = new Set(
    [...ids].filter((id, done) => {
      report('Checking columns', done, ids.size);
      return project.chunks.find(id) === null;
    }),
  );
  if (bad.size === 0) return [];
  const damage: Damage[] = [];
  const unplaced = new Set(bad);
  for (const body of readSnapshot(project.db, project.head.step).columns.values()) {
    const { name, values } = parseJson(body) as ColumnRecord;
    const lost = chunksOf(values).filter((id) => bad.has(id));
    for (const id of lost) unplaced.delete(id);
    if (lost.length > 0)
      damage.push(inCatalogue(`Values of "${name}" are damaged.`, rowsLost(project, values, bad)));
  }
  for (const id of unplaced)
    damage.push(inCatalogue(`Chunk ${id}, which another step or a tensor needs, is damaged.`));
  return damage;
}

/** Null if the file cannot be read. */
function hashFile(path: string, report: Report): string | null {
  const [hash, buffer] = [createHash('sha256'), new Uint8Array(1 << 20)];
  let fd: number;
  try {
    fd = openSync(path, 'r');
  } catch {
    return null;
  }
  try {
    for (let read, done = 0; (read = readSync(fd, buffer)) > 0; done += read) {
      report('Checking tensors', done, null);
      hash.update(buffer.subarray(0, read));
    }
    return hash.digest('hex');
  } finally {
    closeSync(fd);
  }
}

/** Reads each sample for which `fileOf` names a file, and groups those that fail by that file. */
function unreadable(
  tensor: TensorColumn,
  fileOf: (row: number) => string | null,
  report: Report,
): Damage[] {
  const byFile = new Map<string, Damage>();
  for (let row = 0; row < tensor.length; row++) {
    const file = fileOf(row);
    if (file === null) continue;
    report('Checking samples', row, tensor.length);
    try {
      tensor.bytes(row);
    } catch (error) {
      if (!(error instanceof WinnowError)) throw error;
      const damage = byFile.get(file) ?? {
        file,
        reason: error.message.replace(/ Run "winnow check".*/, ''),
        rows: [],
        linked: error.code.startsWith('link-'),
      };
      damage.rows.push(row);
      byFile.set(file, damage);
    }
  }
  return [...byFile.values()];
}

function checkTensors(project: Project, files: ReadonlySet<string>, report: Report): Damage[] {
  const { tensorFiles } = project;
  const nameOf = (sha256: string): string =>
    `${TENSOR_FOLDER}/${basename(tensorFiles.pathOf(sha256))}`;
  const bad = [...files].filter(
    (sha256) => hashFile(tensorFiles.pathOf(sha256), report) !== sha256,
  );
  const damage = project.state.frame.tensors.flatMap((tensor) => {
    const badFiles = new Map(
      tensor.segments.map((segment) => [
        segment,
        bad.find((sha256) => tensorFiles.keyOf(segment)?.startsWith(sha256)),
      ]),
    );
    const suspectFile = (row: number): string | null => {
      const place = tensor.locate(row);
      if (place?.segment instanceof LinkedSegment) return place.segment.files[place.index].path;
      const sha256 = place && badFiles.get(place.segment);
      return sha256 ? nameOf(sha256) : null;
    };
    return unreadable(tensor, suspectFile, report);
  });
  const unplaced = bad.map(nameOf).filter((file) => !damage.some((item) => item.file === file));
  const reason = 'The file is missing or has changed. No sample at this step is affected.';
  return [...damage, ...unplaced.map((file) => ({ file, reason, rows: [] }))];
}

/** Reads everything that any step needs from disk, past all that an open project has loaded. */
export function checkProject(folder: string, report: Report): Damage[] {
  const project = new Project(folder);
  const damage: Damage[] = [];
  const stage = (find: () => Damage[]): void => {
    try {
      for (const item of find()) damage.push(item);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!/^(damaged|SQLITE_CORRUPT)/.test(code ?? '')) throw error;
      damage.push(inCatalogue(`The project cannot be read at this step: ${message}`));
    }
  };
  try {
    project.db.exec('BEGIN');
    stage(() => checkCatalogue(project));
    stage(() => checkChunks(project, findReferences(project.db).chunks, report));
    stage(() => checkTensors(project, findReferences(project.db).files, report));
    return damage;
  } finally {
    project.close();
  }
}
