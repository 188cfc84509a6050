import type { Positions } from '../../frame/vector.ts';
import { keepRows, NO_PART } from './rows.ts';
import { partWeights, trainingPart, type Part } from './settings.ts';
import { sum } from '../sum.ts';
import { partSizes } from './sizes.ts';
import type { Strata } from './strata.ts';

/** The groups that hold each class, counted only until every part's share is a whole group. */
export function countClassGroups(
  { rows, parts }: { rows: Positions; parts: readonly Part[] },
  roots: Int32Array | null,
  { stratumOfRow, classes, classesOf }: Strata,
): Int32Array {
  const weights = partWeights(parts).filter((weight) => weight > 0);
  const enough = Math.ceil(sum(weights) / Math.min(...weights));
  const counts = new Int32Array(classes.length);
  const seen = new Map<number, Set<number>>();
  for (let i = 0, open = classes.length; i < rows.length && open > 0; i++) {
    for (const item of classesOf[stratumOfRow[rows[i]]]) {
      if (counts[item] === enough) continue;
      if (roots) {
        const groups = seen.get(item) ?? new Set<number>();
        if (groups.has(roots[rows[i]])) continue;
        seen.set(item, groups.add(roots[rows[i]]));
      }
      if (++counts[item] === enough) open--;
    }
  }
  return counts;
}

/** A class is too small when it has fewer groups than there are parts to fill. */
export function smallClasses(
  parts: readonly Part[],
  { classes }: Strata,
  classGroups: Int32Array,
): number[] {
  const open = parts.filter((part) => part.ratio > 0).length;
  return classes.flatMap(({ value }, item) => {
    return value !== null && classGroups[item] < open ? [item] : [];
  });
}

/**
 * Sends the groups that hold a class too small to split to the training part. Returns null, and
 * places none, if that would overfill it or leave too few groups for the other parts.
 */
export function placeSmallClasses(
  { parts }: { parts: readonly Part[] },
  scope: { free: Positions; roots: Int32Array | null; strata: Strata; classGroups: Int32Array },
  partOfRow: Int32Array,
): { part: number; free: Positions } | null {
  const { free, roots, strata, classGroups } = scope;
  const part = trainingPart(parts);
  const small = new Set(smallClasses(parts, strata, classGroups));
  if (part === null || small.size === 0) return null;
  const isSmall = strata.classesOf.map((items) => items.some((item) => small.has(item)));
  const rootOf = (row: number): number => (roots ? roots[row] : row);
  const isSent = new Uint8Array(partOfRow.length);
  for (const row of free) if (isSmall[strata.stratumOfRow[row]]) isSent[rootOf(row)] = 1;
  const rest = keepRows(free, (row) => isSent[rootOf(row)] === 0);
  const held = parts.map(() => 0);
  for (const index of partOfRow) if (index !== NO_PART && index < held.length) held[index]++;
  const total = held.reduce((a, b) => a + b, free.length);
  const empty = parts.filter(({ ratio }, i) => ratio > 0 && i !== part && held[i] === 0).length;
  const overfills = free.length - rest.length > partSizes(total, partWeights(parts))[part];
  if (overfills || keepRows(rest, (row) => rootOf(row) === row).length < empty) return null;
  for (const row of free) if (isSent[rootOf(row)]) partOfRow[row] = part;
  return { part, free: rest };
}
