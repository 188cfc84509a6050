import { z } from 'zod';
import { Column } from '../../frame/column.ts';
import { getColumn } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { EXCLUDED, findMark, TAGS } from '../../frame/marks.ts';
import { valueToJson } from '../../frame/value.ts';
import { allPositions, missingVector, numberVector } from '../../frame/vector.ts';
import type { ProjectState } from '../../store/state.ts';
import { projectCommand } from '../define.ts';
import { columnList, selectionFields } from '../fields.ts';
import { selectRows } from '../selection.ts';

const input = z.object({
  ...selectionFields,
  columns: columnList('only these columns, in this order').optional(),
  limit: z.number().int().min(0).optional().describe('only the first N samples'),
  marks: z.boolean().optional().describe('add _position, _tags and _excluded (the reason)'),
  raw: z
    .boolean()
    .optional()
    .describe('in CSV, put no apostrophe before text that looks like a formula'),
});

type Table = { columns: Column[]; length: number };

function chooseTable(state: ProjectState, choice: z.output<typeof input>): Table {
  const { frame } = state;
  const rows = selectRows(state, choice, 'keep').subarray(0, choice.limit);
  const chosen =
    choice.columns && [...new Set(choice.columns)].map((name) => getColumn(frame, name));
  const columns = (chosen ?? frame.columns).map((column) => column.take(rows));
  const add = (wanted: string, column: Column): void => {
    let name = wanted;
    while (columns.some((other) => other.name === name)) name = `_${name}`;
    columns.push(column.with({ name }));
  };
  if (choice.marks) {
    add('_position', Column.of('position', numberVector('integer', Float64Array.from(rows))));
    for (const name of [TAGS, EXCLUDED]) {
      const none = (): Column => Column.of(name, missingVector('text', rows.length));
      add(`_${name}`, findMark(frame, name)?.take(rows) ?? none());
    }
  }
  return { columns, length: rows.length };
}

/** Written by hand, because an object would move a column named "2020" to the front. */
function* jsonLines({ columns, length }: Table): Generator<string> {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  yield '[';
  for (let row = 0; row < length; row++) {
    const cells = columns.map(
      (column, i) => keys[i] + JSON.stringify(valueToJson(column.get(row))),
    );
    yield `{${cells.join(',')}}${row + 1 < length ? ',' : ''}`;
  }
  yield ']';
}

export const rows = projectCommand({
  summary: 'Print the metadata of samples in import order, as CSV or JSON',
  input,
  examples: [
    `winnow rows birds.winnow --where "has_tag('blurry')" --columns id,label`,
    'winnow rows birds.winnow --limit 5 --marks --json',
  ],
  run: ({ project }, choice): Record<string, Json>[] => {
    const { columns, length } = chooseTable(project.state, choice);
    return Array.from({ length }, (_, row) =>
      Object.fromEntries(columns.map((column) => [column.name, valueToJson(column.get(row))])),
    );
  },
  stream: async ({ project }, choice, form) => {
    const table = chooseTable(project.state, choice);
    if (form === 'json') return jsonLines(table);
    const { csvText } = await import('../../formats/csv/write.ts');
    return csvText(table.columns, allPositions(table.length), choice).map((lines) =>
      lines.slice(0, -1),
    );
  },
});
