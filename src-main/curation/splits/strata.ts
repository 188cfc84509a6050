import type { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorizeSorted, groupRows, type Factors } from '../../frame/factorize.ts';
import { getColumn, type Frame } from '../../frame/frame.ts';
import { compareNatural, isList, valueKey, valueToText, type Value } from '../../frame/value.ts';
import { codedVector, numberToValue, takeVector } from '../../frame/vector.ts';
import type { NumberVector, Positions } from '../../frame/vector.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import type { SplitOptions } from './settings.ts';

const DEFAULT_BINS = 5;
const MOST_VALUES_AS_CLASSES = 20;
const FEWEST_SAMPLES_PER_INTEGER = 10;

export type StrataOptions = Pick<SplitOptions, 'stratify' | 'quantiles' | 'bins'>;

/** One value, quantile or label of a column, and its query. A null `value` is the missing ones. */
export type SplitClass = { column: string; value: string | null; where: string };

/** Quantiles have the lowest value of each. */
type Levels = Factors & { edges?: Value[] };

/** What a split keeps in proportion. A stratum is the rows that agree in every such column. */
export interface Strata {
  /** By row; meaningful for the rows that were asked for. */
  readonly stratumOfRow: Int32Array;
  readonly classes: readonly SplitClass[];
  /** The classes that each stratum belongs to. */
  readonly classesOf: readonly (readonly number[])[];
  /** True when the strata are the classes themselves, or there are no classes. */
  readonly isSimple: boolean;
}

function quantileFactors({ type, numbers }: NumberVector, bins: number): Levels {
  // Missing values sort last.
  const all = numbers.toSorted();
  const sorted = all.subarray(0, all.findLastIndex((number) => !Number.isNaN(number)) + 1);
  const starts = Array.from({ length: bins }, (_, bin) => {
    return sorted[Math.floor((bin * sorted.length) / bins)];
  });
  const edges = sorted.length > 0 ? [...new Set(starts)] : [];
  const codes = new Int32Array(numbers.length);
  for (let i = 0; i < codes.length; i++) {
    let bin = edges.length - 1;
    while (bin >= 0 && !(numbers[i] >= edges[bin])) bin--;
    codes[i] = bin;
  }
  const show = (number: number): string =>
    valueToText(numberToValue(type, type === 'float' ? Number(number.toPrecision(6)) : number));
  const values = edges.map((edge, bin) =>
    bin + 1 < edges.length ? `${show(edge)} to under ${show(edges[bin + 1])}` : `${show(edge)} up`,
  );
  return { codes, values, edges: edges.map((edge) => numberToValue(type, edge)) };
}

/** Measurements are stratified by quantile; numbers that recur are classes. */
function isMeasurement({ type, numbers }: NumberVector, isLabel: boolean): boolean {
  if (type === 'boolean' || (isLabel && numbers.every((n) => !(Math.abs(n % 1) > 0)))) return false;
  const most =
    type === 'integer'
      ? Math.max(MOST_VALUES_AS_CLASSES, numbers.length / FEWEST_SAMPLES_PER_INTEGER)
      : MOST_VALUES_AS_CLASSES;
  const seen = new Set<number>();
  for (let i = 0; i < numbers.length && seen.size <= most; i++) seen.add(numbers[i]);
  return seen.size > most;
}

function factorsOf(frame: Frame, column: Column, rows: Positions, options: StrataOptions): Levels {
  const vector = rows.length === frame.length ? column.vector : takeVector(column.vector, rows);
  const asked = options.quantiles?.includes(column.name);
  if (vector.layout === 'numbers') {
    if (asked || isMeasurement(vector, column.name === frame.roles.label))
      return quantileFactors(vector, options.bins ?? DEFAULT_BINS);
  } else if (asked) {
    throw new WinnowError(
      'bad-split',
      `Column "${column.name}" holds ${column.type}, which has no quantiles. Give it to --stratify.`,
    );
  }
  return factorizeSorted(vector);
}

/** Numbers the combinations of codes in sorted order, so that row order cannot show. */
function combine(factors: Factors[], length: number): { codes: Int32Array; keys: number[][] } {
  if (factors.length === 0) return { codes: new Int32Array(length), keys: [[]] };
  if (factors.length === 1 && !factors[0].codes.includes(-1))
    return { codes: factors[0].codes, keys: factors[0].values.map((_, code) => [code]) };
  const vectors = factors.map(({ codes, values }) => codedVector('text', codes, values));
  const { groupOfRow: codes, firstRows } = groupRows(vectors, length);
  const examples = firstRows.slice().sort((a, b) => {
    for (const factor of factors) {
      if (factor.codes[a] !== factor.codes[b]) return factor.codes[a] - factor.codes[b];
    }
    return 0;
  });
  const ranks = new Int32Array(examples.length);
  examples.forEach((example, rank) => (ranks[codes[example]] = rank));
  for (let i = 0; i < length; i++) codes[i] = ranks[codes[i]];
  return { codes, keys: Array.from(examples, (row) => factors.map((factor) => factor.codes[row])) };
}

/** A column's classes in order, and those of each code; index 0 is the missing value. */
function classesOfColumn({ codes, values }: Factors): { names: Value[]; ofCode: number[][] } {
  const missing = codes.includes(-1) ? [null] : [];
  if (!values.some(isList)) {
    const ofCode = [[values.length], ...values.map((_, code) => [code])];
    return { names: [...values, ...missing], ofCode };
  }
  const lists = [[], ...values] as Value[][];
  const distinct = new Map(lists.flat().map((item) => [valueKey(item), item]));
  const names = [...distinct.values()].sort(compareNatural);
  const indexes = new Map(names.map((item, index) => [valueKey(item), index]));
  const ofCode = lists.map((list) => [...new Set(list.map((v) => indexes.get(valueKey(v)) ?? 0))]);
  return { names, ofCode };
}

function classQuery({ name, type }: Column, value: Value, range?: Value[]): string {
  const column = quoteName(name);
  if (value === null) return `${column}.isna()`;
  if (type === 'list') return `${quoteValue(value)} in ${column}`;
  if (!range) return `${column} == ${quoteValue(value)}`;
  const [low, high] = range.map(quoteValue);
  return range.length > 1 ? `${low} <= ${column} < ${high}` : `${column} >= ${low}`;
}

export function findStrata(frame: Frame, rows: Positions, options: StrataOptions): Strata {
  const names = [...new Set([...(options.stratify ?? []), ...(options.quantiles ?? [])])];
  const columns = names.map((name) => getColumn(frame, name));
  const factors = columns.map((column) => factorsOf(frame, column, rows, options));
  const { codes, keys } = combine(factors, rows.length);
  let stratumOfRow = codes;
  if (rows.length < frame.length) {
    stratumOfRow = new Int32Array(frame.length);
    for (let i = 0; i < rows.length; i++) stratumOfRow[rows[i]] = codes[i];
  }
  const classes: SplitClass[] = [];
  const classesOf = keys.map((): number[] => []);
  factors.forEach((factor, index) => {
    const found = classesOfColumn(factor);
    keys.forEach((key, stratum) => {
      for (const item of found.ofCode[key[index] + 1])
        classesOf[stratum].push(classes.length + item);
    });
    found.names.forEach((value, at) => {
      const where = classQuery(columns[index], value, factor.edges?.slice(at, at + 2));
      const text = value === null ? null : valueToText(value);
      classes.push({ column: names[index], value: text, where });
    });
  });
  const isSimple = columns.length <= 1 && columns[0]?.type !== 'list';
  return { stratumOfRow, classes, classesOf, isSimple };
}
