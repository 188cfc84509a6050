import { z } from 'zod';
import { projectCommand } from '../define.ts';
import { printSummary } from '../words.ts';
import { positionList, searchFields } from './fields.ts';
import { printListing } from './print.ts';

const count = z.number().int().min(0);

const duplicates = projectCommand({
  summary: 'Find identical samples and near copies',
  input: z.object({
    ...searchFields,
    decided: z.boolean().optional().describe('list the groups that were decided on instead'),
    limit: count.optional().describe('list at most this many groups'),
  }),
  examples: [
    'winnow duplicates birds.winnow',
    'winnow duplicates birds.winnow --near --only crossing',
    'winnow duplicates birds.winnow --tensor embedding --cosine 0.98',
  ],
  job: true,
  run: async (context, input) => (await import('./list.ts')).listDuplicates(context, input),
  print: printListing,
});

const resolveDuplicates = projectCommand({
  summary: 'Keep the best of each group of duplicates, keep it together, or dismiss it',
  input: z.object({
    action: z
      .enum(['keep-best', 'keep-together', 'dismiss', 'reopen'])
      .describe('keep-best, keep-together, dismiss, or reopen to take a decision back'),
    ...searchFields,
    includeConflicting: z
      .boolean()
      .optional()
      .describe('keep the best even of groups whose labels differ'),
    group: z
      .array(z.string().regex(/^\d{1,10}(,\d{1,10})*$/, 'give positions, such as 3,17'))
      .optional()
      .meta({
        description: 'one group by its positions, in place of every open group',
        valueName: 'POSITIONS',
      }),
    keep: positionList('with --group: the member of each to keep, in place of the best'),
    apart: positionList('with --group: members that are no copies of the others'),
  }),
  positional: ['action'],
  examples: [
    'winnow resolve-duplicates birds.winnow keep-together --near',
    'winnow resolve-duplicates birds.winnow keep-best --near --prefer-part test',
    'winnow resolve-duplicates birds.winnow dismiss --group 3,17',
  ],
  job: true,
  run: async (context, input) => (await import('./resolve.ts')).resolveDuplicates(context, input),
  print: printSummary,
});

const quality = projectCommand({
  summary: 'Add the brightness, contrast, blur, size and aspect of pictures as columns',
  input: z.object({
    tensor: z.string().min(1).optional().describe('the tensor that holds them (default: x)'),
    prefix: z.string().max(100).optional().describe("text to put before each column's name"),
  }),
  examples: ['winnow quality birds.winnow', 'winnow quality birds.winnow --prefix picture_'],
  job: true,
  run: async (context, input) => (await import('./quality.ts')).addQuality(context, input),
  print: printSummary,
});

const page = projectCommand({
  summary: 'A page of duplicate groups, with the facts about their members',
  input: z.object({
    ...searchFields,
    decided: z.boolean().default(false),
    /** Runs the near search if none was kept. */
    search: z.boolean().default(false),
    order: z.enum(['most-alike', 'least-alike', 'largest']).default('most-alike'),
    offset: count.default(0),
    limit: count.min(1).max(200).default(24),
  }),
  windowOnly: true,
  job: true,
  run: async (context, input) => (await import('./page.ts')).readPage(context, input),
});

export const duplicatesCommands = {
  duplicates,
  'resolve-duplicates': resolveDuplicates,
  quality,
  'duplicate-page': page,
};
