import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { projectCommand } from '../define.ts';
import { printable, textTable } from '../words.ts';

const undo = projectCommand({
  summary: 'Take back the last step',
  input: z.object({}),
  examples: ['winnow undo birds.winnow'],
  run: ({ project }) => {
    const { from, to } = project.goTo((step) => {
      if (step === 0) throw new WinnowError('nothing-to-undo', 'There is nothing to undo.');
      return step - 1;
    });
    return { step: to, summary: project.steps(from, from)[0].summary };
  },
  print: ({ summary }) => `Undid: ${printable(summary)}`,
});

const redo = projectCommand({
  summary: 'Do again the step that was last undone',
  input: z.object({}),
  examples: ['winnow redo birds.winnow'],
  run: ({ project }) => {
    const { to } = project.goTo((step) => {
      if (step === project.lastStep)
        throw new WinnowError('nothing-to-redo', 'There is nothing to redo.');
      return step + 1;
    });
    return { step: to, summary: project.steps(to, to)[0].summary };
  },
  print: ({ summary }) => `Redid: ${printable(summary)}`,
});

const goto = projectCommand({
  summary: 'Return to any step; later ones can be redone until the next change',
  input: z.object({ step: z.number().int().min(0).describe('the number that history shows') }),
  positional: ['step'],
  examples: ['winnow goto birds.winnow 3'],
  run: ({ project }, { step }) => ({ step: project.goTo(() => step).to }),
  print: ({ step }) => `Now at step ${step}.`,
});

const history = projectCommand({
  summary: 'List the steps, oldest first',
  input: z.object({
    limit: z.number().int().min(1).optional().describe('only the newest N steps'),
  }),
  examples: ['winnow history birds.winnow --limit 20'],
  run: ({ project }, { limit = Infinity }) => {
    const [current, last] = [project.head.step, project.lastStep];
    const steps = project.steps(Math.max(1, last - limit + 1), last);
    return {
      current,
      last,
      steps: steps.map((step) => ({ ...step, undone: step.number > current })),
    };
  },
  print: ({ steps }) =>
    textTable(
      steps.map(({ number, time, summary, undone }) => [
        number,
        `${time.slice(0, 16).replace('T', ' ')} UTC`,
        undone ? `${summary} (undone)` : summary,
      ]),
    ),
});

export const historyCommands = { undo, redo, goto, history };
