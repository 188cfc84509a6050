import type { Frame } from '../frame/frame.ts';
import type { Json } from '../frame/json.ts';

/** An imported file or folder. `file` is its name; where it lay is a preference, not history. */
export type Source = { file: string; sha256: string; kind: string; bytes: number; details?: Json };

/** A named query. A frozen one's members are the mark `frozenMark(name)`. */
export type Subset = { query: string; frozen: boolean };

/** Everything that undo and redo move, as it stands after one step. Immutable. */
export interface ProjectState {
  readonly frame: Frame;
  /** By SHA-256. */
  readonly sources: ReadonlyMap<string, Source>;
  readonly subsets: ReadonlyMap<string, Subset>;
  /** By column name: the settings that made each split. */
  readonly splits: ReadonlyMap<string, Json>;
  /** What the curator accepted or rejected, under keys such as `labels:COLUMN`. */
  readonly decisions: ReadonlyMap<string, Json>;
}

export type Step = {
  number: number;
  command: string;
  /** The command's input, which `replay` runs again. */
  input: Json;
  /** What happened, in plain words. */
  summary: string;
  /** Warnings and dropped attributes. */
  report: Json;
  time: string;
};

/** A copy of `map` with one entry set, or removed if `value` is undefined. */
export function withEntry<T>(
  map: ReadonlyMap<string, T>,
  key: string,
  value: T | undefined,
): ReadonlyMap<string, T> {
  const copy = new Map(map);
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}
