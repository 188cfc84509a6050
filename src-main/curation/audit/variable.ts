import type { Column } from '../../frame/column.ts';
import { factorize, type Factors } from '../../frame/factorize.ts';
import { compareNatural, isList, valueToText, type Value } from '../../frame/value.ts';
import type { Positions } from '../../frame/vector.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import { allOf, listSamples, type Finding } from './finding.ts';
import { shown } from './words.ts';

export const MOST_LEVELS = 1000;

/** One value of a column, one range, all its rare values, or missing. */
export type Level = { name: string; where: string | null; count: number; isPooled?: boolean };

/** A column cut into few levels, over the audited samples. */
export interface Variable {
  readonly name: string;
  /** In natural order, none empty, so that neither row order nor unused values can show. */
  readonly levels: readonly Level[];
  /** The audited samples, and the level of each. */
  readonly rows: Positions;
  readonly codes: Uint16Array;
  /** The level of missing values, which is the last; or -1. */
  readonly missing: number;
  readonly isBinned: boolean;
}

export function valueName(value: Value): string {
  return value === null ? '(missing)' : shown(valueToText(value));
}

export function whereEqual(column: string, value: Value): string | null {
  if (value === null) return `${quoteName(column)}.isna()`;
  return isList(value) ? null : `${quoteName(column)} == ${quoteValue(value)}`;
}

export function missingLevel(column: string, count: number): Level[] {
  return count > 0 ? [{ name: valueName(null), where: whereEqual(column, null), count }] : [];
}

/** How many of `rows` have each code. Missing comes first, so code n is at n + 1. */
export function tally({ codes, values }: Factors, rows: Positions): Int32Array {
  const counts = new Int32Array(values.length + 1);
  for (let i = 0; i < rows.length; i++) counts[codes[rows[i]] + 1]++;
  return counts;
}

/** A level for each value with at least `fewest` samples, the commonest if there are too many. */
export function byValue(
  column: Column,
  rows: Positions,
  fewest: number,
  counts = tally(factorize(column.vector), rows),
): Variable {
  const { name } = column;
  const { codes: source, values } = factorize(column.vector);
  const common = counts.subarray(1).filter((count) => count >= fewest);
  const least = common.length > MOST_LEVELS ? common.sort().at(-MOST_LEVELS - 1)! + 1 : fewest;
  const kept: number[] = [];
  for (let code = 0; code < values.length; code++) if (counts[code + 1] >= least) kept.push(code);
  kept.sort((a, b) => compareNatural(values[a], values[b]));
  const levels = kept.map((code): Level => {
    const value = values[code];
    return { name: valueName(value), where: whereEqual(name, value), count: counts[code + 1] };
  });
  const rare = levels.reduce((rest, { count }) => rest - count, rows.length - counts[0]);
  if (rare > 0) levels.push({ name: '(rare values)', where: null, count: rare, isPooled: true });
  const levelOf = new Uint16Array(counts.length).fill(kept.length);
  kept.forEach((code, level) => (levelOf[code + 1] = level));
  levelOf[0] = levels.length;
  const codes = new Uint16Array(rows.length);
  for (let i = 0; i < rows.length; i++) codes[i] = levelOf[source[rows[i]] + 1];
  const missing = counts[0] > 0 ? levels.length : -1;
  levels.push(...missingLevel(name, counts[0]));
  return { name, levels, rows, codes, missing, isBinned: false };
}

/** "site North", "age 20 to 30", "no site": what a level's samples have. */
export function levelPhrase({ name, levels, missing }: Variable, level: number): string {
  return level === missing ? `no ${name}` : `${name} ${levels[level].name}`;
}

/** The `count` samples that have both levels. No query names a list, so those go by position. */
export function samplesWith(
  count: number,
  [a, first]: readonly [Variable, number],
  [b, second]: readonly [Variable, number],
): Finding['samples'] {
  const where = allOf(a.levels[first].where, b.levels[second].where);
  if (where !== null) return { count, where };
  return listSamples(a.rows, (i) => a.codes[i] === first && b.codes[i] === second);
}

/** The levels that stand for a value or a range. */
export function plainLevels({ levels, missing }: Variable): number[] {
  return [...levels.keys()].filter((level) => level !== missing && !levels[level].isPooled);
}
