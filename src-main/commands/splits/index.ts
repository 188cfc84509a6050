import { z } from 'zod';
import type { Assignment } from '../../curation/splits/assign.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { ProjectState } from '../../store/state.ts';
import { projectCommand, type ProjectContext } from '../define.ts';
import { nameField } from '../fields.ts';
import { counted, printable, textTable } from '../words.ts';
import { settingsFields } from './fields.ts';

const MOST_CLASSES_SHOWN = 200;
const MOST_CLASSES_PRINTED = 20;

const splitInput = z.object({
  name: nameField('the column that gets each part'),
  ...settingsFields,
  extend: z.boolean().optional().describe('place only the samples that have no part yet'),
  dryRun: z.boolean().optional().describe('show the result without recording it'),
});

function describe({ parts, classes, groups, leftOut, warnings }: Assignment) {
  return {
    parts: Object.fromEntries(parts.map(({ name, count }) => [name, count])),
    targets: parts,
    classes: classes.slice(0, MOST_CLASSES_SHOWN),
    classCount: classes.length,
    ...{ groups, leftOut, warnings },
  };
}

async function runSplit(
  { project, progress, commit }: ProjectContext,
  { name, extend = false, dryRun, ...given }: z.output<typeof splitInput>,
) {
  const { applyPlan, completeSettings, partsOf, planSplit, recordToExtend } =
    await import('./plan.ts');
  const { identicalGroups } = await import('../duplicates/copies.ts');
  const { linkCopies } = await import('../../curation/duplicates/exact.ts');
  if (extend && Object.values<unknown>(given).some((value) => value !== undefined)) {
    throw new WinnowError(
      'usage',
      '--extend uses the settings that made the split. Give no others.',
    );
  }
  const settingsIn = (state: ProjectState) =>
    extend ? recordToExtend(state, name).settings : completeSettings(state, name, given);
  for (;;) {
    const seen = project.state;
    const { ignoreDuplicates } = settingsIn(seen);
    partsOf(settingsIn(seen));
    const identical = ignoreDuplicates ? null : await identicalGroups(project, seen, progress);
    const planIn = (state: ProjectState) => {
      const copies = ignoreDuplicates ? null : linkCopies(state.frame, identical);
      return planSplit(state, name, settingsIn(state), { copies, extending: extend });
    };
    progress('Splitting', 0, null);
    if (dryRun) return describe(planIn(seen));
    const result = commit((state) => {
      // Samples that arrived while the copies were sought need a look too.
      const { tensors } = seen.frame;
      const isSame = state.frame.tensors.every((tensor, i) => tensor === tensors[i]);
      if (!isSame || state.frame.length !== seen.frame.length)
        return { change: null, result: null };
      const plan = planIn(state);
      const extended = extend ? recordToExtend(state, name) : null;
      const sizes = plan.parts.map((part) => part.name).slice(0, 6);
      const summary = extend
        ? `Placed ${counted(plan.placed)} in the split "${name}"`
        : `Split ${counted(plan.placed)} into ${given.folds ? `${given.folds} folds` : sizes.join(', ')} as "${name}"`;
      const change = {
        ...applyPlan(state, name, plan, extended),
        summary,
        warnings: plan.warnings,
      };
      const isIdle = extend && plan.placed === 0 && plan.leftOut.length === 0;
      return { change: isIdle ? null : change, result: describe(plan) };
    });
    if (result) return result;
  }
}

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
  run: runSplit,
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
        printable(`${name}: ${parts.map((part) => `${part.name} ${part.count}`).join(', ')}`),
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

export const splitsCommands = { split, splits, 'propose-groups': proposeGroups };
