import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { getColumn } from '../../frame/frame.ts';
import { EXCLUDED, TAGS } from '../../frame/marks.ts';
import type { ProjectState } from '../../store/state.ts';
import { projectCommand } from '../define.ts';
import { selectRows } from '../selection.ts';
import { counted, printable, showValue, textTable } from '../words.ts';
import { CellChanges, describeSample } from './cells.ts';
import { position } from './fields.ts';

function onlyRow(state: ProjectState, { row, where }: { row?: number; where?: string }): number {
  if ((row === undefined) === (where === undefined))
    throw new WinnowError('usage', 'Give either a position or --where.');
  if (row !== undefined && row < state.frame.length) return row;
  const rows = selectRows(state, { where, rows: row === undefined ? undefined : [row] }, 'keep');
  if (rows.length === 1) return rows[0];
  const places =
    rows.length > 0 ? ` The first are at positions ${rows.slice(0, 5).join(', ')}.` : '';
  throw new WinnowError(
    'not-one-sample',
    `The query matches ${counted(rows.length)}. Write one that matches one, or give a position.${places}`,
  );
}

export const sample = projectCommand({
  summary: 'Show one sample: each value, where it came from, and the steps that changed it',
  input: z.object({
    row: position.optional().describe('the position of the sample, from 0'),
    where: z.string().optional().describe('a query that matches one sample, instead'),
  }),
  positional: ['row'],
  examples: [
    'winnow sample birds.winnow 0',
    `winnow sample birds.winnow --where "id == 'robin/017.jpg'" --json`,
  ],
  run: ({ project }, input) => {
    const { state } = project;
    const { frame } = state;
    const row = onlyRow(state, input);
    const { fields, ...facts } = describeSample(project, row);
    const changes = new CellChanges(project, row);
    return {
      ...facts,
      fields: fields.map(({ name, type, value, sources, inputs }, i) => ({
        ...{ name, type, value, sources, inputs },
        history: changes.ofColumn(frame.columns[i]),
      })),
      tagHistory: changes.ofMark(TAGS),
      excludedHistory: changes.ofMark(EXCLUDED),
    };
  },
  print: ({ row, fields, tags, excluded, tensors }) => {
    const lines = fields.flatMap(({ name, value, sources, inputs, history }) => {
      const files = sources.map(({ file, column }) => (column ? `${file}: ${column}` : file));
      const origin = inputs.length > 0 ? `computed from ${inputs.join(', ')}` : files.join('; ');
      const changes = history
        .slice(1)
        .map(({ step, summary }, i) => [
          '',
          `was ${showValue(history[i].value)}`,
          `until step ${step}: ${summary}`,
        ]);
      return [[name, showValue(value), origin || history[0].summary], ...changes.toReversed()];
    });
    const arrays = tensors.map(({ name, dtype, shape, encoding }) => [
      name,
      `${dtype} [${shape.join(', ')}]`,
      encoding ?? '',
    ]);
    return [
      `Sample ${row}${excluded === null ? '' : `, excluded: ${printable(excluded)}`}`,
      textTable([...lines, ...arrays]),
      ...(tags.length > 0 ? [`Tags: ${printable(tags.join(', '))}`] : []),
    ].join('\n');
  },
});

export const inspect = projectCommand({
  summary: 'Give one sample without its history, which is too slow to read at every key',
  windowOnly: true,
  input: z.object({ row: position }),
  run: ({ project }, input) => describeSample(project, onlyRow(project.state, input)),
});

export const changes = projectCommand({
  summary: "List the changes to one of a sample's values, or else to its tags and its exclusion",
  windowOnly: true,
  input: z.object({ row: position, column: z.string().optional() }),
  run: ({ project }, { row, column }) => {
    const { state } = project;
    const found = new CellChanges(project, onlyRow(state, { row }));
    return column === undefined
      ? { values: [], tags: found.ofMark(TAGS), excluded: found.ofMark(EXCLUDED) }
      : { values: found.ofColumn(getColumn(state.frame, column)), tags: [], excluded: [] };
  },
});
