import { z } from 'zod';
import { columnList, selectionFields } from '../fields.ts';

const text = (valueName: string, description: string): z.ZodOptional<z.ZodString> =>
  z.string().min(1).optional().meta({ description, valueName });

const columns = (description: string): z.ZodOptional<z.ZodArray<z.ZodString>> =>
  columnList(description).optional().meta({ description, commaSeparated: true, valueName: 'COLS' });

/** Everything that decides a split. */
export const settingsFields = {
  ratios: text('RATIOS', 'the parts and their percentages, such as train=70,test=30'),
  folds: z.number().int().optional().describe('make this many folds of equal size'),
  seed: z.number().int().optional().describe('another seed gives another split (default 0)'),
  stratify: columns('keep the classes of these columns in proportion'),
  quantiles: columns('keep the quantiles of these numbers or dates in proportion'),
  bins: z.number().int().min(2).max(100).optional().describe('how many quantiles (default 5)'),
  group: columns('samples that share a value in any of these stay in one part'),
  byTime: text('COL', 'the earliest samples by this date or number go to the first part'),
  holdOut: text('QUERY', 'samples that match form a part of their own; the rest are divided'),
  holdOutPart: text('PART', 'the name of the held-out part (default test)'),
  keep: z.array(z.string().min(1)).optional().meta({
    description: 'keep these parts of an existing split as they are; the rest are divided',
    commaSeparated: true,
    valueName: 'PARTS',
  }),
  from: text('COL', 'the split that --keep reads (default: NAME itself, or original_split)'),
  ignoreDuplicates: z
    .boolean()
    .optional()
    .describe('let identical samples and confirmed duplicates fall in different parts'),
  ...selectionFields,
};
