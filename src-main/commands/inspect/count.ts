import { z } from 'zod';
import { groupRows } from '../../frame/factorize.ts';
import { getColumn, type Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { includedMask } from '../../frame/marks.ts';
import { compareNatural, valueToJson, type Value } from '../../frame/value.ts';
import { maskToPositions, takeVector, type Positions } from '../../frame/vector.ts';
import { projectCommand } from '../define.ts';
import { columnList, selectionFields } from '../fields.ts';
import { countOnes, selectionMask } from '../selection.ts';
import { counted, formatCount, showValue, textTable } from '../words.ts';

function compareKeys(a: readonly Value[], b: readonly Value[]): number {
  for (let i = 0; i < a.length; i++) {
    const order = compareNatural(a[i], b[i]);
    if (order !== 0) return order;
  }
  return 0;
}

/** In the order of their keys, with missing last. */
function countGroups(
  frame: Frame,
  by: readonly string[],
  rows: Positions,
): { key: Json[]; count: number }[] {
  const columns = by.map((name) => getColumn(frame, name));
  const vectors = columns.map(({ vector }) =>
    rows.length === frame.length ? vector : takeVector(vector, rows),
  );
  const { sizes, firstRows } = groupRows(vectors, rows.length);
  return Array.from(firstRows, (first, group) => ({
    values: columns.map((column) => column.get(rows[first])),
    count: sizes[group],
  }))
    .sort((a, b) => compareKeys(a.values, b.values))
    .map(({ values, count }) => ({ key: values.map(valueToJson), count }));
}

export const count = projectCommand({
  summary: 'Count samples, in all or by the values of columns',
  input: z.object({
    ...selectionFields,
    by: columnList('count each combination of these columns').optional(),
  }),
  examples: [
    `winnow count birds.winnow --where "year > 2020 and season == 'Winter'"`,
    'winnow count birds.winnow --by label,site',
  ],
  run: ({ project: { state } }, { by = [], ...selection }) => {
    const mask = selectionMask(state, selection, 'keep');
    const total = countOnes(mask);
    const included = includedMask(state.frame);
    for (let row = 0; row < mask.length; row++) included[row] &= mask[row];
    return {
      count: total,
      excluded: total - countOnes(included),
      groups: by.length > 0 ? countGroups(state.frame, by, maskToPositions(mask)) : [],
    };
  },
  print: ({ count, excluded, groups }, { by = [] }) => {
    const total =
      counted(count) + (excluded > 0 ? `, ${formatCount(excluded)} of them excluded` : '');
    if (groups.length === 0) return total;
    const lines = groups.map((group) => [...group.key.map(showValue), group.count]);
    return `${textTable([[...by, 'count'], ...lines])}\n${total}`;
  },
});
