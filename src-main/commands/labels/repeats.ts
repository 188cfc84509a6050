import { z } from 'zod';
import { KEEPS, TENSOR_RULES } from '../../frame/operations/choices.ts';
import { valueKey, valueToJson } from '../../frame/value.ts';
import { projectCommand } from '../define.ts';
import { columnList } from '../fields.ts';
import { counted, formatCount, printSummary, showValue, textTable } from '../words.ts';
import { parseRules, ruleList } from './groups.ts';
import { noStep, stepOutcome } from './step.ts';

const by = columnList('the columns that repeats share; the id by default').optional();
const keep = z.enum(KEEPS).default('first').describe('which sample of each set stays');
const POSITIONS_PRINTED = 12;

export const repeats = projectCommand({
  summary: 'List the included samples that share an id, or the values of other columns',
  input: z.object({
    by,
    keep: keep.describe('which sample of each set is left unmarked'),
    offset: z.number().int().min(0).default(0).describe('skip the first N sets'),
    limit: z.number().int().min(0).optional().describe('list only N sets'),
  }),
  examples: ['winnow repeats birds.winnow', 'winnow repeats birds.winnow --by site,date --json'],
  run: async ({ project }, { by, keep, offset, limit = Infinity }) => {
    const { findRepeats, surplusRows } = await import('../../frame/operations/repeats.ts');
    const { sameTensors } = await import('../../frame/operations/tensor-rows.ts');
    const { frame } = project.state;
    const found = findRepeats(frame, by);
    const length = Math.max(0, Math.min(limit, found.count - offset));
    const groups = Array.from({ length }, (_, i) => {
      const rows = found.members(offset + i);
      const differing = frame.columns.filter((column) => {
        const first = valueKey(column.get(rows[0]));
        return rows.some((row) => valueKey(column.get(row)) !== first);
      });
      const positions = [...rows];
      return {
        key: found.keys.map((column) => valueToJson(column.get(rows[0]))),
        positions,
        marked:
          keep === 'none'
            ? positions
            : keep === 'first'
              ? positions.slice(1)
              : positions.slice(0, -1),
        differing: differing.map(({ name }) => name),
        tensorsDiffer: frame.tensors.some((tensor) => !sameTensors(tensor, rows)),
      };
    });
    return {
      unique: found.count === 0,
      columns: found.keys.map(({ name }) => name),
      sets: found.count,
      samples: found.rows.length,
      marked: surplusRows(found, keep).length,
      groups,
    };
  },
  print: ({ unique, columns, sets, samples, groups }) => {
    if (unique) return textTable([[`No two included samples share ${columns.join(', ')}.`]]);
    const lines = groups.map(({ key, positions, differing, tensorsDiffer }) => [
      key.map(showValue).join(', '),
      positions.slice(0, POSITIONS_PRINTED).join(' ') +
        (positions.length > POSITIONS_PRINTED ? ' …' : ''),
      [...differing, ...(tensorsDiffer ? ['tensors'] : [])].join(', ') || 'nothing',
    ]);
    const table = textTable([[columns.join(', '), 'positions', 'differ in'], ...lines]);
    return `${table}\n${formatCount(samples)} samples in ${counted(sets, 'set')}.`;
  },
});

export const resolveRepeats = projectCommand({
  summary: 'Keep one sample of each set of repeats, and exclude the others',
  input: z.object({
    by,
    keep,
    combine: ruleList('how to combine columns into the sample that stays'),
    tensors: z
      .enum(TENSOR_RULES)
      .default('error')
      .describe(
        "if combined samples' tensors differ: refuse, keep that of the one that stays, or average",
      ),
  }),
  examples: [
    'winnow resolve-repeats birds.winnow --keep last',
    'winnow resolve-repeats birds.winnow --combine weight=mean,notes=list --tensors keep',
  ],
  run: async ({ commit }, input) => {
    const operations = await import('../../frame/operations/repeats.ts');
    const { keepSubsets, refuseSplitColumns } = await import('./follow.ts');
    const combine = new Map(parseRules(input.combine));
    return commit((state) => {
      refuseSplitColumns(state, [...combine.keys()]);
      const { frame, ...counts } = operations.resolveRepeats(state.frame, { ...input, combine });
      if (counts.sets === 0) return noStep(counts);
      const verb = combine.size > 0 ? 'Combined' : 'Resolved';
      const summary = `${verb} ${counted(counts.sets, 'set')} of repeats, excluding ${counted(counts.excluded)}`;
      const change = keepSubsets(state, { ...state, frame }, [...combine.keys()]);
      return stepOutcome({ ...change, summary }, counts);
    });
  },
  print: printSummary,
});
