import type { Database } from 'better-sqlite3';
import { parseJson } from '../frame/json.ts';
import type { ColumnRecord, TensorRecord } from './state-codec.ts';
import { chunksOf } from './stored-vector.ts';
import { rowIsSound, type VersionRow } from './versions.ts';

/** `complete` is false if a damaged row hid what it names. */
export type References = { chunks: Set<number>; files: Set<string>; complete: boolean };

/** The chunks and tensor files that any step needs, undone ones included. */
export function findReferences(db: Database): References {
  const found: References = { chunks: new Set(), files: new Set(), complete: true };
  function* records<T>(table: 'columns' | 'tensors'): Generator<T> {
    for (const row of db.prepare<[], VersionRow>(`SELECT * FROM ${table}`).iterate()) {
      if (rowIsSound(row)) yield parseJson(row.body) as T;
      else found.complete = false;
    }
  }
  for (const { values } of records<ColumnRecord>('columns')) {
    for (const id of chunksOf(values)) found.chunks.add(id);
  }
  for (const { slots, segments } of records<TensorRecord>('tensors')) {
    for (const id of slots?.chunks ?? []) found.chunks.add(id);
    for (const segment of segments) {
      if (segment.index !== null) found.chunks.add(segment.index);
      if ('file' in segment) found.files.add(segment.file);
    }
  }
  return found;
}
