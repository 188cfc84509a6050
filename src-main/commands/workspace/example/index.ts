import { z } from 'zod';
import { WinnowError } from '../../../frame/errors.ts';
import { freeCommand, projectCommand } from '../../define.ts';
import { counted, printable } from '../../words.ts';

export const example = projectCommand({
  summary: 'Make a project of 2,000 synthetic flower pictures, with faults to find',
  project: 'create',
  input: z.object({}),
  examples: ['winnow example flowers.winnow'],
  job: true,
  run: async (context) => {
    const { folder } = context.project;
    // Steps that were undone count too: a new step would discard them.
    const refuseIfUsed = (): void => {
      if (context.project.lastStep === 0) return;
      throw new WinnowError(
        'project-exists',
        `There is already a project at ${folder}. Name a new folder for the example.`,
      );
    };
    refuseIfUsed();
    const { buildExample } = await import('./build.ts');
    const frame = buildExample(context);
    return context.commit(() => {
      refuseIfUsed();
      const summary = `Generated the synthetic example: ${counted(frame.length, 'flower picture')}`;
      return { change: { summary, frame }, result: { folder, samples: frame.length } };
    });
  },
  print: ({ folder, samples }) =>
    `Made ${counted(samples, 'synthetic sample')} in ${printable(folder)}. See them with "winnow serve".`,
});

export const examplePictures = freeCommand({
  summary: 'Paint a few of the synthetic pictures, for the start screen',
  input: z.object({}),
  windowOnly: true,
  run: async () => {
    const { showcase } = await import('./build.ts');
    return {
      urls: showcase().map((png) => `data:image/png;base64,${Buffer.from(png).toString('base64')}`),
    };
  },
});
