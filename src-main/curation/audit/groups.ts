import { factorize } from '../../frame/factorize.ts';
import { mix32 } from '../../frame/random.ts';
import { gather, type Positions, type Vector } from '../../frame/vector.ts';
import type { Variable } from './variable.ts';

export const FOLDS = 5;
const MOST_PAIRS = 200_000;

/** Each audited sample's group, below `size`, or -1 for none. Numbers may go unused. */
export type Groups = { readonly codes: Int32Array; readonly size: number };

export function groupsOf(vector: Vector, rows: Positions): Groups {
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

  constructor(length: number, groups?: Groups) {
    this.folds = new Uint8Array(length);
    const latest = new Int32Array(groups?.size ?? 0);
    const sizes = new Int32Array(latest.length);
    const stride = Math.ceil(length / MOST_PAIRS);
    let squares = length;
    for (let i = 0; i < length; i++) {
      const group = groups ? groups.codes[i] : -1;
      if (group < 0 || sizes[group] === 0) this.folds[i] = mix32(i) % FOLDS;
      else {
        this.folds[i] = this.folds[latest[group]];
        if (mix32(i) % stride === 0) this.#pairs.push(latest[group], i);
      }
      if (group < 0) continue;
      squares += 2 * sizes[group]++;
      latest[group] = i;
    }
    this.meanSize = length > 0 ? squares / length : 1;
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
