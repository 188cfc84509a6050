import type { Column } from './column.ts';
import type { RepeatedLabel } from './errors.ts';
import { factorize } from './factorize.ts';
import { valueToText } from './value.ts';

/** Each id that occurs twice or more, with its positions. Missing ids and excluded rows do not count. */
export function repeatedLabels(ids: Column, excluded?: Column): RepeatedLabel[] {
  const { codes, values } = factorize(ids.vector);
  const reasons = excluded && factorize(excluded.vector).codes;
  const counts = new Int32Array(values.length);
  const countsHere = (row: number): boolean => codes[row] >= 0 && !(reasons && reasons[row] >= 0);
  for (let row = 0; row < codes.length; row++) if (countsHere(row)) counts[codes[row]]++;
  const repeats = new Map<number, RepeatedLabel>();
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (!countsHere(row) || counts[code] < 2) continue;
    const repeat = repeats.get(code) ?? { label: valueToText(values[code]), positions: [] };
    repeat.positions.push(row);
    repeats.set(code, repeat);
  }
  return [...repeats.values()];
}
