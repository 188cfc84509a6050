import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { findColumn, type Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { JOIN_REPEATS } from '../../frame/operations/choices.ts';
import type { JoinMatch } from '../../frame/operations/join-match.ts';
import type { JoinedNames } from '../../frame/operations/join.ts';
import { projectCommand, type ProjectContext } from '../define.ts';
import { columnList } from '../fields.ts';
import { readTableFrame, tableFields, type TableFrame } from '../table-fields.ts';
import { counted, formatCount, printable } from '../words.ts';
import type { JoinReport } from './join-report.ts';

const table = z.string().min(1).describe('a CSV, xlsx, JSON, Parquet or Arrow file');

const input = z.object({
  table,
  on: columnList('the key, which the samples and the table share').optional(),
  tableOn: columnList("the table's key, if it has another name there").optional(),
  byPosition: z.boolean().optional().describe('match the n-th row to the n-th sample, with no key'),
  repeats: z.enum(JOIN_REPEATS).default('error').describe("what to do if the table's key repeats"),
  oneToOne: z.boolean().optional().describe('refuse keys that repeat among the samples too'),
  columns: columnList("only these of the table's columns").optional(),
  dryRun: z.boolean().optional().describe('report what would match, and change nothing'),
  ...tableFields,
});

/** Where the samples' key is text, so is the table's: read as a number, 1.10 would become 1.1. */
async function readForJoin(
  context: ProjectContext,
  options: z.output<typeof input>,
): Promise<TableFrame> {
  const { on = [], tableOn = on, types = [] } = options;
  const read = await readTableFrame(options.table, options, context);
  const asText = tableOn.filter((name, i) => {
    const [own, theirs] = [
      findColumn(context.project.state.frame, on[i]),
      findColumn(read.frame, name),
    ];
    return own?.type === 'text' && theirs !== undefined && theirs.type !== 'text';
  });
  if (asText.length === 0 || read.format !== 'csv') return read;
  const forced = [...asText.map((name) => `${name}=text`), ...types];
  return readTableFrame(options.table, { ...options, types: forced }, context);
}

function printReport(report: JoinReport, { dryRun }: z.output<typeof input>): string {
  const such = (keys: string[]): string => (keys.length > 0 ? `, such as ${keys.join(', ')}` : '');
  const { matched, unmatched, unused, repeatedKeys, examples, added, renamed } = report;
  return [
    `${formatCount(matched)} of ${counted(matched + unmatched)} matched.`,
    unmatched > 0 && `No row for ${counted(unmatched)}${such(examples.unmatched)}.`,
    unused > 0 && `No sample for ${counted(unused, 'row')}${such(examples.unused)}.`,
    repeatedKeys > 0 &&
      `The table repeats ${counted(repeatedKeys, 'key')}${such(examples.repeats.map((r) => r.key))}.`,
    `${dryRun ? 'Would add' : 'Added'} ${added.join(', ') || 'no column'}.`,
    ...renamed.map(({ from, to }) => `${from} ${dryRun ? 'would become' : 'is now'} ${to}.`),
  ]
    .filter((line) => line !== false)
    .map(printable)
    .join('\n');
}

export const join = projectCommand({
  summary: "Add a table's columns to the samples, by a key or by position",
  input,
  positional: ['table'],
  job: true,
  examples: [
    'winnow join birds.winnow sites.csv --on site',
    'winnow join birds.winnow scores.csv --on id --table-on image --repeats mean --dry-run',
    'winnow join fashion.winnow seasons.csv --by-position',
  ],
  run: async (context, options): Promise<JoinReport> => {
    const { on = [], byPosition = false, dryRun } = options;
    if (on.length > 0 === byPosition) {
      throw new WinnowError('usage', 'Give either a key with --on, or --by-position.');
    }
    const { matchRows } = await import('../../frame/operations/join-match.ts');
    const { join: joinFrames, joinedNames } = await import('../../frame/operations/join.ts');
    const { recordSource, sourceReference } = await import('../sources.ts');
    const { joinReport } = await import('./join-report.ts');
    const { followRenames } = await import('./follow.ts');
    const { frame: rows, source, warnings } = await readForJoin(context, options);
    const keys = { ...options, on };
    const plan = (frame: Frame): { match: JoinMatch; names: JoinedNames; report: JoinReport } => {
      const [match, names] = [matchRows(frame, rows, keys), joinedNames(frame, rows, keys)];
      const report = joinReport(match, names);
      return { match, names, report: { ...report, warnings: [...warnings, ...report.warnings] } };
    };
    context.progress('Matching', 0, null);
    if (dryRun) return plan(context.project.state.frame).report;
    const recorded = { ...options, table: sourceReference(source) } as Json;
    return context.commit((state) => {
      const { match, names, report } = plan(state.frame);
      const frame = joinFrames(state.frame, rows, keys, match);
      if (match.matched === 0)
        report.warnings.push('No sample matched, so the new columns are empty.');
      const by = byPosition ? 'by position' : `on ${on.join(', ')}`;
      const change = {
        ...followRenames(state, frame, names.renamed),
        sources: recordSource(context.project, state.sources, source, options.table),
        summary: `Joined ${source.file} ${by}: ${formatCount(match.matched)} of ${counted(frame.length)} matched`,
        warnings: report.warnings,
      };
      const dropped = frame.lineage.dropped.map(
        ({ column, attribute }) =>
          `Attribute "${attribute}" of ${column ?? 'the dataset'} differs in the table, and was dropped.`,
      );
      const all = [...report.warnings, ...frame.lineage.warnings, ...dropped];
      return { change, result: { ...report, warnings: all } };
    }, recorded);
  },
  print: printReport,
});

export const joinKeys = projectCommand({
  summary: "List a table's columns, and guess the key that it shares with the samples",
  input: z.object({ table, ...tableFields }),
  windowOnly: true,
  job: true,
  run: async (context, options) => {
    const { likeliestKeys } = await import('./join-report.ts');
    const { frame } = await readTableFrame(options.table, options, context);
    return {
      rows: frame.length,
      columns: frame.columns.map(({ name }) => name),
      guess: likeliestKeys(context.project.state.frame, frame),
    };
  },
});
