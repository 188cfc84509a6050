import { WinnowError } from '../errors.ts';
import { factorize, factorizeSorted, groupMembers, type Grouping } from '../factorize.ts';
import { compareValues } from '../value.ts';
import { numberVector, takeVector, valueAt, vectorOf } from '../vector.ts';
import type { Positions, Vector } from '../vector.ts';
import type { Aggregate } from './choices.ts';

type Reducer = (vector: Vector, grouping: Grouping) => Vector;

/** A test for whether a row holds a value. */
export function presence(vector: Vector): (row: number) => boolean {
  if (vector.layout === 'codes') return (row) => vector.codes[row] >= 0;
  return (row) => !Number.isNaN(vector.numbers[row]);
}

function numbersOf(vector: Vector): Float64Array {
  if (vector.layout === 'numbers') return vector.numbers;
  const numbers = vector.dictionary.map(Number);
  return Float64Array.from(vector.codes, (code) => (code < 0 ? NaN : numbers[code]));
}

function counts(vector: Vector, { groupOfRow, sizes }: Grouping): Float64Array {
  const [result, isPresent] = [new Float64Array(sizes.length), presence(vector)];
  for (let row = 0; row < groupOfRow.length; row++) if (isPresent(row)) result[groupOfRow[row]]++;
  return result;
}

/** Kahan's summation, as pandas uses for groups. */
function sums(numbers: Float64Array, { groupOfRow, sizes }: Grouping): Float64Array {
  const [totals, errors] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  for (let row = 0; row < numbers.length; row++) {
    if (Number.isNaN(numbers[row])) continue;
    const group = groupOfRow[row];
    const term = numbers[row] - errors[group];
    const total = totals[group] + term;
    errors[group] = Number.isFinite(total) ? total - totals[group] - term : 0;
    totals[group] = total;
  }
  return totals;
}

const sum: Reducer = (vector, grouping) => {
  const numbers = numbersOf(vector);
  if (vector.type === 'float') return numberVector('float', sums(numbers, grouping));
  const magnitude = numbers.reduce((total, number) => total + (Math.abs(number) || 0), 0);
  if (Number.isSafeInteger(magnitude)) return numberVector('integer', sums(numbers, grouping));
  const totals = Array.from(grouping.sizes, () => 0n);
  grouping.groupOfRow.forEach((group, row) => {
    totals[group] += BigInt((valueAt(vector, row) ?? 0) as number | bigint);
  });
  const fits = totals.every((total) => BigInt.asIntN(64, total) === total);
  return fits ? vectorOf(totals, 'integer') : vectorOf(totals.map(Number), 'float');
};

function averages(vector: Vector, numbers: Float64Array): Vector {
  return vector.type === 'date'
    ? numberVector('date', numbers.map(Math.round))
    : numberVector('float', numbers);
}

const mean: Reducer = (vector, grouping) => {
  const present = counts(vector, grouping);
  return averages(
    vector,
    sums(numbersOf(vector), grouping).map((total, group) => total / present[group]),
  );
};

const median: Reducer = (vector, grouping) => {
  const [numbers, rowsOf] = [numbersOf(vector), groupMembers(grouping)];
  const middles = counts(vector, grouping).map((count, group) => {
    // Missing values sort last, beyond `count`.
    const sorted = Float64Array.from(rowsOf(group), (row) => numbers[row]).sort();
    return count === 0 ? NaN : (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
  });
  return averages(vector, middles);
};

/** For each group, the row with a value that `beats` every earlier one; -1 if all are missing. */
function bestRows(
  vector: Vector,
  { groupOfRow, sizes }: Grouping,
  beats: (row: number, best: number) => boolean,
): Positions {
  const [best, isPresent] = [new Int32Array(sizes.length).fill(-1), presence(vector)];
  for (let row = 0; row < groupOfRow.length; row++) {
    const group = groupOfRow[row];
    if (isPresent(row) && (best[group] < 0 || beats(row, best[group]))) best[group] = row;
  }
  return best;
}

function extreme(sign: 1 | -1): Reducer {
  return (vector, grouping) => {
    const ranks =
      vector.layout === 'numbers' ? vector.numbers : factorizeSorted(vector, compareValues).codes;
    const beats = (row: number, best: number): boolean => sign * ranks[row] > sign * ranks[best];
    return takeVector(vector, bestRows(vector, grouping, beats));
  };
}

function distinctCounts(vector: Vector, grouping: Grouping): Float64Array {
  const [{ codes, values }, rowsOf] = [factorize(vector), groupMembers(grouping)];
  const lastSeenIn = new Int32Array(values.length).fill(-1);
  return Float64Array.from(grouping.sizes, (_, group) => {
    let count = 0;
    for (const row of rowsOf(group)) {
      if (codes[row] < 0 || lastSeenIn[codes[row]] === group) continue;
      lastSeenIn[codes[row]] = group;
      count++;
    }
    return count;
  });
}

const list: Reducer = (vector, grouping) => {
  const rowsOf = groupMembers(grouping);
  const lists = Array.from(grouping.sizes, (_, group) =>
    Array.from(rowsOf(group), (row) => valueAt(vector, row)),
  );
  return vectorOf(lists, 'list');
};

const REDUCERS: Record<Aggregate, Reducer> = {
  count: (vector, grouping) => numberVector('integer', counts(vector, grouping)),
  nunique: (vector, grouping) => numberVector('integer', distinctCounts(vector, grouping)),
  sum,
  mean,
  median,
  min: extreme(-1),
  max: extreme(1),
  first: (vector, grouping) =>
    takeVector(
      vector,
      bestRows(vector, grouping, () => false),
    ),
  last: (vector, grouping) =>
    takeVector(
      vector,
      bestRows(vector, grouping, () => true),
    ),
  list,
};

export function supportsAggregate({ type }: Pick<Vector, 'type'>, rule: Aggregate): boolean {
  if (rule !== 'sum' && rule !== 'mean' && rule !== 'median') return true;
  return type !== 'text' && type !== 'list' && (type !== 'date' || rule !== 'sum');
}

/** One value for each group. As in pandas, every rule but `list` skips missing values. */
export function aggregateValues(
  { name, vector }: { name: string; vector: Vector },
  grouping: Grouping,
  rule: Aggregate,
): Vector {
  if (!Object.hasOwn(REDUCERS, rule)) {
    const known = Object.keys(REDUCERS).join(', ');
    throw new WinnowError('usage', `There is no rule "${rule}". Choose from: ${known}.`);
  }
  if (!supportsAggregate(vector, rule)) {
    throw new WinnowError(
      'wrong-type',
      `Column "${name}" holds ${vector.type} values, which have no ${rule}. ` +
        'Cast it to numbers, or choose first, last or list.',
    );
  }
  return REDUCERS[rule](vector, grouping);
}
