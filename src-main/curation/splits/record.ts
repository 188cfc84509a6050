import { findColumn, type Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { mix32 } from '../../frame/random.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';
import type { QueryScope } from '../../query/index.ts';
import { namesInQuery } from '../../query/write.ts';
import { foldVector } from '../duplicates/hashes.ts';

/** The settings as the curator gave them. */
export type SplitSettings = {
  ratios?: string;
  folds?: number;
  seed: number;
  stratify?: string[];
  quantiles?: string[];
  bins?: number;
  group?: string[];
  byTime?: string;
  holdOut?: string;
  holdOutPart?: string;
  keep?: string[];
  from?: string;
  ignoreDuplicates?: boolean;
  where?: string;
  subset?: string;
  rows?: number[];
};

export type SplitRecord = {
  algorithm: number;
  settings: SplitSettings;
  parts: string[];
  /** What the split was made from, to tell when that has changed. */
  basis: {
    /** The samples that the project had. */
    length: number;
    /** Sums over the rows that were split, over the split column, and over each settings column. */
    chosen: { count: number; digest: number };
    parts: number;
    columns: number[];
  };
};

export type SplitState = QueryScope & { readonly splits: ReadonlyMap<string, Json> };

/** Null for a column that Winnow did not make, such as an imported split. */
export function splitRecord(state: SplitState, name: string): SplitRecord | null {
  if (!findColumn(state.frame, name)) return null;
  return (state.splits.get(name) as SplitRecord | undefined) ?? null;
}

export function balancedColumns({ stratify, quantiles, group, byTime }: SplitSettings): string[] {
  return [stratify, quantiles, group, byTime].flatMap((names) => names ?? []);
}

/** The columns that a split's settings name. */
export function columnsOfSplit(record: Json): string[] {
  const { settings } = record as SplitRecord;
  return [...new Set(balancedColumns(settings).concat(settings.from ?? []))];
}

/** The subsets that a split's settings name, in its queries too. */
export function subsetsOfSplit(record: Json): string[] {
  const { subset, where, holdOut } = (record as SplitRecord).settings;
  const queries = [where, holdOut].filter((query) => query !== undefined);
  return queries.flatMap((query) => namesInQuery(query, 'in_subset')).concat(subset ?? []);
}

type Rename = (text: string) => string;

/** The record after columns or subsets were renamed, or after values or names in queries were. */
export function followInSplit(
  record: Json,
  follow: { column: Rename; query: Rename; subset?: Rename },
): Json {
  const settings = { ...(record as SplitRecord).settings };
  for (const key of ['stratify', 'quantiles', 'group'] as const)
    if (settings[key]) settings[key] = settings[key].map((name) => follow.column(name));
  for (const key of ['byTime', 'from'] as const)
    if (settings[key] !== undefined) settings[key] = follow.column(settings[key]);
  for (const key of ['where', 'holdOut'] as const)
    if (settings[key] !== undefined) settings[key] = follow.query(settings[key]);
  if (settings.subset !== undefined && follow.subset)
    settings.subset = follow.subset(settings.subset);
  return { ...(record as SplitRecord), settings };
}

export function digestRows(rows: Positions): number {
  let digest = 0;
  for (let i = 0; i < rows.length; i++) digest = (digest + mix32(rows[i] + 1)) | 0;
  return digest;
}

export function digestColumn(frame: Frame, name: string, rows: Positions): number {
  const column = findColumn(frame, name);
  if (!column) return 0;
  const hashes = new Int32Array(2 * frame.length);
  foldVector(hashes, column.vector, rows);
  let digest = 0;
  for (let i = 0; i < rows.length; i++)
    digest = (digest + Math.imul(hashes[2 * rows[i]], mix32(rows[i]) | 1)) | 0;
  return digest;
}

/** `frame` holds the split column already; `rows` are the samples that were split. */
export function measureBasis(
  frame: Frame,
  name: string,
  settings: SplitSettings,
  rows: Positions,
): SplitRecord['basis'] {
  const all = allPositions(frame.length);
  return {
    length: frame.length,
    chosen: { count: rows.length, digest: digestRows(rows) },
    parts: digestColumn(frame, name, all),
    columns: balancedColumns(settings).map((column) => digestColumn(frame, column, all)),
  };
}

/** Extending moves no old sample, so what was stale before, in `frame`, must stay stale. */
export function carryChanges(
  frame: Frame,
  name: string,
  { settings, basis }: SplitRecord,
  fresh: SplitRecord['basis'],
): SplitRecord['basis'] {
  const old = allPositions(Math.min(basis.length, frame.length));
  const carry = (column: string, recorded: number, now: number): number =>
    (now + recorded - digestColumn(frame, column, old)) | 0;
  return {
    ...fresh,
    parts: carry(name, basis.parts, fresh.parts),
    columns: balancedColumns(settings).map((c, i) => carry(c, basis.columns[i], fresh.columns[i])),
  };
}
