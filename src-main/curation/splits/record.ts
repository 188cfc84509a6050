import { findColumn, type Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { findMark, includedMask } from '../../frame/marks.ts';
import { mix32 } from '../../frame/random.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';
import { factorize } from '../../frame/factorize.ts';
import { queryMask, subsetMask, type QueryScope } from '../../query/index.ts';
import { CONFIRMED } from '../duplicates/exact.ts';
import { foldVector } from '../duplicates/hashes.ts';
import { samples } from './report.ts';
import { keepRows } from './rows.ts';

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

type SplitState = QueryScope & { readonly splits: ReadonlyMap<string, Json> };

/** Null for a column that Winnow did not make, such as an imported split. */
export function splitRecord(state: SplitState, name: string): SplitRecord | null {
  if (!findColumn(state.frame, name)) return null;
  return (state.splits.get(name) as SplitRecord | undefined) ?? null;
}

function balancedColumns({ stratify, quantiles, group, byTime }: SplitSettings): string[] {
  return [stratify, quantiles, group, byTime].flatMap((names) => names ?? []);
}

/** The columns that a split's settings name. */
export function columnsOfSplit(record: Json): string[] {
  const { settings } = record as SplitRecord;
  return [...new Set(balancedColumns(settings).concat(settings.from ?? []))];
}

/** The record after columns were renamed, or after values or names in queries were. */
export function followInSplit(
  record: Json,
  follow: { column: (name: string) => string; query: (text: string) => string },
): Json {
  const settings = { ...(record as SplitRecord).settings };
  for (const key of ['stratify', 'quantiles', 'group'] as const)
    if (settings[key]) settings[key] = settings[key].map((name) => follow.column(name));
  for (const key of ['byTime', 'from'] as const)
    if (settings[key] !== undefined) settings[key] = follow.column(settings[key]);
  for (const key of ['where', 'holdOut'] as const)
    if (settings[key] !== undefined) settings[key] = follow.query(settings[key]);
  return { ...(record as SplitRecord), settings };
}

function digestRows(rows: Positions): number {
  let digest = 0;
  for (let i = 0; i < rows.length; i++) digest = (digest + mix32(rows[i] + 1)) | 0;
  return digest;
}

function digestColumn(frame: Frame, name: string, rows: Positions): number {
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

/** The samples that the settings choose today, or null if their query no longer works. */
function chosenRows(state: SplitState, settings: SplitSettings): Positions | null {
  const masks = [includedMask(state.frame)];
  try {
    if (settings.where !== undefined) masks.push(queryMask(state, settings.where));
    if (settings.subset !== undefined) masks.push(subsetMask(state, settings.subset));
  } catch {
    return null;
  }
  const listed = settings.rows && Int32Array.from(new Set(settings.rows));
  const rows = listed ?? allPositions(state.frame.length);
  return keepRows(rows, (row) => masks.every((mask) => mask[row] === 1));
}

function countPartedDuplicates(frame: Frame, parts: Int32Array, rows: Positions): number {
  const mark = findMark(frame, CONFIRMED);
  if (!mark) return 0;
  const { codes } = factorize(mark.vector);
  const [firstParts, parted] = [new Map<number, number>(), new Set<number>()];
  for (const row of rows) {
    if (codes[row] < 0 || parts[row] < 0) continue;
    if ((firstParts.get(codes[row]) ?? parts[row]) !== parts[row]) parted.add(codes[row]);
    firstParts.set(codes[row], parts[row]);
  }
  return parted.size;
}

/** Why a split no longer fits the data, and the number of samples that `--extend` would place. */
export function staleness(
  state: SplitState,
  name: string,
): { reasons: string[]; unplaced: number } {
  const [record, column] = [splitRecord(state, name), findColumn(state.frame, name)];
  if (!record || !column) return { reasons: [], unplaced: 0 };
  const { frame } = state;
  const { settings, basis } = record;
  const reasons: string[] = [];
  const { codes } = factorize(column.vector);
  const rows = chosenRows(state, settings);
  let unplaced = 0;
  if (rows) {
    const isSame = rows.length === basis.chosen.count && digestRows(rows) === basis.chosen.digest;
    const missing = keepRows(rows, (row) => codes[row] < 0).length;
    const gone = codes.reduce((n, code) => n + Number(code >= 0), 0) - (rows.length - missing);
    unplaced = isSame ? 0 : missing;
    if (unplaced > 0) reasons.push(`${samples(unplaced)} ${missing > 1 ? 'have' : 'has'} no part.`);
    if (!isSame && gone > 0)
      reasons.push(`Since it was made, ${samples(gone)} left it, by exclusion or by its query.`);
    const parted = settings.ignoreDuplicates ? 0 : countPartedDuplicates(frame, codes, rows);
    if (parted > 0) reasons.push(`Groups of confirmed duplicates that span its parts: ${parted}.`);
  } else {
    reasons.push('The query or subset that chose its samples no longer works.');
  }
  const old = allPositions(Math.min(basis.length, frame.length));
  balancedColumns(settings).forEach((source, index) => {
    if (!findColumn(frame, source)) reasons.push(`Column "${source}", which it used, is gone.`);
    else if (digestColumn(frame, source, old) !== basis.columns[index])
      reasons.push(`Column "${source}", which it used, has changed.`);
  });
  if (digestColumn(frame, name, old) !== basis.parts)
    reasons.push('Its parts were edited by hand.');
  return { reasons: [...new Set(reasons)], unplaced };
}

/** Sentences that say why a split is stale; none if it is fresh. */
export function staleReasons(state: SplitState, name: string): string[] {
  return staleness(state, name).reasons;
}
