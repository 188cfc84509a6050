import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { take } from '../../frame/frame.ts';
import { AGGREGATES, type Aggregate } from '../../frame/operations/choices.ts';
import { projectCommand } from '../define.ts';
import { columnList, selectionFields } from '../fields.ts';
import { selectRows } from '../selection.ts';
import { tableOutput } from './table-output.ts';

export function ruleList(help: string): z.ZodOptional<z.ZodArray<z.ZodString>> {
  const description = `${help}: ${AGGREGATES.join(', ')}`;
  return z
    .array(z.string())
    .optional()
    .meta({ description, valueName: 'COL=RULE', commaSeparated: true });
}

export function parseRules(entries: readonly string[] = []): [string, Aggregate][] {
  return entries.map((entry) => {
    const at = entry.lastIndexOf('=');
    const rule = AGGREGATES.find((known) => known === entry.slice(at + 1));
    if (at > 0 && rule) return [entry.slice(0, at), rule];
    throw new WinnowError(
      'usage',
      `Write "${entry}" as COLUMN=RULE, with one of ${AGGREGATES.join(', ')}.`,
    );
  });
}

const input = z.object({
  by: columnList('the columns whose values make a group').optional(),
  with: ruleList('the summaries'),
  ...selectionFields,
});

export const aggregate = projectCommand({
  summary: 'Print one row of summaries for each group of included samples, as CSV or JSON',
  input,
  examples: [
    'winnow aggregate birds.winnow --by site,year --with weight=mean,weight=max',
    'winnow aggregate birds.winnow --by specimen --with id=list --json',
  ],
  ...tableOutput(async ({ project: { state } }, options: z.output<typeof input>) => {
    const groups = await import('../../frame/operations/groups.ts');
    const frame = take(state.frame, selectRows(state, options, 'skip'));
    return groups.aggregate(frame, options.by ?? [], parseRules(options.with));
  }),
});
