import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { z } from 'zod';
import type { Problem, TableFormat, TableOptions } from '../formats/table/types.ts';
import { WinnowError } from '../frame/errors.ts';
import type { Frame } from '../frame/frame.ts';
import type { Source } from '../store/state.ts';
import type { ProjectContext } from './define.ts';

export type { TableOptions };

function text(description: string, valueName: string): z.ZodOptional<z.ZodString> {
  return z.string().min(1).optional().meta({ description, valueName });
}

function texts(description: string, valueName: string): z.ZodOptional<z.ZodArray<z.ZodString>> {
  return z.array(z.string()).optional().meta({ description, valueName, commaSeparated: true });
}

/** How to read a table. Spread these into an input, and pass the input to `readTableFrame`. */
export const tableFields = {
  encoding: text("the table's text encoding, such as cp949; detected by default", 'NAME'),
  delimiter: text('what separates cells, such as ";" or tab; detected by default', 'CHAR'),
  quote: text('what encloses cells, or "none"; the double quote by default', 'CHAR'),
  decimal: z.enum(['.', ',']).optional().describe('the decimal mark, where numbers leave it open'),
  dateOrder: z
    .enum(['dmy', 'mdy'])
    .optional()
    .describe('whether 03/04/2021 has the day or the month first'),
  headerLine: z
    .number()
    .int()
    .min(0)
    .optional()
    .describe('the line that names the columns, from 1; 0 if there is none'),
  missing: texts('values that mean missing in every column, such as NA,-999', 'VALUES'),
  types: texts('column types, such as zip=text,age=integer; * stands for the rest', 'COL=TYPE'),
  sheet: text('the sheet of a workbook, by name or number', 'NAME'),
  raw: z.boolean().optional().describe("keep the apostrophe in CSV cells such as '=A1"),
};

export type TableFrame = {
  frame: Frame;
  source: Source;
  format: TableFormat;
  /** Null for a binary format. */
  encoding: string | null;
  warnings: string[];
  /** Embedded files that could not be read. */
  problems: Problem[];
};

function stampOf(path: string): string {
  const { size, mtimeNs, ino } = statSync(path, { bigint: true });
  return `${size} ${mtimeNs} ${ino}`;
}

/** Reads a table of any format. With a project, its tensors stream into that project's files. */
export async function readTableFrame(
  file: string | { name: string; bytes: Uint8Array },
  options: TableOptions = {},
  { progress, project }: Partial<Pick<ProjectContext, 'progress' | 'project'>> = {},
): Promise<TableFrame> {
  const { readTable, tableFrame } = await import('../formats/table.ts');
  const { hashSource, sourceName } = await import('./sources.ts');
  const isPath = typeof file === 'string';
  const stamp = isPath && stampOf(file);
  const table = await readTable(isPath ? { name: sourceName(file), path: file } : file, options, {
    progress: (done, total) => progress?.('Reading the table', done, total),
    ...(project && { createSink: () => project.tensorFiles.createWriter() }),
  });
  const source = isPath
    ? await hashSource(file, 'table', progress)
    : {
        file: file.name,
        sha256: hash('sha256', file.bytes),
        kind: 'table',
        bytes: file.bytes.length,
      };
  if (isPath && stampOf(file) !== stamp) {
    const message = `${source.file} changed while it was being read. Try again when it is written.`;
    throw new WinnowError('source-changed', message, { file: source.file });
  }
  const { format, encoding, warnings, problems } = table;
  return { frame: tableFrame(table, source.sha256), source, format, encoding, warnings, problems };
}
