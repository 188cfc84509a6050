import { z } from 'zod';
import { columnList, selectionFields } from '../fields.ts';

const sharedFields = {
  label: z.string().min(1).optional().meta({
    description: "the column of classes or targets, in place of the project's label",
    valueName: 'COL',
  }),
  ...selectionFields,
  html: z.string().min(1).optional().meta({
    description: 'also write the report as one self-contained page',
    valueName: 'FILE',
  }),
};

export const auditInput = z.object({
  split: z.string().min(1).optional().meta({
    description: 'the column of parts; by default the newest split, or an imported one',
    valueName: 'COL',
  }),
  ignoreSplits: z.boolean().optional().describe('audit no split: skip leakage and drift'),
  group: columnList(
    'columns whose groups must stay in one part, such as a patient; by default they are guessed',
  ).optional(),
  ignore: columnList('columns to leave out of the audit').optional(),
  near: z.boolean().optional().describe('also search for near copies that cross parts'),
  failOn: z
    .enum(['warning', 'error'])
    .optional()
    .describe('exit with status 3 if a finding is this grave or graver'),
  ...sharedFields,
});

export const evaluateInput = z.object({
  predictions: z
    .string()
    .min(1)
    .meta({ description: "the column of a model's predictions", valueName: 'COL' }),
  by: columnList('score each combination of these columns').optional(),
  bins: z
    .number()
    .int()
    .min(2)
    .max(100)
    .optional()
    .describe('cut the numbers and dates of --by into this many ranges of equal count'),
  target: z
    .enum(['classes', 'numbers'])
    .optional()
    .describe('score by accuracy, or by error; by default the values decide'),
  ...sharedFields,
});

export type AuditInput = z.output<typeof auditInput>;
export type EvaluateInput = z.output<typeof evaluateInput>;
