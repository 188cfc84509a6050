import readWorkbook from 'read-excel-file/node';
import { messageOf, WinnowError } from '../../frame/errors.ts';
import { dateToText } from '../../frame/value.ts';
import { vectorOf } from '../../frame/vector.ts';
import { askedTypes } from '../table/asked-types.ts';
import type { ByteSource } from '../table/bytes.ts';
import {
  chooseHeader,
  isFilled,
  SAMPLE_ROWS,
  uniqueNames,
  withoutPadding,
  type TextRow,
} from '../table/header.ts';
import { inferVector } from '../table/infer.ts';
import { badTable, MOST_WHOLE_BYTES, noHeader, tooLargeWhole } from '../table/limits.ts';
import { usualDecimal } from '../table/numbers.ts';
import { textCellsOf } from '../table/retype.ts';
import type { ReadTable, TableOptions } from '../table/types.ts';
import { surveyWorkbook } from './survey.ts';

type Sheet = { sheet: string; data: unknown[][] };

/** Excel counts days from here, so a time of day alone falls on this date. */
const DAY_ZERO = '1899-12-30';

async function readSheets(
  { name, size, read }: ByteSource,
  decimal: string,
  warnings: string[],
): Promise<Sheet[]> {
  if (size > MOST_WHOLE_BYTES) throw tooLargeWhole(name);
  const bytes = read(0, size);
  // Excel stores 0.1 as 0.10000000000000001; a long integer keeps its digits.
  const parseNumber = (text: string): string =>
    /^-?\d+$/.test(text) ? text : String(Number(text)).replace('.', decimal);
  try {
    warnings.push(...(await surveyWorkbook(name, bytes)));
    return await readWorkbook(bytes, { trim: false, parseNumber });
  } catch (error) {
    if (error instanceof WinnowError) throw error;
    throw badTable(
      name,
      `it is not a whole xlsx workbook (${messageOf(error)}). Save it again as xlsx or CSV.`,
    );
  }
}

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return typeof cell === 'string' ? cell : String(cell ?? '');
  // A time is a fraction of a day, and may come out a millisecond short.
  const time = cell.getTime() + Number((cell.getTime() + 1) % 10 === 0);
  const text = dateToText(new Date(time));
  return text.startsWith(DAY_ZERO) ? text.slice(11, -1) || '00:00:00' : text;
}

function chooseSheet(
  file: string,
  sheets: readonly Sheet[],
  asked: string | undefined,
  warnings: string[],
): Sheet {
  const filled = sheets.filter(({ data }) => data.length > 0);
  const names = filled.map(({ sheet }) => JSON.stringify(sheet)).join(', ');
  const chosen =
    asked === undefined
      ? (filled.find(({ data }) => data[0].length > 1) ?? filled[0])
      : (sheets.find(({ sheet }) => sheet === asked) ?? sheets[Number(asked) - 1]);
  if (!chosen)
    throw badTable(
      file,
      asked === undefined
        ? 'every sheet is empty.'
        : `there is no sheet "${asked}". It has ${names}.`,
    );
  if (asked === undefined && filled.length > 1) {
    warnings.push(
      `of its sheets (${names}), "${chosen.sheet}" was read. Choose another with --sheet.`,
    );
  }
  return chosen;
}

/** One sheet's stored values; no formula is run. Cells are judged as in CSV, so both agree. */
export async function readXlsx(source: ByteSource, options: TableOptions): Promise<ReadTable> {
  const file = source.name;
  const warnings: string[] = [];
  const sheets = await readSheets(source, options.decimal ?? '.', warnings);
  const { data } = chooseSheet(file, sheets, options.sheet, warnings);
  const all = data.map((cells, i): TextRow => ({ line: i + 1, cells: cells.map(cellText) }));
  const rows = all.filter(({ cells }) => cells.some(isFilled));
  // A table may start further right than column A.
  const margin = rows.reduce(
    (least, { cells }) => Math.min(least, cells.findIndex(isFilled)),
    Infinity,
  );
  const head = rows
    .slice(0, SAMPLE_ROWS)
    .map(({ line, cells }) => ({ line, cells: cells.slice(margin) }));
  const header = chooseHeader(head, options.headerLine);
  if (!header) throw noHeader(file, options.headerLine);
  warnings.push(...header.warnings);
  const body = rows.filter(({ line }) => line > header.afterLine);
  const empty = (body.at(-1)?.line ?? header.afterLine) - header.afterLine - body.length;
  if (empty > 0) warnings.push(`skipped as empty: ${empty} ${empty === 1 ? 'row' : 'rows'}.`);
  const headed = header.names.map((name, i) => ({ name, position: margin + i }));
  const names = uniqueNames(headed);
  const types = askedTypes(file, names, options.types);
  const usual = usualDecimal(head.flatMap(({ cells }) => cells));
  const columns = headed.map((column, i) => {
    const cells = textCellsOf(
      vectorOf(
        body.map(({ cells }) => cells[column.position] || null),
        'text',
      ),
    );
    const warn = (message: string): void => void warnings.push(`column "${names[i]}" ${message}`);
    return {
      ...column,
      vector: inferVector(cells, {
        file,
        column: names[i],
        options,
        type: types[i],
        usualDecimal: usual,
        warn,
      }),
    };
  });
  return { length: body.length, columns: withoutPadding(columns), encoding: null, warnings };
}
