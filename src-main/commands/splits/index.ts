import { z } from 'zod';
import { projectCommand } from '../define.ts';
import { nameField } from '../fields.ts';
import { formatCount, printable, textTable } from '../words.ts';
import { settingsFields } from './fields.ts';

const MOST_CLASSES_PRINTED = 20;

const splitInput = z.object({
  name: nameField('the column that gets each part'),
  ...settingsFields,
  extend: z.boolean().optional().describe('place only the samples that have no part yet'),
  dryRun: z.boolean().optional().describe('show the result without recording it'),
});

const percent = (count: number, total: number): string =>
  `${((100 * count) / (total || 1)).toFixed(1)}%`;

const split = projectCommand({
  summary: 'Divide the samples into parts or folds, stratified and grouped',
  input: splitInput,
  positional: ['name'],
  job: true,
  examples: [
    'winnow split birds.winnow split --ratios train=70,test=30 --seed 1',
    'winnow split skin.winnow fold --folds 5 --stratify dx --group lesion_id',
    'winnow split fashion.winnow split --keep test --ratios train=90,validation=10',
    `winnow split birds.winnow split --hold-out "site == 'North'" --ratios train=85,validation=15`,
    'winnow split birds.winnow split --ratios train=80,test=20 --by-time taken',
    'winnow split birds.winnow split --extend',
  ],
  run: async (context, input) => (await import('./make.ts')).makeSplit(context, input),
  print: ({ targets, classes, classCount }) => {
    const shares = (counts: number[]): string[] => {
      const total = counts.reduce((a, b) => a + b, 0);
      return counts.map((count) => percent(count, total));
    };
    const sizes = targets.map(({ count }) => count);
    const table = textTable(targets.map(({ name, count }, i) => [name, count, shares(sizes)[i]]));
    if (classCount === 0 || classCount > MOST_CLASSES_PRINTED) return table;
    const rows = classes.map(({ column, value, counts }) => [
      `${column} ${value ?? '(missing)'}`,
      ...counts,
    ]);
    return `${table}\n\n${textTable([['', ...targets.map(({ name }) => name)], ...rows])}`;
  },
});

const splits = projectCommand({
  summary: 'List the splits, with their sizes and settings, and say which are stale',
  input: z.object({}),
  examples: ['winnow splits birds.winnow'],
  run: async ({ project }) => ({ splits: (await import('./list.ts')).listSplits(project.state) }),
  print: ({ splits }) =>
    splits
      .flatMap(({ name, parts, stale }) => [
        printable(
          `${name}: ${parts.map((part) => `${part.name} ${formatCount(part.count)}`).join(', ')}`,
        ),
        ...stale.map((reason) => `  Stale: ${printable(reason)}`),
      ])
      .join('\n') || 'There are no splits.',
});

const proposeGroups = projectCommand({
  summary: 'Name the columns that look like groups, such as a patient or a specimen',
  input: z.object({}),
  examples: ['winnow propose-groups skin.winnow'],
  run: async ({ project }) => {
    const { frame, splits } = project.state;
    const { proposeGroupColumns } = await import('../../curation/splits/propose.ts');
    return { columns: proposeGroupColumns(frame, [...splits.keys()]) };
  },
  print: ({ columns }) =>
    textTable(columns.map(({ column, reason }) => [column, reason])) ||
    'No column looks like a group.',
});

const splitBalance = projectCommand({
  summary: 'Count the samples and classes in each part of a split, made or imported',
  input: z.object({ name: nameField('the split') }),
  windowOnly: true,
  run: async ({ project }, { name }) =>
    (await import('./list.ts')).describeColumn(project.state, name),
});

export const splitsCommands = {
  split,
  splits,
  'propose-groups': proposeGroups,
  'split-balance': splitBalance,
};
