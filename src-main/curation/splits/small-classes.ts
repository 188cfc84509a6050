import type { Positions } from '../../frame/vector.ts';
import { keepRows, NO_PART } from './rows.ts';
import { partWeights, trainingPart, type Part } from './settings.ts';
import { partSizes } from './sizes.ts';
import type { Strata } from './strata.ts';

/** The number of groups that hold each class. */
export function countClassGroups(
  rows: Positions,
  roots: Int32Array | null,
  { stratumOfRow, classes, classesOf }: Strata,
): Int32Array {
  const counts = new Int32Array(classes.length);
  if (classes.length === 0) return counts;
  if (!roots) {
    const sizes = new Int32Array(classesOf.length);
    for (let i = 0; i < rows.length; i++) sizes[stratumOfRow[rows[i]]]++;
    classesOf.forEach((items, stratum) =>
      items.forEach((item) => (counts[item] += sizes[stratum])),
    );
    return counts;
  }
  // Each group's members as a chain that starts at its root.
  const next = new Int32Array(roots.length).fill(-1);
  for (let i = 0; i < rows.length; i++) {
    const [row, root] = [rows[i], roots[rows[i]]];
    if (row === root) continue;
    next[row] = next[root];
    next[root] = row;
  }
  const lastGroup = new Int32Array(classes.length).fill(-1);
  for (let i = 0; i < rows.length; i++) {
    const root = rows[i];
    for (let row = roots[root] === root ? root : -1; row >= 0; row = next[row]) {
      const items = classesOf[stratumOfRow[row]];
      for (let j = 0; j < items.length; j++) {
        if (lastGroup[items[j]] !== root) counts[items[j]]++;
        lastGroup[items[j]] = root;
      }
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
