import { resolve } from 'node:path';
import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { LinkedSegment } from '../../store/linked-segment.ts';
import { projectCommand } from '../define.ts';
import { formatBytes, printable } from '../words.ts';
import { check } from './check.ts';

const compact = projectCommand({
  summary: 'Free the space that no step needs; the history stays whole',
  input: z.object({
    keepCache: z
      .boolean()
      .optional()
      .describe('keep thumbnails and picture features, which can be made again'),
  }),
  examples: ['winnow compact birds.winnow'],
  job: true,
  run: async ({ project, progress }, { keepCache = false }) => {
    const { compactProject, sizeOnDisk } = await import('../../store/compact.ts');
    progress('Compacting', 0, null);
    const before = sizeOnDisk(project);
    compactProject(project, keepCache);
    const bytes = sizeOnDisk(project);
    return { freed: Math.max(0, before - bytes), bytes };
  },
  print: ({ freed, bytes }) =>
    `Freed ${formatBytes(freed)}; the project takes ${formatBytes(bytes)}.`,
});

const backup = projectCommand({
  summary: 'Copy a project with its history, even while it is open, and check the copy',
  input: z.object({ to: z.string().min(1).describe('a new or empty folder') }),
  positional: ['to'],
  examples: ['winnow backup birds.winnow backups/birds-march.winnow'],
  job: true,
  run: async ({ project, progress }, { to }) => {
    const { backUpProject } = await import('../../store/backup.ts');
    const { checkProject } = await import('../../store/check.ts');
    await backUpProject(project, to, {
      progress: (done, total) => progress('Copying tensors', done, total),
      accept: (copy) => {
        if (!checkProject(copy, progress).some(({ linked }) => !linked)) return;
        throw new WinnowError(
          'damaged',
          'The copy does not pass its check, so no backup was made. Run "winnow check" on the project, and keep your earlier backups.',
        );
      },
    });
    const hasLinks = project.state.frame.tensors.some(({ segments }) =>
      segments.some((segment) => segment instanceof LinkedSegment),
    );
    const warnings = hasLinks
      ? ['Linked originals are not in the backup. Back their folders up too.']
      : [];
    return { folder: resolve(to), warnings };
  },
  print: ({ folder }) => `Backed up to ${printable(folder)}.`,
});

export const upkeepCommands = { check, compact, backup };
