import { WinnowError } from '../../frame/errors.ts';
import { factorize, type Factors } from '../../frame/factorize.ts';
import { findColumn, type Frame } from '../../frame/frame.ts';
import { findMark, includedMask } from '../../frame/marks.ts';
import { allPositions, maskToPositions, type Positions } from '../../frame/vector.ts';
import { queryMask, subsetMask } from '../../query/index.ts';
import { CONFIRMED } from '../duplicates/exact.ts';
import { balancedColumns, digestColumn, digestRows, splitRecord } from './record.ts';
import type { SplitRecord, SplitSettings, SplitState } from './record.ts';
import { samples } from './report.ts';
import { keepRows } from './rows.ts';

export interface Staleness {
  /** Sentences; none if the split is fresh. */
  readonly reasons: string[];
  /** The samples that lack a part, and those that have one but are no longer chosen. */
  readonly unplaced: number;
  readonly departed: number;
}

/** The samples that the settings choose today, and those that they hold out. */
function applyQueries(
  state: SplitState,
  { where, subset, rows, holdOut }: SplitSettings,
): { rows: Positions; held: Uint8Array | null } {
  const masks = [];
  if (where !== undefined) masks.push(queryMask(state, where));
  if (subset !== undefined) masks.push(subsetMask(state, subset));
  if (rows) {
    const picked = new Uint8Array(state.frame.length);
    for (const row of rows) picked[row] = 1;
    masks.push(picked);
  }
  const chosen = includedMask(state.frame);
  for (const mask of masks) for (let row = 0; row < mask.length; row++) chosen[row] &= mask[row];
  const held = holdOut === undefined ? null : queryMask(state, holdOut);
  return { rows: maskToPositions(chosen), held };
}

/** Why the split's queries or subset no longer work; null if they do. */
export function brokenQuery(state: SplitState, settings: SplitSettings): string | null {
  if (settings.subset !== undefined && !state.subsets?.has(settings.subset))
    return `The subset "${settings.subset}", which chose its samples, is gone.`;
  try {
    applyQueries(state, settings);
    return null;
  } catch (error) {
    if (!(error instanceof WinnowError)) throw error;
    return `A query in its settings no longer works: ${error.message.split('\n')[0]}`;
  }
}

function countMoves(
  { chosen, length }: SplitRecord['basis'],
  rows: Positions,
  parts: Int32Array,
): Omit<Staleness, 'reasons'> {
  const isSame = (some: Positions): boolean =>
    some.length === chosen.count && digestRows(some) === chosen.digest;
  // The samples that the split left out on purpose, and said so, do not make it stale.
  if (isSame(rows)) return { unplaced: 0, departed: 0 };
  const lacking = keepRows(rows, (row) => parts[row] < 0);
  if (isSame(keepRows(rows, (row) => row < length)))
    return { unplaced: keepRows(lacking, (row) => row >= length).length, departed: 0 };
  let departed = lacking.length - rows.length;
  for (let row = 0; row < parts.length; row++) if (parts[row] >= 0) departed++;
  return { unplaced: lacking.length, departed };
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

/** The samples on the wrong side of the hold-out query. Kept parts do not answer to it. */
function countMisheld(
  { keep = [], holdOutPart = 'test' }: SplitSettings,
  { codes, values }: Factors,
  rows: Positions,
  held: Uint8Array,
): number {
  const [heldCode, kept] = [values.indexOf(holdOutPart), keep.map((part) => values.indexOf(part))];
  return keepRows(rows, (row) => {
    const code = codes[row];
    return code >= 0 && !kept.includes(code) && (code === heldCode) !== (held[row] === 1);
  }).length;
}

function sampleChanges(state: SplitState, record: SplitRecord, parts: Factors): Staleness {
  const { settings, basis } = record;
  const broken = brokenQuery(state, settings);
  if (broken) return { reasons: [broken], unplaced: 0, departed: 0 };
  const { rows, held } = applyQueries(state, settings);
  const { unplaced, departed } = countMoves(basis, rows, parts.codes);
  const parted = settings.ignoreDuplicates
    ? 0
    : countPartedDuplicates(state.frame, parts.codes, rows);
  const misheld = held ? countMisheld(settings, parts, rows, held) : 0;
  const reasons = [
    unplaced > 0 && `${samples(unplaced)} ${unplaced > 1 ? 'have' : 'has'} no part.`,
    departed > 0 &&
      `Since it was made, ${samples(departed)} left it, by exclusion or by its query.`,
    parted > 0 && `Groups of confirmed duplicates that span its parts: ${parted}.`,
    misheld > 0 && `Its hold-out query now puts ${samples(misheld)} on the other side.`,
  ].filter((reason) => reason !== false);
  return { reasons, unplaced, departed };
}

function columnChanges(frame: Frame, name: string, { settings, basis }: SplitRecord): string[] {
  const old = allPositions(Math.min(basis.length, frame.length));
  const reasons = balancedColumns(settings).flatMap((source, index) => {
    if (!findColumn(frame, source)) return [`Column "${source}", which it used, is gone.`];
    const isSame = digestColumn(frame, source, old) === basis.columns[index];
    return isSame ? [] : [`Column "${source}", which it used, has changed.`];
  });
  if (digestColumn(frame, name, old) !== basis.parts)
    reasons.push('Its parts were edited by hand.');
  return [...new Set(reasons)];
}

/** Why a split no longer fits the data. A column that Winnow did not make is never stale. */
export function staleness(state: SplitState, name: string): Staleness {
  const [record, column] = [splitRecord(state, name), findColumn(state.frame, name)];
  if (!record || !column) return { reasons: [], unplaced: 0, departed: 0 };
  const found = sampleChanges(state, record, factorize(column.vector));
  return { ...found, reasons: [...found.reasons, ...columnChanges(state.frame, name, record)] };
}

export function staleReasons(state: SplitState, name: string): string[] {
  return staleness(state, name).reasons;
}
