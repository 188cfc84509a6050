import { z } from 'zod';
import { subsetsOfSplit } from '../../curation/splits/record.ts';
import { WinnowError } from '../../frame/errors.ts';
import { derive } from '../../frame/frame.ts';
import { frozenMark, withMark, withoutMark } from '../../frame/marks.ts';
import { suggestName } from '../../frame/nearest.ts';
import { numberVector } from '../../frame/vector.ts';
import { namesInQuery, quoteValue } from '../../query/write.ts';
import type { Change } from '../../store/project.ts';
import { withEntry, type ProjectState, type Subset } from '../../store/state.ts';
import { projectCommand } from '../define.ts';
import { nameField, selectionFields } from '../fields.ts';
import { countOnes, selectionMask } from '../selection.ts';
import { counted, printSummary } from '../words.ts';
import { followName } from './follow-names.ts';

const freezeField = z
  .boolean()
  .optional()
  .describe('keep the present members, whatever changes later');

function getSubset({ subsets }: ProjectState, name: string): Subset {
  const found = subsets.get(name);
  if (found) return found;
  const remedy = suggestName(name, [...subsets.keys()]);
  throw new WinnowError('unknown-subset', `There is no subset "${name}". ${remedy}`);
}

function save(
  state: ProjectState,
  name: string,
  { query, frozen }: Subset,
  rows?: number[],
): { change: Change; result: { count: number; summary: string } } {
  const subsets = withEntry(state.subsets, name, { query, frozen });
  // A live query is tried as it will stand, so that one which names itself is refused.
  const mask = selectionMask(
    frozen ? state : { ...state, subsets },
    { where: query, rows },
    'keep',
  );
  const frame = frozen
    ? withMark(
        state.frame,
        frozenMark(name),
        numberVector('boolean', Float64Array.from(mask)),
        'subset',
      )
    : withoutMark(state.frame, frozenMark(name), 'subset');
  const count = countOnes(mask);
  const verb = state.subsets.has(name) ? 'Replaced' : 'Saved';
  const summary = `${verb} the ${frozen ? 'frozen' : 'live'} subset "${name}" of ${counted(count)}`;
  return { change: { frame, subsets, summary }, result: { count, summary } };
}

export const subset = projectCommand({
  summary: 'Save a query under a name, live or frozen to its present members',
  input: z.object({
    name: nameField('the subset; one of this name is replaced'),
    where: z.string().optional().describe('the query'),
    rows: selectionFields.rows,
    freeze: freezeField,
  }),
  positional: ['name'],
  examples: [
    `winnow subset birds.winnow winter --where "season == 'Winter'"`,
    'winnow subset birds.winnow pilot --where "year == 2021" --freeze',
  ],
  run: ({ commit }, { name, where, rows, freeze = false }) => {
    if (where === undefined && rows === undefined) {
      throw new WinnowError(
        'usage',
        'Say which samples belong to the subset with --where or --rows.',
      );
    }
    // No query describes picked positions, so they are always frozen.
    const definition = { query: where ?? 'True', frozen: freeze || rows !== undefined };
    return commit((state) => save(state, name, definition, rows));
  },
  print: printSummary,
});

const JOINERS = { union: ' or ', intersection: ' and ', difference: ' and not ' };

export const combineSubsets = projectCommand({
  summary: 'Make a subset from the union, intersection or difference of others',
  input: z.object({
    name: nameField('the new subset'),
    operation: z.enum(['union', 'intersection', 'difference']).describe('how to combine them'),
    of: z
      .array(nameField('a subset'))
      .min(2)
      .describe('the subsets; a difference is the first without the rest'),
    freeze: freezeField,
  }),
  positional: ['name', 'operation', 'of'],
  examples: ['winnow combine-subsets birds.winnow cold-north intersection winter north'],
  run: ({ commit }, { name, operation, of, freeze = false }) =>
    commit((state) => {
      for (const part of of) getSubset(state, part);
      const query = of.map((part) => `in_subset(${quoteValue(part)})`).join(JOINERS[operation]);
      return save(state, name, { query, frozen: freeze });
    }),
  print: printSummary,
});

export const renameSubset = projectCommand({
  summary: 'Rename a subset; the queries and splits that name it follow',
  input: z.object({ name: nameField('the subset'), to: nameField('its new name') }),
  positional: ['name', 'to'],
  examples: ['winnow rename-subset birds.winnow winter cold'],
  run: ({ commit }, { name, to }) =>
    commit((state) => {
      const renamed = getSubset(state, name);
      if (state.subsets.has(to)) {
        throw new WinnowError(
          'name-taken',
          `There is a subset "${to}" already. Choose another name.`,
        );
      }
      const subsets = withEntry(withEntry(state.subsets, name, undefined), to, renamed);
      const marks = state.frame.marks.map((mark) =>
        mark.name === frozenMark(name) ? mark.with({ name: frozenMark(to) }) : mark,
      );
      const summary = `Renamed the subset "${name}" to "${to}"`;
      const frame = derive('subset', [state.frame], { marks });
      const followed = followName({ ...state, subsets }, 'in_subset', name, to);
      return { change: { ...followed, frame, summary }, result: { summary } };
    }),
  print: printSummary,
});

export const removeSubset = projectCommand({
  summary: 'Remove a subset; its samples stay',
  input: z.object({ name: nameField('the subset') }),
  positional: ['name'],
  examples: ['winnow remove-subset birds.winnow winter'],
  run: ({ commit }, { name }) =>
    commit((state) => {
      getSubset(state, name);
      const user = [...state.subsets].find(
        ([, { frozen, query }]) => !frozen && namesInQuery(query, 'in_subset').includes(name),
      );
      if (user) {
        throw new WinnowError(
          'subset-in-use',
          `The subset "${user[0]}" is made from "${name}". Freeze or remove "${user[0]}" first.`,
        );
      }
      const summary = `Removed the subset "${name}"`;
      const frame = withoutMark(state.frame, frozenMark(name), 'subset');
      const subsets = withEntry(state.subsets, name, undefined);
      const warnings = [...state.splits]
        .filter(([, record]) => subsetsOfSplit(record).includes(name))
        .map(
          ([split]) =>
            `Split "${split}" was made from "${name}". It keeps its parts, but is now stale and cannot be extended.`,
        );
      return { change: { frame, subsets, summary, warnings }, result: { summary, warnings } };
    }),
  print: printSummary,
});
