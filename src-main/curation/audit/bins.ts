import { mix32 } from '../../frame/random.ts';
import { dateToText } from '../../frame/value.ts';
import { numberToValue, type NumberVector, type Positions } from '../../frame/vector.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import { missingLevel, type Level, type Variable } from './variable.ts';

const MOST_SAMPLED = 20_000;

/** The values of `rows` in order, without the missing; of many rows, a fixed, even sample. */
export function sortedSample({ numbers }: NumberVector, rows: Positions): Float64Array {
  const stride = Math.ceil(rows.length / MOST_SAMPLED);
  const sample = new Float64Array(stride && Math.floor(rows.length / stride));
  // The offset varies, or a column that repeats with the stride would show one value.
  for (let i = 0; i < sample.length; i++)
    sample[i] = numbers[rows[i * stride + (mix32(i) % stride)]];
  return sample.filter((number) => !Number.isNaN(number)).sort();
}

export function countDistinct(sorted: Float64Array): number {
  let count = Math.min(1, sorted.length);
  for (let i = 1; i < sorted.length; i++) if (sorted[i] !== sorted[i - 1]) count++;
  return count;
}

/** The least value of each bin but the first. A value that fills several bins gets one to itself. */
function quantileEdges(sorted: Float64Array, bins: number): number[] {
  const edges: number[] = [];
  let at = 0;
  for (let bin = 1; bin < bins; bin++) {
    const floor = edges.at(-1) ?? sorted[0];
    at = Math.max(at, Math.floor((bin * sorted.length) / bins));
    if (bin > 1 && sorted[Math.floor((bin * sorted.length) / bins)] < floor) continue;
    while (at < sorted.length && sorted[at] <= floor) at++;
    if (at < sorted.length) edges.push(sorted[at]);
  }
  return edges;
}

/** The edges with as few digits as keep them apart. */
function edgeNames(type: NumberVector['type'], edges: readonly number[]): string[] {
  const forms: ((edge: number) => string)[] =
    type === 'date'
      ? [10, 30].map((length) => (edge) => dateToText(new Date(edge)).slice(0, length))
      : (type === 'float' ? [4, 8, 17] : [17]).map(
          (digits) => (edge) => String(Number(edge.toPrecision(digits))),
        );
  const names = forms.map((form) => edges.map(form));
  return names.find((texts) => new Set(texts).size === edges.length) ?? edges.map(String);
}

/** A level for each of at most `bins` ranges that hold about as many samples each. */
export function byQuantile(
  name: string,
  vector: NumberVector,
  rows: Positions,
  bins: number,
  sorted = sortedSample(vector, rows),
): Variable {
  const edges = Float64Array.from(quantileEdges(sorted, bins));
  const { numbers, type } = vector;
  const missing = edges.length + 1;
  const counts = new Int32Array(missing + 1);
  const codes = new Uint16Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const number = numbers[rows[i]];
    let bin = Number.isNaN(number) ? missing : 0;
    for (let edge = 0; edge < edges.length; edge++) bin += +(number >= edges[edge]);
    counts[(codes[i] = bin)]++;
  }
  const texts = edgeNames(type, [...edges]);
  const literals = [...edges].map((edge) => quoteValue(numberToValue(type, edge)));
  const column = quoteName(name);
  const describe = (bin: number): [string, string] => {
    if (edges.length === 0) return ['any', `${column}.notna()`];
    if (bin === 0)
      return [`${type === 'date' ? 'before' : 'under'} ${texts[0]}`, `${column} < ${literals[0]}`];
    if (bin === edges.length)
      return [`from ${texts[bin - 1]}`, `${column} >= ${literals[bin - 1]}`];
    const range = `${literals[bin - 1]} <= ${column} < ${literals[bin]}`;
    return [`${texts[bin - 1]} to ${texts[bin]}`, range];
  };
  const levels = Array.from({ length: missing }, (_, bin): Level => {
    const [text, where] = describe(bin);
    return { name: text, where, count: counts[bin] };
  });
  levels.push(...missingLevel(name, counts[missing]));
  return { name, levels, rows, codes, missing: counts[missing] > 0 ? missing : -1, isBinned: true };
}
