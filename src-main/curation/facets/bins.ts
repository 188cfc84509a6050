import { factorize } from '../../frame/factorize.ts';
import type { Value } from '../../frame/value.ts';
import type { NumberVector, Vector } from '../../frame/vector.ts';
import { binEdges } from './edges.ts';

export const MISSING_BIN = 0;
export const FIRST_BIN = 1;
export const MOST_BYTE_BINS = 256;

/** Each row's bin, in one byte where the bins are few, and the size of each bin. */
export interface Bins {
  readonly ofRow: Uint8Array | Int32Array;
  readonly totals: Int32Array;
}

export type ValueBins = Bins & { readonly values: readonly Value[] };
export type RangeBins = Bins & { readonly edges: readonly number[] };

const valueBinCache = new WeakMap<Vector, ValueBins>();
const rangeBinCache = new WeakMap<Vector, RangeBins>();
const fewValuesCache = new WeakMap<Vector, Map<number, boolean>>();

function remembered<Key, T>(
  cache: { get(key: Key): T | undefined; set(key: Key, value: T): unknown },
  key: Key,
  make: () => T,
): T {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

/** One bin for each value. Worked out once for each vector. */
export function valueBins(vector: Vector): ValueBins {
  return remembered(valueBinCache, vector, () => {
    const { codes, values } = factorize(vector);
    const totals = new Int32Array(values.length + FIRST_BIN);
    const ofRow = new (totals.length <= MOST_BYTE_BINS ? Uint8Array : Int32Array)(codes.length);
    for (let row = 0; row < codes.length; row++) totals[(ofRow[row] = codes[row] + FIRST_BIN)]++;
    return { ofRow, totals, values };
  });
}

function finiteExtent(numbers: Float64Array): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    if (number < min && number > -Infinity) min = number;
    if (number > max && number < Infinity) max = number;
  }
  return min <= max ? [min, max] : [0, 0];
}

/** A histogram's bins. Infinities fall into the outer ones, whose brush is open-ended. */
export function rangeBins(vector: NumberVector): RangeBins {
  return remembered(rangeBinCache, vector, () => {
    const { numbers } = vector;
    const edges = binEdges(vector.type, ...finiteExtent(numbers));
    const limits = Float64Array.from(edges);
    const last = edges.length - 2;
    const [origin, scale] = [edges[0], (last + 1) / (edges[last + 1] - edges[0])];
    const ofRow = new Uint8Array(numbers.length);
    const totals = new Int32Array(last + 1 + FIRST_BIN);
    for (let row = 0; row < numbers.length; row++) {
      const number = numbers[row];
      // The guess is settled by the same comparisons that a query makes, so the counts agree.
      let bin = Math.max(0, Math.min(last, (number - origin) * scale)) | 0;
      while (bin > 0 && number < limits[bin]) bin--;
      while (bin < last && number >= limits[bin + 1]) bin++;
      totals[(ofRow[row] = Number.isNaN(number) ? MISSING_BIN : bin + FIRST_BIN)]++;
    }
    return { ofRow, totals, edges };
  });
}

/** Whether a column holds `most` distinct numbers or fewer. Stops at the first one too many. */
export function hasFewValues(vector: NumberVector, most: number): boolean {
  const known = remembered(fewValuesCache, vector, () => new Map<number, boolean>());
  return remembered(known, most, () => {
    const { numbers } = vector;
    const seen = new Set<number>();
    for (let row = 0; row < numbers.length && seen.size <= most; row++) {
      if (!Number.isNaN(numbers[row])) seen.add(numbers[row]);
    }
    return seen.size <= most;
  });
}
