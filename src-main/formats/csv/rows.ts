import { badTable, checkRowCount } from '../table/limits.ts';
import type { Utf8Text } from '../table/text.ts';
import type { Batch } from './column-reader.ts';
import { Scanner, type Dialect } from './scanner.ts';

/** The data is the rows that begin after line `afterLine`. */
export type Body = { file: string; dialect: Dialect; afterLine: number; width: number };

/** Rows of one kind that were not as the header is. */
export type Tally = { count: number; firstLine: number };
export type Irregular = { short: Tally; empty: Tally };
export type Scanned = Irregular & { length: number; lines: number };

const CELLS_IN_BATCH = 1 << 16;

function isBlank({ bytes, bounds, used }: Scanner, cells: number): boolean {
  for (let slot = used - 2 * cells; slot < used; slot += 2) {
    for (let at = bounds[slot]; at < bounds[slot + 1]; at++) if (bytes[at] > 32) return false;
  }
  return true;
}

/** Quoting the first cell alone is how a writer says that a row of missing values is meant. */
function isMeant({ bounds, used, hasQuotes }: Scanner, cells: number): boolean {
  const first = used - 2 * cells;
  return hasQuotes && (cells === 1 || bounds[used - 1] - bounds[first] === cells);
}

function note(tally: Tally, line: number): void {
  if (tally.count++ === 0) tally.firstLine = line;
}

/** Scans rows until the batch is full or the bytes run out, and gives their number. */
function fillBatch(scanner: Scanner, body: Body, irregular: Irregular): number {
  const { width, afterLine } = body;
  let rows = 0;
  scanner.used = 0;
  for (let count; scanner.used < 2 * CELLS_IN_BATCH && (count = scanner.next()) > 0;) {
    if (scanner.line <= afterLine) scanner.resize(count, 0);
    else if (isBlank(scanner, count) && !isMeant(scanner, count)) {
      if (count > 1 || width === 1) note(irregular.empty, scanner.line);
      scanner.resize(count, 0);
    } else {
      if (count > width && !isBlank(scanner, count - width)) {
        const remedy =
          'Quote a cell that holds the delimiter, or set --delimiter or --header-line.';
        const problem = `the row has ${count} cells, but the header has ${width}. ${remedy}`;
        throw badTable(body.file, problem, scanner.line);
      }
      if (count < width) note(irregular.short, scanner.line);
      if (count !== width) scanner.resize(count, width);
      rows++;
    }
  }
  return rows;
}

/** Gives `take` each batch of data rows, its first row and the bytes read, until it returns false. */
export async function scanRows(
  text: Utf8Text,
  body: Body,
  take: (batch: Batch, first: number, bytesRead: number) => boolean,
): Promise<Scanned> {
  const scanner = new Scanner(body.file, body.dialect);
  const irregular = { short: { count: 0, firstLine: 0 }, empty: { count: 0, firstLine: 0 } };
  let [length, bytesRead] = [0, 0];
  const feed = (chunk: Buffer | null): boolean => {
    scanner.push(chunk);
    bytesRead += chunk?.length ?? 0;
    for (let rows; (rows = fillBatch(scanner, body, irregular)) > 0; length += rows) {
      checkRowCount(body.file, length + rows);
      const batch = { bytes: scanner.bytes, bounds: scanner.bounds, width: body.width, rows };
      if (!take(batch, length, bytesRead)) return false;
    }
    return true;
  };
  let goesOn = true;
  for await (const chunk of text()) if (!(goesOn = feed(chunk))) break;
  if (goesOn) feed(null);
  return { ...irregular, length, lines: scanner.lines };
}
