import { z } from 'zod';
import { decisionsFor } from '../../curation/labels/decisions.ts';
import type { Column } from '../../frame/column.ts';
import { factorize } from '../../frame/factorize.ts';
import { getColumn } from '../../frame/frame.ts';
import { includedMask } from '../../frame/marks.ts';
import { parseValue } from '../../frame/parse-value.ts';
import { compareNatural, isList, valueToJson, valueToText } from '../../frame/value.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import { projectCommand } from '../define.ts';
import { selectRows } from '../selection.ts';
import { columnField } from './columns.ts';
import { loadSuggester } from './suggest.ts';

const EXAMPLES = 4;

/** Each value's first few rows, for thumbnails, and the query that finds them all. */
function locate<T extends { value: string }>(
  column: Column,
  items: readonly T[],
): (T & { rows: number[]; where: string })[] {
  const { codes, values } = factorize(column.vector);
  const rowsOf = new Map(items.map(({ value }): [string, number[]] => [value, []]));
  const listsOf = values.map((value) =>
    (isList(value) ? value : [value]).flatMap((item) => {
      const rows = rowsOf.get(valueToText(item));
      return rows ? [rows] : [];
    }),
  );
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    for (const rows of listsOf[codes[row]]) if (rows.length < EXAMPLES) rows.push(row);
  }
  const [name, { type }] = [quoteName(column.name), column];
  const holdsNumbers = values.some((value) => isList(value) && typeof value[0] === 'number');
  return items.map((item) => {
    const typed = parseValue(item.value, type !== 'list' ? type : holdsNumbers ? 'float' : 'text');
    const literal = quoteValue(typed ?? item.value);
    const where = type === 'list' ? `${literal} in ${name}` : `${name} == ${literal}`;
    return { ...item, rows: rowsOf.get(item.value) ?? [], where };
  });
}

const limit = z.number().int().min(1).default(100);

export const classes = projectCommand({
  summary: "Count a column's values among the included samples, for the Labels screen",
  input: z.object({
    column: columnField,
    search: z.string().default(''),
    order: z.enum(['count', 'name']).default('count'),
    limit,
  }),
  windowOnly: true,
  run: async ({ project }, { column, search, order, limit }) => {
    const { labelCounts } = await import('../../curation/labels/values.ts');
    const { state } = project;
    const all = labelCounts(state.frame, column, includedMask(state.frame));
    const matching = all
      .filter(({ value }) => value.toLowerCase().includes(search.toLowerCase()))
      .sort(
        (a, b) => (order === 'count' ? b.count - a.count : 0) || compareNatural(a.value, b.value),
      );
    const where = `${quoteName(column)}.isna()`;
    return {
      distinct: all.length,
      matching: matching.length,
      largest: all.reduce((most, { count }) => Math.max(most, count), 0),
      missing: { where, count: selectRows(state, { where }, 'skip').length },
      classes: locate(getColumn(state.frame, column), matching.slice(0, limit)),
    };
  },
});

export const suggestionCards = projectCommand({
  summary: 'The first suggestions with samples of each side, for the Labels screen',
  input: z.object({ column: columnField, limit }),
  windowOnly: true,
  run: async ({ project }, { column, limit }) => {
    const suggestFor = await loadSuggester();
    const { state } = project;
    const all = suggestFor(state, column);
    const shown = all.slice(0, limit);
    const members = locate(
      getColumn(state.frame, column),
      shown.flatMap((group) => group.members),
    );
    const { accepted, rejected } = decisionsFor(state.decisions, column);
    return {
      total: all.length,
      certain: all.flatMap((group) => group.members.slice(1)).filter((m) => m.certain).length,
      groups: shown.map((group) => ({
        ...group,
        members: members.splice(0, group.members.length),
      })),
      accepted: accepted.length,
      rejected,
    };
  },
});

export const cells = projectCommand({
  summary: 'The values of a few samples in every column, to compare them side by side',
  input: z.object({ rows: z.array(z.number().int().min(0)).max(2000) }),
  windowOnly: true,
  run: ({ project: { state } }, { rows }) => {
    selectRows(state, { rows }, 'keep');
    const { columns } = state.frame;
    return {
      rows,
      columns: columns.map(({ name }) => name),
      values: rows.map((row) => columns.map((column) => valueToJson(column.get(row)))),
    };
  },
});
