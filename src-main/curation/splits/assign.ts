import { WinnowError } from '../../frame/errors.ts';
import type { Frame } from '../../frame/frame.ts';
import { includedRows } from '../../frame/marks.ts';
import { seededRandom } from '../../frame/random.ts';
import type { Positions } from '../../frame/vector.ts';
import { linkCopies, mainTensor, storedCopies } from '../duplicates/exact.ts';
import { balance } from './balance.ts';
import { groupTimes, heldEnds, periodEnds, placeByTime, timesOf } from './by-time.ts';
import { deal } from './deal.ts';
import { findRoots, followGroups } from './groups.ts';
import { rowKeys } from './keys.ts';
import { findKinds } from './kinds.ts';
import { poseProblem } from './problem.ts';
import { describeSplit, type LeftOut, type SplitReport } from './report.ts';
import { partWeights, type SplitOptions } from './settings.ts';
import { countClassGroups, placeSmallClasses } from './small-classes.ts';
import { findStrata, type Strata } from './strata.ts';
import { keepRows, NO_PART } from './rows.ts';

export interface SplitTask extends SplitOptions {
  /** The samples to split, in ascending order, with those that have a part already. */
  readonly rows: Positions;
  /** A number shared by samples that are copies of each other, or -1. */
  readonly copies?: Int32Array | null;
  /** Parts that the ratios do not fill, such as a kept test set. They follow `parts` in number. */
  readonly heldParts?: readonly string[];
  /** The part that each row has already, or -1. These never change. */
  readonly fixed?: Int32Array;
  /** The held part that a new sample belongs in, or -1. It gives way to the parts in `fixed`. */
  readonly wished?: Int32Array;
  /** Rows outside `rows` that have a part, such as excluded ones. Their groups still follow them. */
  readonly bystanders?: Positions;
  readonly extending?: boolean;
  /** Rows from this one on follow their group into a held part; earlier ones are left out. */
  readonly firstFollower?: number;
  /** Columns that must not sway the result, such as earlier splits. */
  readonly ignored?: readonly string[];
}

export interface Assignment extends SplitReport {
  /** An index into `parts`, or -1. */
  readonly partOfRow: Int32Array;
}

/** Shares `free` among the parts above 0%, and returns their new numbers in `partOfRow`. */
function placeAtRandom(
  frame: Frame,
  task: SplitTask,
  scope: { free: Positions; roots: Int32Array | null; strata: Strata; classGroups: Int32Array },
  open: { weights: number[]; placed: Positions; partOfRow: Int32Array },
): void {
  const { free, roots, strata, classGroups } = scope;
  const { weights, placed, partOfRow } = open;
  const fixed = new Float64Array(strata.classesOf.length * weights.length);
  for (let i = 0; i < placed.length; i++)
    fixed[strata.stratumOfRow[placed[i]] * weights.length + partOfRow[placed[i]]]++;
  const seed = task.seed ?? 0;
  const random = seededRandom(seed);
  const kinds = findKinds(free, roots, strata);
  const problem = poseProblem(kinds, strata, { fixed, classGroups }, weights, random);
  const keys = rowKeys(frame, free, seed, task.ignored ?? []);
  for (let i = 0; roots && i < free.length; i++) {
    const row = free[i];
    const root = roots[row];
    if (root === row) continue;
    keys[2 * root] += keys[2 * row];
    keys[2 * root + 1] += keys[2 * row + 1];
  }
  deal(kinds, keys, balance(problem, !!task.group?.length, random), partOfRow);
  for (let i = 0; roots && i < free.length; i++) partOfRow[free[i]] = partOfRow[roots[free[i]]];
}

/** Gives each sample a part. The result depends on the data, the settings and the seed alone. */
export function assignParts(frame: Frame, task: SplitTask): Assignment {
  const allWeights = partWeights(task.parts);
  if (task.byTime !== undefined && (task.stratify?.length || task.quantiles?.length)) {
    throw new WinnowError(
      'bad-split',
      'Time alone decides a split by time, so it cannot be stratified too. Drop one of the two.',
    );
  }
  const roots = findRoots(frame, task);
  const partOfRow = task.fixed?.slice() ?? new Int32Array(frame.length).fill(NO_PART);
  const leftOut: LeftOut = { bridging: [], related: [], timeless: [] };
  let free = followGroups(frame, task, partOfRow, leftOut);
  const strata = findStrata(frame, task.rows, task);
  const classGroups = countClassGroups(task, roots, strata);
  const small =
    task.byTime === undefined
      ? placeSmallClasses(task, { free, roots, strata, classGroups }, partOfRow)
      : null;
  if (small) free = small.free;

  // From here on, only the parts above 0% exist, numbered from 0.
  const openParts = allWeights.flatMap((weight, part) => (weight > 0 ? [part] : []));
  const weights = openParts.map((part) => allWeights[part]);
  const openOf = allWeights.map((_, part) => openParts.indexOf(part));
  const hasPlaced = free.length < task.rows.length;
  const placed = hasPlaced
    ? keepRows(task.rows, (row) => partOfRow[row] >= 0 && openOf[partOfRow[row]] >= 0)
    : new Int32Array(0);
  const openOfRow = new Int32Array(frame.length);
  for (let i = 0; i < placed.length; i++) openOfRow[placed[i]] = openOf[partOfRow[placed[i]]];
  if (task.byTime !== undefined) {
    const own = timesOf(frame, task.byTime);
    const times = groupTimes(own, free, roots);
    free = keepRows(free, (row) => !Number.isNaN(times[row]) || leftOut.timeless.push(row) < 0);
    if (free.length === 0 && leftOut.timeless.length > 0 && !task.extending) {
      const message = `No sample to divide has a value in "${task.byTime}". Choose another column.`;
      throw new WinnowError('bad-split', message);
    }
    const ends = task.extending
      ? heldEnds(own, placed, openOfRow, weights.length)
      : periodEnds(times, free, weights);
    placeByTime(times, free, ends, openOfRow);
  } else if (free.length > 0) {
    const scope = { free, roots, strata, classGroups };
    placeAtRandom(frame, task, scope, { weights, placed, partOfRow: openOfRow });
  }
  const partOfOpen = Int32Array.from(openParts);
  for (let i = 0; i < free.length; i++) partOfRow[free[i]] = partOfOpen[openOfRow[free[i]]];
  const facts = { partOfRow, roots, strata, classGroups, leftOut, smallPart: small?.part ?? null };
  return { partOfRow, ...describeSplit(frame, task, facts) };
}

/** The library's split: the rows of each part, with exclusions skipped and copies kept together. */
export function splitRows(
  frame: Frame,
  options: SplitOptions,
): { parts: { name: string; rows: Positions }[]; warnings: string[] } {
  const rows = includedRows(frame);
  const tensor = mainTensor(frame);
  const copies = linkCopies(frame, tensor && storedCopies(tensor));
  const { partOfRow, parts, warnings } = assignParts(frame, { ...options, rows, copies });
  return {
    parts: parts.map(({ name }, part) => ({
      name,
      rows: keepRows(rows, (row) => partOfRow[row] === part),
    })),
    warnings,
  };
}
