import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import type { Frame } from '../../frame/frame.ts';
import { editTags, tagCounts, type Edited } from '../../frame/marks.ts';
import { suggestName } from '../../frame/nearest.ts';
import { allPositions } from '../../frame/vector.ts';
import { projectCommand } from '../define.ts';
import { nameField, selectionFields } from '../fields.ts';
import { selectRows } from '../selection.ts';
import { printSummary } from '../words.ts';
import { followName } from './follow-names.ts';
import { editOutcome } from './outcome.ts';

/** Swaps a tag in use for another, or for none, on every sample. */
function replaceTag(frame: Frame, name: string, replacement: readonly string[]): Edited {
  const known = [...tagCounts(frame).keys()];
  if (!known.includes(name)) {
    throw new WinnowError('unknown-tag', `There is no tag "${name}". ${suggestName(name, known)}`);
  }
  return editTags(frame, allPositions(frame.length), (tags) =>
    tags.flatMap((other) => (other === name ? replacement : other)),
  );
}

export const tag = projectCommand({
  summary: 'Put a tag on samples, or take it off',
  input: z.object({
    name: nameField('the tag'),
    ...selectionFields,
    remove: z.boolean().optional().describe('take the tag off'),
  }),
  positional: ['name'],
  examples: [
    'winnow tag birds.winnow small --where "width < 100"',
    `winnow tag birds.winnow small --where "site == 'North'" --remove`,
  ],
  run: ({ commit }, { name, remove, ...selection }) =>
    commit((state) =>
      editOutcome(
        editTags(state.frame, selectRows(state, selection, 'keep'), (tags) =>
          remove ? tags.filter((other) => other !== name) : [...tags, name],
        ),
        (samples) =>
          remove ? `Took the tag "${name}" off ${samples}` : `Tagged ${samples} "${name}"`,
      ),
    ),
  print: printSummary,
});

export const renameTag = projectCommand({
  summary: 'Rename a tag, in subsets too; a name in use merges the two',
  input: z.object({ name: nameField('the tag'), to: nameField('its new name') }),
  positional: ['name', 'to'],
  examples: ['winnow rename-tag birds.winnow blury blurry'],
  run: ({ commit }, { name, to }) =>
    commit((state) => {
      const { change, result } = editOutcome(
        replaceTag(state.frame, name, [to]),
        (samples) => `Renamed the tag "${name}" to "${to}" on ${samples}`,
      );
      return { change: change && { ...change, ...followName(state, 'has_tag', name, to) }, result };
    }),
  print: printSummary,
});

export const removeTag = projectCommand({
  summary: 'Take a tag off every sample',
  input: z.object({ name: nameField('the tag') }),
  positional: ['name'],
  examples: ['winnow remove-tag birds.winnow blurry'],
  run: ({ commit }, { name }) =>
    commit(({ frame }) =>
      editOutcome(
        replaceTag(frame, name, []),
        (samples) => `Took the tag "${name}" off ${samples}`,
      ),
    ),
  print: printSummary,
});
