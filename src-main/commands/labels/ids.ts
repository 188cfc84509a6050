import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { take } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { valueToText, type Value } from '../../frame/value.ts';
import { projectCommand } from '../define.ts';
import { columnList, selectionFields } from '../fields.ts';
import { selectRows } from '../selection.ts';
import { readTableFrame } from '../table-fields.ts';
import { counted, printSummary } from '../words.ts';
import { noStep, stepOutcome } from './step.ts';
import { jsonRow, tableOutput } from './table-output.ts';

export const renameIds = projectCommand({
  summary: 'Rewrite every id by a rule; for single ids use merge or map on the id column',
  input: z.object({
    trim: z.boolean().optional().describe('remove spaces at both ends'),
    case: z.enum(['upper', 'lower']).optional().describe('change the case'),
    find: z.string().min(1).optional().describe('text to replace wherever it occurs'),
    replace: z.string().optional().describe('what takes its place; nothing by default'),
    prefix: z.string().optional().describe('text to put in front'),
    suffix: z.string().optional().describe('text to put behind'),
    numberRepeats: z.boolean().optional().describe('then make repeated ids unique: a, a#2, a#3'),
  }),
  examples: ['winnow rename-ids birds.winnow --case upper --find .JPG --prefix 2021/'],
  run: async ({ commit }, rule) => {
    const { labelCounts, mapLabels, replacer } = await import('../../curation/labels/values.ts');
    const { idColumn } = await import('../../frame/operations/ids.ts');
    const { findRepeats } = await import('../../frame/operations/repeats.ts');
    const { numberRepeats } = await import('../../frame/operations/number-repeats.ts');
    const { followValues } = await import('./follow.ts');
    const rewrite = (id: string): string => {
      let text = rule.trim ? id.trim() : id;
      if (rule.case) text = rule.case === 'upper' ? text.toUpperCase() : text.toLowerCase();
      if (rule.find) text = text.split(rule.find).join(rule.replace ?? '');
      return `${rule.prefix ?? ''}${text}${rule.suffix ?? ''}`;
    };
    return commit((state) => {
      const ids = idColumn(state.frame);
      const mapping = new Map<string, string>();
      for (const { value } of labelCounts(state.frame, ids.name)) {
        const id = rewrite(value);
        if (id !== value) mapping.set(value, id);
      }
      const rewritten =
        mapping.size > 0
          ? mapLabels(state.frame, ids.name, mapping, 'rename')
          : { frame: state.frame, changed: 0 };
      const numbered = rule.numberRepeats ? numberRepeats(rewritten.frame) : null;
      const { frame } = numbered ?? rewritten;
      const isKept = (row: number): boolean => !mapping.has(valueToText(ids.get(row)));
      const changed = rewritten.changed + (numbered?.rows.filter(isKept).length ?? 0);
      if (changed === 0) return noStep({ changed });
      const change = followValues(state, frame, ids.name, replacer(ids, mapping));
      const gained = findRepeats(frame).rows.length - findRepeats(state.frame).rows.length;
      if (gained > 0) change.warnings.push(`Ids now repeat in ${counted(gained, 'more sample')}.`);
      return stepOutcome({ ...change, summary: `Renamed ${counted(changed, 'id')}` }, { changed });
    });
  },
  print: printSummary,
});

const columns = columnList('only these columns, in this order').optional();

const selectInput = z.object({
  ids: z.array(z.string()).default([]).describe('the ids, in the order wanted'),
  idsFile: z.string().optional().meta({
    description: "a table of ids: its column named as the project's id, or else its first",
    valueName: 'FILE',
  }),
  reorder: z.boolean().optional().describe('exactly one row for each id; refuse if ids repeat'),
  columns,
});

async function idsInFile(path: string, idName: string): Promise<Value[]> {
  const { frame } = await readTableFrame(path, { types: ['*=text'] });
  const named = frame.columns.find(({ name }) => name === idName);
  if (named) return named.toArray();
  const bare = await readTableFrame(path, { types: ['*=text'], headerLine: 0 });
  return bare.frame.columns[0].toArray();
}

export const select = projectCommand({
  summary: 'Print the samples with the given ids, in that order, as CSV or JSON',
  input: selectInput,
  positional: ['ids'],
  examples: [
    'winnow select birds.winnow b-17 b-4 --columns id,label',
    'winnow select birds.winnow --ids-file order.csv --reorder',
  ],
  ...tableOutput(async ({ project }, input: z.output<typeof selectInput>) => {
    if (input.ids.length > 0 === (input.idsFile !== undefined)) {
      throw new WinnowError('usage', 'Give either ids or --ids-file.');
    }
    const { idColumn, reorderByIds, selectIds } = await import('../../frame/operations/ids.ts');
    const { pickColumns } = await import('../../frame/operations/columns.ts');
    const { frame } = project.state;
    const ids = input.idsFile ? await idsInFile(input.idsFile, idColumn(frame).name) : input.ids;
    const view = (input.reorder ? reorderByIds : selectIds)(frame, ids);
    return input.columns ? pickColumns(view, input.columns) : view;
  }),
});

export const idPositions = projectCommand({
  summary: 'The positions of the samples with these ids, in that order, to open them in Browse',
  input: z.object({ ids: z.array(z.string()) }),
  windowOnly: true,
  run: async ({ project }, { ids }) => {
    const { positionsOfIds } = await import('../../frame/operations/ids.ts');
    return { rows: positionsOfIds(project.state.frame, ids) };
  },
});

export const byId = projectCommand({
  summary: 'Print the included samples as one JSON object, keyed by id',
  input: z.object({
    lists: z.boolean().optional().describe('a list of rows for each id, so that ids may repeat'),
    columns,
    ...selectionFields,
  }),
  examples: ['winnow by-id birds.winnow --lists --columns label,site'],
  run: async ({ project: { state } }, input): Promise<{ samples: Record<string, Json> }> => {
    const { rowsById } = await import('../../frame/operations/ids.ts');
    const { pickColumns } = await import('../../frame/operations/columns.ts');
    const view = take(state.frame, selectRows(state, input, 'skip'));
    const shown = input.columns ? pickColumns(view, input.columns) : view;
    const entries = [...rowsById(view, input.lists ?? false)].map(([id, rows]) => {
      const records = rows.map((row) => jsonRow(shown, row));
      return [id, input.lists ? records : records[0]];
    });
    return { samples: Object.fromEntries(entries) as Record<string, Json> };
  },
  print: ({ samples }) => JSON.stringify(samples, null, 2),
});
