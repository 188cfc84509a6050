import type { Column } from '../column.ts';
import { concatVectors } from '../combine.ts';
import type { RepeatedLabel } from '../errors.ts';
import { groupMembers, groupRows, type Grouping } from '../factorize.ts';
import { valueToText } from '../value.ts';
import { vectorLength, type Positions, type Vector } from '../vector.ts';
import { presence } from './aggregate.ts';

/** A row's key as people read it. */
export function keyText(columns: readonly Column[], row: number): string {
  const texts = columns.map((column) => valueToText(column.get(row)));
  return texts.length === 1 ? texts[0] : `(${texts.join(', ')})`;
}

/** A test for whether every part of a row's key holds a value. */
function wholeKeys(vectors: readonly Vector[]): (row: number) => boolean {
  const tests = vectors.map(presence);
  return tests.length === 1 ? tests[0] : (row) => tests.every((isPresent) => isPresent(row));
}

/**
 * For each left row, the first right row with an equal key, or -1. Keys of different types meet
 * in the wider one, so 7 matches '7'. A missing key matches nothing.
 */
export function matchKeys(left: readonly Vector[], right: readonly Vector[]): Positions {
  const [leftLength, rightLength] = [vectorLength(left[0]), vectorLength(right[0])];
  const stacked = right.map((vector, i) => concatVectors([vector, left[i]]));
  const { groupOfRow, firstRows } = groupRows(stacked, rightLength + leftLength);
  const isWhole = wholeKeys(left);
  const matches = new Int32Array(leftLength);
  for (let row = 0; row < leftLength; row++) {
    const first = firstRows[groupOfRow[rightLength + row]];
    matches[row] = first < rightLength && isWhole(row) ? first : -1;
  }
  return matches;
}

/** Each whole key that occurs twice or more, with its positions. */
export function repeatedKeys(columns: readonly Column[], known?: Grouping): RepeatedLabel[] {
  const vectors = columns.map(({ vector }) => vector);
  const grouping = known ?? groupRows(vectors, columns[0].length);
  const [rowsOf, isWhole] = [groupMembers(grouping), wholeKeys(vectors)];
  const repeats: RepeatedLabel[] = [];
  grouping.firstRows.forEach((first, group) => {
    if (grouping.sizes[group] < 2 || !isWhole(first)) return;
    repeats.push({ label: keyText(columns, first), positions: [...rowsOf(group)] });
  });
  return repeats;
}
