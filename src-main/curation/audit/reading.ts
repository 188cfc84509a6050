import type { Column } from '../../frame/column.ts';
import { factorize } from '../../frame/factorize.ts';
import type { NumberVector, Positions } from '../../frame/vector.ts';
import { byQuantile, countDistinct, sortedSample } from './bins.ts';
import { byValue, tally, type Variable } from './variable.ts';

/** Values with fewer samples are pooled. */
const FEWEST_IN_LEVEL = 5;
const MOST_BINS = 10;
const FEWEST_IN_BIN = 20;
/** Numbers with up to this many values are categories; whole ones, up to `MOST_CODES`. */
const FEW_VALUES = 12;
const MOST_CODES = 50;
/** In a column of ids, under this share of the samples have a value that `COMMON` of them have. */
const LEAST_COMMON_SHARE = 0.1;
const COMMON = 10;

const isNamedId = (name: string): boolean =>
  /^index$|(^|[^\p{L}])(id|uid|uuid)$/iu.test(name) || /\p{Ll}I[dD]$/u.test(name);

function binsFor(rows: Positions): number {
  return Math.max(2, Math.min(MOST_BINS, Math.floor(rows.length / FEWEST_IN_BIN)));
}

/** A column as levels, or null for one that names samples or small groups, or holds free text. */
export function readColumn(column: Column, rows: Positions): Variable | null {
  const { name, vector } = column;
  if (vector.layout === 'numbers') {
    const sorted = sortedSample(vector, rows);
    const distinct = countDistinct(sorted);
    const isWhole = vector.type === 'integer';
    const isCoded = isWhole && distinct <= Math.min(MOST_CODES, sorted.length / FEWEST_IN_BIN);
    if (distinct > FEW_VALUES && !isCoded) {
      const isCounter =
        distinct === sorted.length && sorted[distinct - 1] - sorted[0] < 2 * column.length;
      if (isWhole && (isCounter || isNamedId(name))) return null;
      return byQuantile(name, vector, rows, binsFor(rows), sorted);
    }
  }
  const counts = tally(factorize(vector), rows);
  let [distinct, inCommon] = [0, 0];
  for (let code = 1; code < counts.length; code++) {
    if (counts[code] > 0) distinct++;
    if (counts[code] >= COMMON) inCommon += counts[code];
  }
  const isScattered = inCommon < LEAST_COMMON_SHARE * (rows.length - counts[0]);
  if ((distinct > FEW_VALUES && isScattered) || (distinct > MOST_CODES && isNamedId(name)))
    return null;
  return byValue(column, rows, FEWEST_IN_LEVEL, counts);
}

/** Whether a label is a quantity. Whole numbers are classes if few, or if they count from 0 or 1. */
export function isQuantity(vector: NumberVector, rows: Positions): boolean {
  const sorted = sortedSample(vector, rows);
  const distinct = countDistinct(sorted);
  if (vector.type === 'float' && !sorted.every(Number.isInteger)) return distinct > FEW_VALUES;
  const countsUp = Math.abs(sorted[0]) <= 1 && sorted[sorted.length - 1] < 2 * distinct;
  return distinct > 2 * FEW_VALUES && !countsUp;
}

export function readLabel(column: Column, rows: Positions): Variable {
  const { name, vector } = column;
  return vector.layout === 'numbers' && isQuantity(vector, rows)
    ? byQuantile(name, vector, rows, binsFor(rows))
    : byValue(column, rows, FEWEST_IN_LEVEL);
}
