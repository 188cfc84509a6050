import { Links } from './links.ts';
import { MOST_STRICT } from './strictness.ts';

export type Progress = (phase: string, done: number, total: number | null) => void;

/** A member may be this much less like its group's leader than like its nearest member. */
const LEADER_SLACK = 10;

/** The highest strictness at which two items are still duplicates; below 0 if they never are. */
type Grader = (a: number, b: number) => number;

/** Triples of two items and the strictness up to which they are in one group. */
export type Merges = Float64Array;

export type Pair = [a: number, b: number, grade: number];

/**
 * Builds groups from the strictest level down, so that one search serves every strictness. Every
 * member must resemble its group's leader itself: a chain of small differences cannot grow.
 */
export function mergeGroups(
  count: number,
  pairs: readonly Pair[],
  grade: Grader,
  progress: Progress,
): Merges {
  const levels = Array.from({ length: MOST_STRICT + 1 }, (): Pair[] => []);
  const known = new Map<number, number>();
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  for (const pair of pairs) {
    if (pair[2] >= 0) levels[Math.floor(pair[2])].push(pair);
    known.set(keyOf(pair[0], pair[1]), pair[2]);
  }
  const gradeOnce = (a: number, b: number): number => {
    const found = known.get(keyOf(a, b)) ?? grade(a, b);
    known.set(keyOf(a, b), found);
    return found;
  };
  const links = new Links(count);
  /** By root; the first member is the leader. */
  const groups = new Map<number, number[]>();
  const merges: number[] = [];
  for (let level = MOST_STRICT; level >= 0; level--) {
    progress('Forming groups', MOST_STRICT - level, MOST_STRICT);
    for (const [a, b, own] of levels[level].sort((x, y) => y[2] - x[2])) {
      const roots = [links.root(a), links.root(b)];
      if (roots[0] === roots[1]) continue;
      const [large, small] = roots
        .map((root) => groups.get(root) ?? [root])
        .sort((x, y) => y.length - x.length);
      let allowed = own;
      for (let i = 0; i < small.length && allowed >= level; i++)
        allowed = Math.min(allowed, gradeOnce(large[0], small[i]) + LEADER_SLACK);
      if (allowed < level) {
        if (allowed >= 0) levels[Math.floor(allowed)].push([a, b, allowed]);
        continue;
      }
      for (const member of small) large.push(member);
      for (const root of roots) groups.delete(root);
      links.join(a, b);
      groups.set(links.root(a), large);
      merges.push(a, b, allowed);
    }
  }
  return Float64Array.from(merges);
}
