import { z } from 'zod';
import { columnList, selectionFields } from '../fields.ts';

const text = (valueName: string, description: string): z.ZodOptional<z.ZodString> =>
  z.string().min(1).optional().meta({ description, valueName });

/** What to compare, how closely, and which of the groups found are wanted. */
export const searchFields = {
  near: z
    .boolean()
    .optional()
    .describe('also near copies: of pictures by their looks, of vectors by cosine'),
  strictness: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe('how alike near copies must be, from 0 to 100 (default: 50)'),
  cosine: z
    .number()
    .min(0.75)
    .max(0.9975)
    .optional()
    .describe('for vectors, the least cosine, in place of --strictness'),
  tensor: text('NAME', 'the tensor to compare, such as an embedding (default: x)'),
  columns: columnList('compare the values in these columns instead of a tensor').optional(),
  split: text('COL', 'the parts that groups may cross (default: the last split or original_split)'),
  only: z
    .enum(['conflicting', 'crossing'])
    .optional()
    .describe('only groups whose labels differ, or that cross parts'),
  preferPart: text('PART', 'a member in this part, such as test, is the best of its group'),
  ...selectionFields,
};

export type SearchInput = z.output<z.ZodObject<typeof searchFields>>;

export const positionList = (description: string): z.ZodOptional<z.ZodArray<z.ZodNumber>> =>
  z.array(z.number().int().min(0)).optional().meta({ description, commaSeparated: true });
