import { z } from 'zod';

export const EXPORT_FORMATS = ['npy', 'parquet', 'arrow', 'folders', 'webdataset', 'csv'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const SIZE = /^([1-9]\d{0,3})(?:\s*[x×,]\s*([1-9]\d{0,3}))?$/i;

/** `64`, `64x48` or `64,48`: the width, then the height. */
export function parseSize(text: string): { width: number; height: number } {
  const [, width, height = width] = SIZE.exec(text) ?? [];
  return { width: Number(width), height: Number(height) };
}

const names = (description: string): z.ZodOptional<z.ZodArray<z.ZodString>> =>
  z.array(z.string().min(1)).optional().meta({ description, commaSeparated: true });

const flag = (description: string): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(false).describe(description);

/** What shapes an export's bytes, beside the selection. The manifest keeps these for `replay`. */
export const exportOptionFields = {
  format: z.enum(EXPORT_FORMATS).describe('the layout to write'),
  split: z
    .string()
    .optional()
    .meta({ description: 'the column that gives each sample its part', valueName: 'COL' }),
  columns: names('only these columns, in this order'),
  tensors: names('only these tensors'),
  tags: z.boolean().default(true).describe('write the tags as a column'),
  resize: z
    .string()
    .regex(SIZE, 'give a size from 1 to 9999, as 64, 64x48 or 64,48 (width, then height)')
    .optional()
    .meta({ description: 'resize pictures: 64, or width and height as 64x48', valueName: 'SIZE' }),
  fit: z
    .enum(['fill', 'cover', 'contain'])
    .default('fill')
    .describe('how resizing keeps proportions: stretch, crop the middle, or pad with black'),
  channels: z
    .literal([1, 3, 4], 'give 1, 3 or 4')
    .optional()
    .describe('convert pictures to grey (1), RGB (3) or RGBA (4)'),
  png: flag('write pictures as PNG files, without their EXIF fields'),
  pad: flag('npy: fill short or absent tensors with zeros, and write their true shapes beside'),
  oneHot: flag('npy: write y as one column for each class'),
  allClasses: flag('number the classes of the whole project, so that subsets agree'),
  raw: flag('csv: put no apostrophe before text that a spreadsheet would run'),
  shardSize: z
    .number()
    .positive()
    .default(256)
    .meta({ description: 'about how much data goes into one file', valueName: 'MB' }),
};

export type ExportOptions = z.output<z.ZodObject<typeof exportOptionFields>>;
