import { z } from 'zod';
import { decisionsFor } from '../../curation/labels/decisions.ts';
import { amongIncluded, matchingQuery } from '../../curation/labels/matching.ts';
import { Column } from '../../frame/column.ts';
import { factorize } from '../../frame/factorize.ts';
import { getColumn, take, type Frame } from '../../frame/frame.ts';
import { includedMask } from '../../frame/marks.ts';
import { parseValue } from '../../frame/parse-value.ts';
import { compareNatural, isList, valueToJson, valueToText } from '../../frame/value.ts';
import { projectCommand } from '../define.ts';
import { columnList } from '../fields.ts';
import { selectRows } from '../selection.ts';
import { columnField } from './columns.ts';
import { parseRules, ruleList } from './groups.ts';
import { loadSuggester } from './suggest.ts';

const EXAMPLES = 3;
/** Comparing more values, as of an id column, would hold up the window for seconds. */
const MOST_COMPARED_UNASKED = 100_000;
/** More of a list than a cell on screen can hold. */
const ITEMS_SHOWN = 100;

/** Each value's first few rows, for thumbnails, and the query that finds them all. */
function locate<T extends { value: string }>(
  frame: Frame,
  name: string,
  items: readonly T[],
  mask?: Uint8Array,
): (T & { rows: number[]; where: string })[] {
  const { type, vector } = getColumn(frame, name);
  const { codes, values } = factorize(vector);
  const rowsOf = new Map(items.map(({ value }): [string, number[]] => [value, []]));
  const listsOf = values.map((value) =>
    (isList(value) ? value : [value]).flatMap((item) => {
      const rows = rowsOf.get(valueToText(item));
      return rows ? [rows] : [];
    }),
  );
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0 || mask?.[row] === 0) continue;
    for (const rows of listsOf[codes[row]]) if (rows.length < EXAMPLES) rows.push(row);
  }
  const holdsNumbers = values.some((value) => isList(value) && typeof value[0] === 'number');
  return items.map((item) => {
    const typed = parseValue(item.value, type !== 'list' ? type : holdsNumbers ? 'float' : 'text');
    const query = matchingQuery(frame, [[name, typed ?? item.value]]);
    const where = mask ? amongIncluded(frame, query) : query;
    return { ...item, rows: rowsOf.get(item.value) ?? [], where };
  });
}

/** As sorting and slicing, but most of a long list takes one comparison for each item. */
function firstInOrder<T>(items: readonly T[], count: number, compare: (a: T, b: T) => number): T[] {
  let best: T[] = [];
  let last: T | undefined;
  for (const item of items) {
    if (last !== undefined && compare(item, last) >= 0) continue;
    if (best.push(item) < 2 * count) continue;
    best = best.sort(compare).slice(0, count);
    last = best.at(-1);
  }
  return best.sort(compare).slice(0, count);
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
    const [{ frame }, included] = [state, includedMask(state.frame)];
    const all = labelCounts(frame, column, included);
    const sought = search.toLowerCase();
    const matching = sought ? all.filter(({ value }) => value.toLowerCase().includes(sought)) : all;
    const shown = firstInOrder(
      matching,
      limit,
      (a, b) => (order === 'count' ? b.count - a.count : 0) || compareNatural(a.value, b.value),
    );
    const where = amongIncluded(frame, matchingQuery(frame, [[column, null]]));
    return {
      distinct: all.length,
      matching: matching.length,
      largest: all.reduce((most, { count }) => Math.max(most, count), 0),
      missing: { where, count: selectRows(state, { where }, 'skip').length },
      classes: locate(frame, column, shown, included),
    };
  },
});

export const suggestionCards = projectCommand({
  summary: 'The first suggestions with samples of each side, for the Labels screen',
  input: z.object({ column: columnField, limit, evenIfMany: z.boolean().default(false) }),
  windowOnly: true,
  run: async ({ project }, { column, limit, evenIfMany }) => {
    const suggestFor = await loadSuggester();
    const { state } = project;
    const { type, vector } = getColumn(state.frame, column);
    const isSkipped =
      !evenIfMany && type === 'text' && factorize(vector).values.length > MOST_COMPARED_UNASKED;
    const all = isSkipped ? [] : suggestFor(state, column);
    const shown = all.slice(0, limit);
    const members = locate(
      state.frame,
      column,
      shown.flatMap((group) => group.members),
    );
    const { rejected } = decisionsFor(state.decisions, column);
    return {
      isSkipped,
      total: all.length,
      certain: all.flatMap((group) => group.members.slice(1)).filter((m) => m.certain).length,
      groups: shown.map((group) => ({
        ...group,
        members: members.splice(0, group.members.length),
      })),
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

export const groupTable = projectCommand({
  summary: 'The first groups of included samples with their summaries, for the Labels screen',
  input: z.object({ by: columnList('the groups'), with: ruleList('the summaries'), limit }),
  windowOnly: true,
  run: async ({ project: { state } }, { by, limit, ...input }) => {
    const { aggregateValues } = await import('../../frame/operations/aggregate.ts');
    const { sortedGroups } = await import('../../frame/operations/groups.ts');
    const frame = take(state.frame, selectRows(state, {}, 'skip'));
    const grouping = sortedGroups(frame, by);
    const keys = by.map((name) => getColumn(frame, name).take(grouping.firstRows));
    const summaries = parseRules(input.with).map(([name, rule]) =>
      Column.of(`${name} (${rule})`, aggregateValues(getColumn(frame, name), grouping, rule)),
    );
    const shown = [...keys, ...summaries];
    return {
      total: grouping.sizes.length,
      headings: shown.map(({ name, type }) => {
        return { name, isNumber: type === 'integer' || type === 'float' };
      }),
      groups: Array.from(grouping.sizes.subarray(0, limit), (size, group) => {
        const key = keys.map((column) => [column.name, column.get(group)] as const);
        const values = shown.map((column) => {
          const value = column.get(group);
          return valueToJson(isList(value) ? value.slice(0, ITEMS_SHOWN) : value);
        });
        return { values, size, where: amongIncluded(frame, matchingQuery(frame, key)) };
      }),
    };
  },
});
