import { z } from 'zod';
import { nameField, selectionFields } from '../fields.ts';
import { tableFields } from '../table-fields.ts';

function textField(description: string, valueName: string): z.ZodOptional<z.ZodString> {
  return z.string().min(1).optional().meta({ description, valueName });
}

function flag(description: string): z.ZodOptional<z.ZodBoolean> {
  return z.boolean().optional().describe(description);
}

/** What `import` and `preview` both take. */
export const importInput = z.object({
  sources: z
    .array(z.string().min(1))
    .default([])
    .describe('folders, zip archives, tables, arrays or single files'),
  x: textField('an npy, npz or IDX array with one sample along its first axis', 'FILE'),
  y: textField('an array of labels or targets, in the same order', 'FILE'),
  xKey: textField('the array in an npz file that holds the samples', 'NAME'),
  yKey: textField('the array in an npz file that holds the labels', 'NAME'),
  metadata: textField('a table: matched to arrays by position, and to files by path', 'TABLE'),
  pathColumn: textField("the table's column that names each file; detected by default", 'COL'),
  id: textField('the column that names samples', 'COL'),
  label: textField('the column that holds the class or target', 'COL'),
  namePattern: textField('makes columns of file names, such as {label}_{speaker}_{take}', 'TEXT'),
  kind: z
    .enum(['picture', 'sound', 'volume', 'array'])
    .optional()
    .describe('which files to take from a mixed folder; the commonest kind by default'),
  link: flag('leave the files where they are, and record their hashes'),
  again: flag('also add what has been imported before'),
  skipUnlisted: flag('leave out files that the table does not name'),
  keepUnmatchedRows: flag('keep rows whose file is missing, as samples without one'),
  ignoreTables: flag('do not use a table that lies in the folder'),
  stack: z.boolean().default(true).describe('stack the slices of a DICOM series into one volume'),
  ...tableFields,
});

export type ImportOptions = z.output<typeof importInput>;

export const addTensorInput = z.object({
  name: nameField('what to call the tensor, such as mask or embedding'),
  source: z
    .string()
    .min(1)
    .describe('an npy or npz array, or a folder or zip with a file for each sample'),
  ids: textField(
    "a table or array with the id of each of the array's rows; by position without it",
    'FILE',
  ),
  on: textField('the column that ids or file names are matched to; the id by default', 'COL'),
  suffix: textField('what file names add to the id, such as _mask', 'TEXT'),
  key: textField('the array to take from an npz file', 'NAME'),
  replace: flag('replace the tensor of samples that have one of this name'),
  ...importInput.pick({ kind: true, link: true, encoding: true }).shape,
  ...selectionFields,
});

export type AddTensorOptions = z.output<typeof addTensorInput>;
