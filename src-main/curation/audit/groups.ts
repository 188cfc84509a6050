import { factorize } from '../../frame/factorize.ts';
import { mix32 } from '../../frame/random.ts';
import { gather, type Positions, type Vector } from '../../frame/vector.ts';
import { Links } from '../duplicates/links.ts';
import type { Variable } from './variable.ts';

export const FOLDS = 5;
const MOST_PAIRS = 50_000;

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
  const { codes, values } = factorize(vector);
  return { codes: gather(codes, rows), size: values.length };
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
  /** Pairs of samples from one group, end to end. */
  readonly #pairs: number[] = [];
  readonly #likeness = new WeakMap<Variable, number>();

  constructor(length: number, { codes, size }: Groups = { codes: new Int32Array(0), size: 0 }) {
    this.folds = new Uint8Array(length);
    for (let i = 0; i < length; i++) this.folds[i] = mix32(i) % FOLDS;
    // The members of each group, laid end to end from `starts[group]`.
    const starts = new Int32Array(size + 1);
    for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) starts[codes[i]]++;
    let squares = length;
    for (let group = 0; group <= size; group++) {
      squares += starts[group] * (starts[group] - 1);
      if (group > 0) starts[group] += starts[group - 1];
    }
    const members = new Int32Array(starts[size]);
    for (let i = codes.length - 1; i >= 0; i--) if (codes[i] >= 0) members[--starts[codes[i]]] = i;
    this.meanSize = length > 0 ? squares / length : 1;

    const stride = Math.ceil(length / MOST_PAIRS);
    for (let group = 0; group < size; group++) {
      const start = starts[group];
      const count = starts[group + 1] - start;
      for (let at = 0; at < count && count > 1; at++) {
        this.folds[members[start + at]] = this.folds[members[start]];
        if (mix32(start + at) % stride !== 0) continue;
        // Any other member, not the next: in a sorted table neighbours are alike without a group.
        const other = (at + 1 + (mix32(~(start + at)) % (count - 1))) % count;
        this.#pairs.push(members[start + at], members[start + other]);
      }
    }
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
