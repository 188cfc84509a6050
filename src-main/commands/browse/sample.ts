import { z } from 'zod';
import type { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Json } from '../../frame/json.ts';
import { cellSources, EXCLUDED, findMark, TAGS, tagsAt } from '../../frame/marks.ts';
import { valueToJson } from '../../frame/value.ts';
import { cellHistory } from '../../store/column-history.ts';
import type { Project } from '../../store/project.ts';
import type { ProjectState } from '../../store/state.ts';
import { projectCommand } from '../define.ts';
import { selectRows } from '../selection.ts';
import { counted, printable, showValue, textTable } from '../words.ts';
import { position } from './fields.ts';

type CellChange = { step: number; summary: string; value: Json };

function changesOf(project: Project, column: Column | undefined, row: number): CellChange[] {
  if (!column) return [];
  return cellHistory(project, column, row).map(({ step, value }) => ({
    step,
    summary: project.steps(step, step)[0].summary,
    value: valueToJson(value),
  }));
}

/** A mark is made for all samples at once, so its first empty value says nothing about this one. */
function markChanges(project: Project, mark: Column | undefined, row: number): CellChange[] {
  return changesOf(project, mark, row).filter(({ value }, i) => i > 0 || value !== null);
}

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
    const excluded = findMark(frame, EXCLUDED);
    return {
      row,
      fields: frame.columns.map((column) => ({
        name: column.name,
        type: column.type,
        value: valueToJson(column.get(row)),
        sources: cellSources(frame, column, row),
        inputs: column.provenance.inputs,
        history: changesOf(project, column, row),
      })),
      tags: tagsAt(frame, row),
      tagHistory: markChanges(project, findMark(frame, TAGS), row),
      excluded: (excluded?.get(row) ?? null) as string | null,
      excludedHistory: markChanges(project, excluded, row),
      tensors: frame.tensors.flatMap((tensor) => {
        const info = tensor.info(row);
        if (!info) return [];
        const { dtype, shape, encoding, byteLength: bytes } = info;
        return [{ name: tensor.name, kind: tensor.kind, dtype, shape, encoding, bytes }];
      }),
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
