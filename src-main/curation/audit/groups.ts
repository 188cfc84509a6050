import { factorize } from '../../frame/factorize.ts';
import { mix32 } from '../../frame/random.ts';
import { allPositions, gather, type Positions, type Vector } from '../../frame/vector.ts';
import { Links } from '../duplicates/links.ts';
import type { Variable } from './variable.ts';

export const FOLDS = 5;
const MOST_GROUPS_SAMPLED = 10_000;
const MOST_MEMBERS_SAMPLED = 100_000;

/** Each audited sample's group, below `size`, or -1 for none. Numbers may go unused. */
export type Groups = { readonly codes: Int32Array; readonly size: number };

export function groupsOf(vector: Vector, rows: Positions): Groups {
  if (vector.type === 'list') {
    // As in a split, samples that share any item belong together.
    const links = new Links(vector.codes.length);
    links.joinValues(vector, rows);
    return { codes: gather(links.roots(), rows), size: vector.codes.length };
  }
  if (vector.layout === 'numbers' && vector.type === 'integer') {
    // Numbered patients can be their own codes, which spares a table of millions of values.
    const { numbers } = vector;
    let [least, most] = [Infinity, -Infinity];
    for (let i = 0; i < rows.length; i++) {
      const number = numbers[rows[i]];
      if (number < least) least = number;
      if (number > most) most = number;
    }
    if (least <= most && most - least < 2 * numbers.length) {
      const codes = new Int32Array(rows.length);
      for (let i = 0; i < rows.length; i++) {
        const number = numbers[rows[i]];
        codes[i] = Number.isNaN(number) ? -1 : number - least;
      }
      return { codes, size: most - least + 1 };
    }
  }
  const codes = gather(vector.layout === 'codes' ? vector.codes : factorize(vector).codes, rows);
  let size = 0;
  for (let i = 0; i < codes.length; i++) if (codes[i] >= size) size = codes[i] + 1;
  return { codes, size };
}

/** Pairs from within groups, end to end. `leaders` names each sample's group by its first sample. */
function samplePairs(leaders: Int32Array, groupCount: number): number[] {
  const groupStride = Math.ceil(groupCount / MOST_GROUPS_SAMPLED);
  const isSampled = (i: number): boolean =>
    leaders[i] !== i && mix32(~leaders[i]) % groupStride === 0;
  let total = 0;
  for (let i = 0; i < leaders.length; i++) if (isSampled(i)) total++;
  const memberStride = Math.ceil(total / MOST_MEMBERS_SAMPLED);
  const groups = new Map<number, number[]>();
  for (let i = 0; i < leaders.length; i++) {
    if (!isSampled(i) || mix32(i) % memberStride !== 0) continue;
    const members = groups.get(leaders[i]);
    if (members) members.push(i);
    else groups.set(leaders[i], [leaders[i], i]);
  }
  const pairs: number[] = [];
  for (const members of groups.values()) {
    // Any other member, not the next: in a sorted table neighbours are alike without a group.
    members.forEach((member, at) => {
      const other = at + 1 + (mix32(member + members[0]) % (members.length - 1));
      pairs.push(member, members[other % members.length]);
    });
  }
  return pairs;
}

/**
 * The samples of one group tend to be alike, so they are less evidence than their number suggests.
 * This keeps a group in one fold, and tells by how much a test must be discounted.
 */
export class Clusters {
  /** Each audited sample's fold, by a hash of its place or of that of its group's first sample. */
  readonly folds: Uint8Array;
  /** The size of the group that the average sample is in. */
  readonly meanSize: number;
  readonly #pairs: readonly number[];
  readonly #likeness = new WeakMap<Variable, number>();

  constructor(length: number, groups?: Groups) {
    const leaders = allPositions(length);
    // Each group's size and first sample, side by side: with millions, every look-up is a cache miss.
    const seen = new Int32Array(2 * (groups?.size ?? 0));
    let [squares, shared] = [length, 0];
    for (let i = 0; groups && i < length; i++) {
      const at = 2 * groups.codes[i];
      if (at < 0) continue;
      const before = seen[at]++;
      if (before === 0) seen[at + 1] = i;
      if (before === 1) shared++;
      squares += 2 * before;
      leaders[i] = seen[at + 1];
    }
    this.meanSize = length > 0 ? squares / length : 1;
    this.folds = new Uint8Array(length);
    for (let i = 0; i < length; i++) this.folds[i] = mix32(leaders[i]) % FOLDS;
    this.#pairs = shared > 0 ? samplePairs(leaders, shared) : [];
  }

  /** How far beyond chance two samples of one group have the same level: 0 to 1. */
  #likenessOf(variable: Variable): number {
    let likeness = this.#likeness.get(variable);
    if (likeness !== undefined) return likeness;
    const [{ codes, levels }, pairs] = [variable, this.#pairs];
    let same = 0;
    for (let i = 0; i < pairs.length; i += 2) if (codes[pairs[i]] === codes[pairs[i + 1]]) same++;
    const chance = levels.reduce((total, { count }) => total + (count / codes.length) ** 2, 0);
    const agreement = pairs.length > 0 ? (2 * same) / pairs.length : 0;
    likeness = chance < 1 ? Math.max(0, (agreement - chance) / (1 - chance)) : 0;
    this.#likeness.set(variable, likeness);
    return likeness;
  }

  /** How many samples count as one in a test of `a` against `b`, or of `a` alone. */
  designEffect(a: Variable, b?: Variable): number {
    return 1 + (this.meanSize - 1) * this.#likenessOf(a) * (b ? this.#likenessOf(b) : 1);
  }
}
