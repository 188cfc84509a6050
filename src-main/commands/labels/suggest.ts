import { z } from 'zod';
import { decisionKey, decisionsFor, type Pair } from '../../curation/labels/decisions.ts';
import type { Suggestion } from '../../curation/labels/suggest.ts';
import { getColumn } from '../../frame/frame.ts';
import { withEntry, type ProjectState } from '../../store/state.ts';
import { projectCommand } from '../define.ts';
import { counted, formatCount, printable, printSummary, textTable } from '../words.ts';
import { columnField } from './columns.ts';
import { noStep, stepOutcome } from './step.ts';

/** Loads the word list, which only these commands need. */
export async function loadSuggester(): Promise<
  (state: ProjectState, column: string) => Suggestion[]
> {
  const { suggestMerges } = await import('../../curation/labels/suggest.ts');
  const { labelCounts } = await import('../../curation/labels/values.ts');
  return ({ frame, decisions }, column) => {
    const { type } = getColumn(frame, column);
    // Numbers and dates have no spellings.
    if (type !== 'text' && type !== 'list') return [];
    return suggestMerges(labelCounts(frame, column), decisionsFor(decisions, column));
  };
}

function printSuggestion({ members: [into, ...others] }: Suggestion): string {
  const lines = others.map(({ value, count, certain, reason }) => [
    `  ${JSON.stringify(value)}`,
    count,
    `${certain ? 'certain' : 'likely'}: ${reason}`,
  ]);
  return `${printable(JSON.stringify(into.value))} (${formatCount(into.count)})\n${textTable(lines)}`;
}

export const suggest = projectCommand({
  summary: 'Find the values of a column that mean one thing; nothing changes',
  input: z.object({ column: columnField }),
  positional: ['column'],
  examples: ['winnow suggest birds.winnow label'],
  run: async ({ project }, { column }) => ({
    groups: (await loadSuggester())(project.state, column),
  }),
  print: ({ groups }) =>
    groups.length === 0
      ? 'No values seem to mean the same thing.'
      : `${groups.map(printSuggestion).join('\n')}\nDecide with merge, accept or reject.`,
});

export const accept = projectCommand({
  summary: 'Merge every certain suggestion for a column, in one step',
  input: z.object({
    column: columnField,
    likely: z.boolean().optional().describe('merge the likely ones too'),
  }),
  positional: ['column'],
  examples: ['winnow accept birds.winnow label'],
  run: async ({ commit }, { column, likely }) => {
    const { applyMapping } = await import('./apply-mapping.ts');
    const suggestFor = await loadSuggester();
    return commit((before) => {
      const pairs = suggestFor(before, column).flatMap(({ into, members }) =>
        members.filter((m) => likely || m.certain).map(({ value }): Pair => [value, into]),
      );
      const { state, changed, used } = applyMapping(before, column, pairs);
      if (changed === 0) return noStep({ changed });
      const summary = `Merged ${counted(used, 'spelling')} of ${column} in ${counted(changed)}`;
      return stepOutcome({ ...state, summary }, { changed });
    });
  },
  print: printSummary,
});

const NAMED_IN_SUMMARY = 4;

function quoted(values: readonly string[]): string {
  if (values.length > NAMED_IN_SUMMARY) return counted(values.length, 'value');
  return values.map((value) => `"${value}"`).join(', ');
}

export const merge = projectCommand({
  summary: 'Merge values of a column into one, or rename a value',
  input: z.object({
    column: columnField,
    values: z.array(z.string()).min(1).describe('the values to replace'),
    into: z.string().min(1).meta({ description: 'the value that they become', valueName: 'VALUE' }),
  }),
  positional: ['column', 'values'],
  examples: ['winnow merge birds.winnow label --into robin Robin robbin'],
  run: async ({ commit }, { column, values, into }) => {
    const { applyMapping, requireValues } = await import('./apply-mapping.ts');
    const others = [...new Set(values)].filter((value) => value !== into);
    return commit((before) => {
      requireValues(before, column, others);
      const pairs = others.map((value): Pair => [value, into]);
      const { state, changed } = applyMapping(before, column, pairs);
      if (changed === 0) return noStep({ changed });
      const summary = `Changed ${quoted(others)} to "${into}" in ${column} on ${counted(changed)}`;
      return stepOutcome({ ...state, summary }, { changed });
    });
  },
  print: printSummary,
});

export const reject = projectCommand({
  summary: 'Never suggest these values together again',
  input: z.object({
    column: columnField,
    values: z.array(z.string()).min(2).describe('the values that mean different things'),
    forget: z.boolean().optional().describe('take an earlier rejection back'),
  }),
  positional: ['column', 'values'],
  examples: ['winnow reject birds.winnow label swift swifts'],
  run: async ({ commit }, { column, values, forget }) => {
    const { requireValues } = await import('./apply-mapping.ts');
    return commit((state) => {
      const { accepted, rejected: before } = decisionsFor(state.decisions, column);
      const known = [...accepted, ...before].flat();
      const unknown = values.filter((value) => !known.includes(value));
      requireValues(state, column, unknown);
      const others = before.filter((set) => !values.every((value) => set.includes(value)));
      if (others.length < before.length !== (forget ?? false)) return noStep({});
      const rejected = forget ? others : [...before, [...new Set(values)]];
      const decisions = withEntry(state.decisions, decisionKey(column), { accepted, rejected });
      const summary = forget
        ? `Took back the rejection of ${quoted(values)} in ${column}`
        : `Kept ${quoted(values)} apart in ${column}`;
      return stepOutcome({ decisions, summary }, {});
    });
  },
  print: printSummary,
});
