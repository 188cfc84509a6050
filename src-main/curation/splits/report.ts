import { roleColumn, type Frame } from '../../frame/frame.ts';
import { valueToText } from '../../frame/value.ts';
import type { SplitTask } from './assign.ts';
import { TOLERANCE } from './balance.ts';
import { timesOf } from './by-time.ts';
import { partWeights } from './settings.ts';
import { sum } from '../sum.ts';
import { partSizes } from './sizes.ts';
import { smallClasses } from './small-classes.ts';
import type { SplitClass, Strata } from './strata.ts';
import { tallyParts, type ClassCounts } from './tally.ts';

/** Rows that got no part: they link two parts, share a group with a held part, or have no time. */
export type LeftOut = { bridging: number[]; related: number[]; timeless: number[] };

export interface SplitReport {
  /** `share` is the part's target among the samples that the ratios divide; null for a held part. */
  readonly parts: { name: string; count: number; share: number | null }[];
  readonly classes: ClassCounts[];
  readonly groups: { count: number; largest: number };
  readonly leftOut: number[];
  readonly warnings: string[];
}

interface Facts {
  partOfRow: Int32Array;
  roots: Int32Array | null;
  strata: Strata;
  classGroups: Int32Array;
  leftOut: LeftOut;
  /** Where the classes too small to split were sent, if they were. */
  smallPart: number | null;
}

const MOST_NAMED = 5;
const number = (count: number): string => count.toLocaleString('en-US');
export const samples = (count: number): string =>
  `${number(count)} sample${count === 1 ? '' : 's'}`;
const percent = (share: number): string => `${Number((100 * share).toFixed(1))}%`;
const nameOf = ({ column, value }: SplitClass): string =>
  value === null ? `missing ${column}` : `${column} "${value}"`;

function some<T>(items: readonly T[], show: (item: T) => string): string {
  const shown = items.slice(0, MOST_NAMED).map(show).join(', ');
  return items.length > MOST_NAMED
    ? `${shown} and ${number(items.length - MOST_NAMED)} more`
    : shown;
}

function leftOutWarnings(frame: Frame, task: SplitTask, leftOut: LeftOut): string[] {
  const ids = roleColumn(frame, 'id');
  const show = (row: number): string => (ids ? valueToText(ids.get(row)) : `position ${row}`);
  const reasons: [number[], string][] = [
    [leftOut.bridging, 'linking groups that lie in different parts'],
    [leftOut.related, `having a copy or a group in ${task.heldParts?.join(' or ')}`],
    [leftOut.timeless, `having no ${task.byTime}`],
  ];
  return reasons
    .filter(([rows]) => rows.length > 0)
    .map(([rows, why]) => `Left ${samples(rows.length)} out for ${why}: ${some(rows, show)}.`);
}

function sizeWarnings(task: SplitTask, { parts, groups }: SplitReport): string[] {
  const counts = task.parts.map((_, part) => parts[part].count);
  const wanted = partSizes(sum(counts), partWeights(task.parts));
  const empty = parts.filter(({ count, share }) => count === 0 && share !== 0);
  const warnings: string[] = [];
  if (empty.length > 0) {
    const lacking = task.byTime === undefined ? 'samples or groups' : 'different times';
    warnings.push(`There are too few ${lacking} to fill ${some(empty, ({ name }) => name)}.`);
  }
  const miss = (part: number): number => Math.abs(counts[part] - wanted[part]);
  const worst = counts.reduce((best, _, part) => (miss(part) > miss(best) ? part : best), 0);
  if (miss(worst) <= TOLERANCE * sum(counts)) return warnings;
  const cause =
    task.byTime !== undefined
      ? `Samples with the same ${task.byTime} stay together.`
      : task.extending
        ? 'Samples that had a part keep it.'
        : `Groups stay whole, and the largest has ${samples(groups.largest)}.`;
  const hint = task.copies && !task.group?.length ? ' These groups are copies.' : '';
  const [got, goal] = [counts[worst] / sum(counts), parts[worst].share ?? 0].map(percent);
  return [
    ...warnings,
    `${parts[worst].name} has ${got} of the samples, not ${goal}. ${cause}${hint}`,
  ];
}

function classWarnings(task: SplitTask, facts: Facts, { parts, classes }: SplitReport): string[] {
  const warnings: string[] = [];
  const small = new Set(smallClasses(task.parts, facts.strata, facts.classGroups));
  if (small.size > 0) {
    const fate =
      facts.smallPart === null ? 'so absent from some' : `so put in ${parts[facts.smallPart].name}`;
    const unit = facts.roots ? 'groups' : 'samples';
    const names = some([...small], (item) => nameOf(classes[item]));
    warnings.push(`Too small to split, with fewer ${unit} than parts, and ${fate}: ${names}.`);
  }
  const absent: string[] = [];
  const missed: { miss: number; text: string }[] = [];
  classes.forEach((item, index) => {
    const counts = item.counts.slice(0, task.parts.length);
    const total = sum(counts);
    if (small.has(index) || total === 0) return;
    const misses = counts.map((count, part) => Math.abs(count - total * (parts[part].share ?? 0)));
    const part = misses.indexOf(Math.max(...misses));
    const lacking = parts.find(({ share }, i) => share && counts[i] === 0);
    if (lacking && item.value !== null) absent.push(`${lacking.name} has no ${nameOf(item)}`);
    // A miss of less than one sample is rounding, which no split can avoid.
    if (misses[part] <= TOLERANCE * total || misses[part] < 1 + 1e-6) return;
    const [got, goal] = [counts[part] / total, parts[part].share ?? 0].map(percent);
    const text = `${nameOf(item)} has ${got} in ${parts[part].name} for ${goal}`;
    missed.push({ miss: misses[part] / total, text });
  });
  if (absent.length > 0) warnings.push(`Too rare to reach every part: ${some(absent, String)}.`);
  if (missed.length > 0) {
    missed.sort((a, b) => b.miss - a.miss);
    warnings.push(`Balance is off by more than 0.5 points: ${some(missed, ({ text }) => text)}.`);
  }
  return warnings;
}

function timeWarnings(frame: Frame, task: SplitTask, partOfRow: Int32Array): string[] {
  if (task.byTime === undefined) return [];
  const times = timesOf(frame, task.byTime);
  const ends = task.parts.map(() => -Infinity);
  for (const row of task.rows)
    if (times[row] > ends[partOfRow[row]]) ends[partOfRow[row]] = times[row];
  const before = ends.map((_, part) => Math.max(...ends.slice(0, part)));
  let early = 0;
  for (const row of task.rows) if (times[row] < before[partOfRow[row]]) early++;
  if (early === 0) return [];
  return [`The parts overlap in time, because ${samples(early)} followed a group to a later part.`];
}

function measureGroups({ rows }: SplitTask, roots: Int32Array | null): SplitReport['groups'] {
  if (!roots) return { count: rows.length, largest: 1 };
  const sizes = new Int32Array(roots.length);
  let [count, largest] = [0, 0];
  for (let i = 0; i < rows.length; i++) {
    const size = ++sizes[roots[rows[i]]];
    if (size === 1) count++;
    if (size > largest) largest = size;
  }
  return { count, largest };
}

/** Counts what came of a split, and says what could not be met. */
export function describeSplit(frame: Frame, task: SplitTask, facts: Facts): SplitReport {
  const { partOfRow, strata, leftOut } = facts;
  const weights = partWeights(task.parts);
  const targets = [
    ...task.parts.map(({ name }, i) => ({ name, share: weights[i] / sum(weights) })),
    ...(task.heldParts ?? []).map((name) => ({ name, share: null })),
  ];
  const { sizes, classes } = tallyParts(strata, task.rows, partOfRow, targets.length);
  const parts = targets.map(({ name, share }, part) => ({ name, count: sizes[part], share }));
  const report: SplitReport = {
    ...{ parts, classes, warnings: [] },
    groups: measureGroups(task, facts.roots),
    leftOut: [...leftOut.bridging, ...leftOut.related, ...leftOut.timeless],
  };
  const warnings = [
    ...leftOutWarnings(frame, task, leftOut),
    ...sizeWarnings(task, report),
    ...classWarnings(task, facts, report),
    ...timeWarnings(frame, task, partOfRow),
  ];
  return { ...report, warnings };
}
