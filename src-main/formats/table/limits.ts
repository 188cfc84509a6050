import { WinnowError } from '../../frame/errors.ts';

const MOST_COLUMNS = 100_000;
export const MOST_CELL_BYTES = 16 * 2 ** 20;
const MOST_ROWS = 2 ** 28;
export const MOST_NESTING = 64;
/** For a file that is parsed whole: xlsx, and JSON that is not one record after another. */
export const MOST_WHOLE_BYTES = 500 * 2 ** 20;
/** For what gzip unpacks to, as a multiple of its own size, beyond `MOST_WHOLE_BYTES`. */
export const MOST_GZIP_RATIO = 200;

export function badTable(file: string, problem: string, line?: number): WinnowError {
  const place = line === undefined ? file : `${file}, line ${line}`;
  return new WinnowError('bad-table', `${place}: ${problem}`, line ? { file, line } : { file });
}

export function noHeader(file: string, line: number | undefined): WinnowError {
  const place = line ? ` on line ${line}` : '';
  return badTable(file, `there is no header${place}. A table needs a row of column names.`);
}

export function pastLimit(file: string, what: string, limit: string, remedy: string): WinnowError {
  return new WinnowError('limit', `${file}: ${what} is past the limit of ${limit}. ${remedy}`, {
    file,
  });
}

export function checkColumnCount(file: string, count: number): void {
  if (count <= MOST_COLUMNS) return;
  const remedy = 'Import wide numeric data as an array, with --x.';
  throw pastLimit(file, 'the number of columns', '100,000', remedy);
}

export function checkRowCount(file: string, count: number): void {
  if (count <= MOST_ROWS) return;
  throw pastLimit(file, 'the number of rows', '268,435,456', 'Divide the table among projects.');
}

export function cellTooLong(file: string, place: string): WinnowError {
  const remedy = 'Look for a quote that is never closed, or keep such content in files.';
  return pastLimit(file, `the length of a cell ${place}`, '16 MB', remedy);
}

export function tooLargeWhole(file: string): WinnowError {
  return pastLimit(file, 'the unpacked size', '500 MB', 'Save it as CSV or Parquet, unpacked.');
}
