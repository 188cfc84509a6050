import { isAllMissing } from '../../frame/combine.ts';
import type { Vector } from '../../frame/vector.ts';

/** A row's cells as text, with its line in the file. */
export type TextRow = { line: number; cells: string[] };

/** How many rows are looked at to find the header and the dialect. */
export const SAMPLE_ROWS = 200;

export const NUMERAL = /^\s*[-+]?\d+([.,]\d+)?(e[-+]?\d+)?\s*$/i;
const SAMPLE_FILE = /\.(jpe?g|png|tiff?|bmp|webp|pgm|wav|nii|dcm|npy)(\s|$)/i;

export const isFilled = (cell: string): boolean => cell.trim() !== '';

/** The most common of the numbers; of equally common ones, the first. */
export function mostCommon(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [0, 0])[0];
}

/** The first row, unless titles or notes stand above one that names the columns below it. */
export function findHeader(rows: readonly TextRow[]): TextRow | undefined {
  const filled = rows.filter(({ cells }) => cells.some(isFilled));
  const extent = ({ cells }: TextRow): number => cells.findLastIndex(isFilled) + 1;
  const width = mostCommon(filled.map(extent).reverse());
  const isNote = (row: TextRow): boolean =>
    extent(row) < width && (2 * extent(row) <= width || row.cells[0].startsWith('#'));
  const index = filled.findIndex((row) => !isNote(row));
  if (index <= 0 || index === filled.length - 1) return filled[0];
  const names = filled[index].cells.slice(0, width);
  const afterTitles = filled.slice(0, index).every((row) => extent(row) === 1);
  const looksRight = afterTitles
    ? !NUMERAL.test(names[0])
    : names.slice(1).every(isFilled) && !names.some((name) => NUMERAL.test(name));
  return looksRight ? filled[index] : filled[0];
}

/** Whether the names are mostly numbers, or one of them is a file, or they match the next row. */
function looksLikeData(rows: readonly TextRow[], { line, cells }: TextRow): boolean {
  const names = cells.filter(isFilled);
  if (names.every((name, i) => Number(name) === i)) return false;
  const numerals = names.filter((name) => NUMERAL.test(name)).length;
  const next = rows.find((row) => row.line > line)?.cells ?? [];
  const isLikeNext = cells.every((cell, i) => NUMERAL.test(cell) === NUMERAL.test(next[i] ?? ''));
  return (
    2 * numerals > names.length ||
    (numerals > 0 && isLikeNext) ||
    names.some((name) => SAMPLE_FILE.test(name))
  );
}

/** What to tell the user about the header that was detected. */
function headerWarnings(rows: readonly TextRow[], header: TextRow): string[] {
  const above = rows.filter(({ line, cells }) => line < header.line && cells.some(isFilled));
  const warnings: string[] = [];
  if (above.length > 0) {
    const start = JSON.stringify(above[0].cells.find(isFilled)?.slice(0, 40));
    warnings.push(
      `line ${header.line} was taken as the header, and the text above it (${start}) was skipped. ` +
        'If that is wrong, set --header-line.',
    );
  }
  if (looksLikeData(rows, header)) {
    warnings.push(
      `line ${header.line} was taken as the header, but looks like data. If it is, use --header-line 0.`,
    );
  }
  return warnings;
}

export type Header = { names: string[]; afterLine: number; warnings: string[] };

/** The header on `line`, a blank one for line 0, or else the one that is detected. */
export function chooseHeader(rows: readonly TextRow[], line?: number): Header | undefined {
  if (line === 0) {
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const afterLine = (rows.at(0)?.line ?? 1) - 1;
    return width > 0
      ? { names: Array<string>(width).fill(''), afterLine, warnings: [] }
      : undefined;
  }
  const header = line === undefined ? findHeader(rows) : rows.find((row) => row.line === line);
  if (!header) return undefined;
  const warnings = line === undefined ? headerWarnings(rows, header) : [];
  return {
    names: header.cells.map((name) => name.trim().normalize('NFC')),
    afterLine: header.line,
    warnings,
  };
}

/** Unique names: a repeated `a` becomes the first free one of `a.1`, `a.2`; a blank, `column_N`. */
export function uniqueNames(columns: readonly { name: string; position: number }[]): string[] {
  const real = new Set(columns.map(({ name }) => name));
  const given = new Set<string>();
  const suffixes = new Map<string, number>();
  return columns.map(({ name, position }) => {
    const base = isFilled(name) ? name : `column_${position + 1}`;
    let unique = base;
    while (given.has(unique) || (unique !== name && real.has(unique))) {
      suffixes.set(base, (suffixes.get(base) ?? 0) + 1);
      unique = `${base}.${suffixes.get(base)}`;
    }
    given.add(unique);
    return unique;
  });
}

/** Drops the columns with neither name nor value that spreadsheets leave, where others have names. */
export function withoutPadding<Item extends { name: string; vector: Vector }>(
  columns: Item[],
): Item[] {
  if (!columns.some(({ name }) => isFilled(name))) return columns;
  return columns.filter(({ name, vector }) => isFilled(name) || !isAllMissing(vector));
}
