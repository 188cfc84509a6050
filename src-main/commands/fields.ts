import { z } from 'zod';

/** `COLS`: one comma-separated value on the command line, an array in the API. */
export function columnList(help: string): z.ZodArray<z.ZodString> {
  return z
    .array(z.string().min(1))
    .describe(help)
    .meta({ description: help, commaSeparated: true });
}

/** A name that a user gives to a tag, subset or column. */
export function nameField(help: string): z.ZodString {
  return z.string().min(1).max(500).regex(/\S/, 'a name cannot be blank').describe(help);
}

/** `SEL`. Spread these into an input, and pass the input to `selectRows`. */
export const selectionFields = {
  where: z.string().optional().describe('only samples that match this query'),
  subset: z.string().optional().describe('only samples in this subset'),
  rows: z
    .array(z.number().int().min(0))
    .optional()
    .meta({ description: 'only the samples at these positions, from 0', commaSeparated: true }),
};

export type Selection = { where?: string; subset?: string; rows?: number[] };
