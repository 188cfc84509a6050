import type { Column } from '../frame/column.ts';
import { parseJson } from '../frame/json.ts';
import { valueKey, type Value } from '../frame/value.ts';
import type { Project } from './project.ts';
import type { ColumnRecord } from './state-codec.ts';
import { CHUNK_ROWS, readCell } from './stored-vector.ts';
import { readVersions } from './versions.ts';

function versionsOf(project: Project, column: Column): { step: number; record: ColumnRecord }[] {
  return readVersions(project.db, 'columns', column.key, project.head.step).map(
    ({ since, body }) => ({
      step: since,
      record: parseJson(body) as ColumnRecord,
    }),
  );
}

/** The steps that made, renamed or changed a column or mark, with its name after each. */
export function columnHistory(project: Project, column: Column): { step: number; name: string }[] {
  return versionsOf(project, column).map(({ step, record }) => ({ step, name: record.name }));
}

/**
 * Each value that one cell has held, with the step that set it. The first is the original.
 * Each version costs a chunk, so `unrelated` may name steps that are known to leave the row alone.
 */
export function cellHistory(
  project: Project,
  column: Column,
  row: number,
  unrelated: ReadonlySet<number> = new Set(),
): { step: number; value: Value }[] {
  const history: { step: number; value: Value }[] = [];
  let lastPlace = '';
  for (const { step, record } of versionsOf(project, column)) {
    if (history.length > 0 && unrelated.has(step)) continue;
    const { chunks, dictionary, length, type } = record.values;
    const place = JSON.stringify([type, chunks[Math.floor(row / CHUNK_ROWS)], dictionary]);
    if (row >= length || place === lastPlace) continue;
    lastPlace = place;
    const value = readCell(project.chunks, record.values, row, `column "${column.name}"`);
    const last = history.at(-1);
    if (!last || valueKey(last.value) !== valueKey(value)) history.push({ step, value });
  }
  return history;
}

/** A cell's original and present values, without loading its column or the versions between. */
export function cellEnds(
  project: Project,
  column: Column,
  row: number,
): { first: Value; now: Value } {
  const [first, now] = ['ASC', 'DESC'].map((order) => {
    const sql = `SELECT body FROM columns WHERE key = ? AND since <= ?
      AND body ->> '$.values.length' > ? ORDER BY since ${order} LIMIT 1`;
    return project.db.prepare(sql).pluck().get(column.key, project.head.step, row) as string;
  });
  const read = (body: string): Value =>
    readCell(
      project.chunks,
      (parseJson(body) as ColumnRecord).values,
      row,
      `column "${column.name}"`,
    );
  const value = read(now);
  return { first: first === now ? value : read(first), now: value };
}

/** A column had this name after the steps from `since` up to but not `until`. */
export type NameSpan = { key: string; name: string; since: number; until: number | null };

/** Every version, up to `step`, of every column that the project has had; dropped ones too. */
export function everyColumnName(project: Project, step: number): NameSpan[] {
  const sql = `SELECT key, body ->> 'name' AS name, since, until FROM columns
    WHERE since <= @step AND key IN (
      SELECT value FROM dataset, json_each(dataset.body, '$.columns') WHERE since <= @step)`;
  return project.db.prepare<{ step: number }, NameSpan>(sql).all({ step });
}
