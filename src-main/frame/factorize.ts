import { compareNatural, type Value } from './value.ts';
import { numberToValue, type NumberVector, type Positions, type Vector } from './vector.ts';

/** Each row's code into `values`; -1 is missing. A value may be unused. */
export interface Factors {
  readonly codes: Int32Array;
  readonly values: readonly Value[];
}

const factorCache = new WeakMap<NumberVector, Factors>();
const DENSE_RANGE = 1 << 16;

/** Any vector as codes. Free for coded vectors; cached for numbers. */
export function factorize(vector: Vector): Factors {
  if (vector.layout === 'codes') return { codes: vector.codes, values: vector.dictionary };
  let factors = factorCache.get(vector);
  if (!factors) factorCache.set(vector, (factors = factorizeNumbers(vector)));
  return factors;
}

function factorizeNumbers({ type, numbers }: NumberVector): Factors {
  const codes = new Int32Array(numbers.length);
  const values: Value[] = [];
  // Small whole numbers, the usual labels and years, skip the hash table.
  const dense = new Int32Array(DENSE_RANGE).fill(-1);
  const sparse = new Map<number, number>();
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row];
    const isDense = (number & (DENSE_RANGE - 1)) === number;
    let code = isDense ? dense[number] : (sparse.get(number) ?? -1);
    if (code < 0 && !Number.isNaN(number)) {
      code = values.push(numberToValue(type, number)) - 1;
      if (isDense) dense[number] = code;
      else sparse.set(number, code);
    }
    codes[row] = code;
  }
  return { codes, values };
}

/** As `factorize`, with only the values in use, in `compare` order: row order cannot show. */
export function factorizeSorted(
  vector: Vector,
  compare: (a: Value, b: Value) => number = compareNatural,
): Factors {
  const { codes, values } = factorize(vector);
  const used = new Uint8Array(values.length + 1);
  for (let row = 0; row < codes.length; row++) used[codes[row] + 1] = 1;
  const order: number[] = [];
  for (let code = 0; code < values.length; code++) if (used[code + 1]) order.push(code);
  order.sort((a, b) => compare(values[a], values[b]));
  const rank = new Int32Array(values.length + 1).fill(-1);
  order.forEach((code, index) => (rank[code + 1] = index));
  const ranked = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) ranked[row] = rank[codes[row] + 1];
  return { codes: ranked, values: order.map((code) => values[code]) };
}

/** Every row in exactly one group. Missing is a key of its own. */
export interface Grouping {
  readonly groupOfRow: Int32Array;
  readonly sizes: Int32Array;
  /** Each group's first row, from which its key is read. */
  readonly firstRows: Positions;
}

/** Groups rows by their values in all `vectors`, numbered in first-seen order. */
export function groupRows(vectors: readonly Vector[], length: number): Grouping {
  const groupOfRow = new Int32Array(length);
  let count = Math.min(length, 1);
  for (const vector of vectors) count = refine(groupOfRow, count, factorize(vector));
  const sizes = new Int32Array(count);
  const firstRows = new Int32Array(count);
  for (let row = 0; row < length; row++) {
    if (sizes[groupOfRow[row]]++ === 0) firstRows[groupOfRow[row]] = row;
  }
  return { groupOfRow, sizes, firstRows };
}

function refine(groups: Int32Array, groupCount: number, { codes, values }: Factors): number {
  const width = values.length + 1;
  const fitsTable = groupCount * width <= Math.max(DENSE_RANGE, 2 * groups.length + 2);
  const table = fitsTable ? new Int32Array(groupCount * width).fill(-1) : null;
  const sparse = new Map<number, number>();
  let count = 0;
  for (let row = 0; row < groups.length; row++) {
    const key = groups[row] * width + codes[row] + 1;
    let group = table ? table[key] : (sparse.get(key) ?? -1);
    if (group < 0) {
      group = count++;
      if (table) table[key] = group;
      else sparse.set(key, group);
    }
    groups[row] = group;
  }
  return count;
}

/** A function from a group to its rows, in row order. All groups share one array. */
export function groupMembers({ groupOfRow, sizes }: Grouping): (group: number) => Positions {
  const ends = new Int32Array(sizes.length);
  for (let group = 1; group < sizes.length; group++)
    ends[group] = ends[group - 1] + sizes[group - 1];
  const rows = new Int32Array(groupOfRow.length);
  for (let row = 0; row < rows.length; row++) rows[ends[groupOfRow[row]]++] = row;
  return (group) => rows.subarray(ends[group] - sizes[group], ends[group]);
}
