import { WinnowError } from '../../frame/errors.ts';
import {
  findHeader,
  isFilled,
  mostCommon,
  NUMERAL,
  SAMPLE_ROWS,
  type TextRow,
} from '../table/header.ts';
import type { TableOptions } from '../table/types.ts';
import { Scanner, type Dialect } from './scanner.ts';

const NAMED = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['comma', ','],
  ['semicolon', ';'],
  ['pipe', '|'],
  ['space', ' '],
]);

/** A dialect, and the file's first rows as it reads them. */
export type Sniffed = { dialect: Dialect; rows: TextRow[] };

function byteOf(option: string, text: string): number {
  const char = NAMED.get(text.toLowerCase()) ?? text;
  if (/^[^\r\n\P{ASCII}]$/u.test(char)) return char.charCodeAt(0);
  throw new WinnowError('usage', `--${option} takes one ASCII character, not "${text}".`);
}

function sampleRows(file: string, head: Buffer, isWhole: boolean, dialect: Dialect): TextRow[] {
  const scanner = new Scanner(file, dialect);
  const rows: TextRow[] = [];
  try {
    for (const chunk of isWhole ? [head, null] : [head]) {
      scanner.push(chunk);
      for (let count; rows.length < SAMPLE_ROWS && (count = scanner.next()) > 0;) {
        rows.push({ line: scanner.line, cells: scanner.texts(count) });
      }
    }
  } catch (error) {
    // The real reading reports the fault, if this dialect is chosen.
    if (!(error instanceof WinnowError)) throw error;
  }
  return rows;
}

/** How well a delimiter explains the rows: it must divide the header, and the rest alike. */
function score(rows: readonly TextRow[], headerLine: number | undefined): number {
  const header = headerLine ? rows.find(({ line }) => line >= headerLine) : findHeader(rows);
  if (!header || header.cells.length < 2) return 0;
  const body = rows.filter(({ line, cells }) => line >= header.line && cells.some(isFilled));
  const widths = body.map(({ cells }) => cells.length);
  const width = mostCommon(widths);
  const agreeing = widths.filter((other) => other === width).length / Math.max(1, widths.length);
  // Decimal commas also divide rows alike, but only if the real header is taken for a title.
  const skipped = rows.filter(
    ({ line, cells }) => line < header.line && cells.some(isFilled),
  ).length;
  const fit = agreeing * (width === header.cells.length ? 1 : 0.5) * (skipped > 0 ? 0.7 : 1);
  return fit + Math.min(width, 50) / 1000;
}

/** Finds the delimiter in the first bytes. Excel's `sep=;` line is obeyed, and left out of the rows. */
export function sniffDialect(
  file: string,
  head: Buffer,
  isWhole: boolean,
  options: TableOptions,
): Sniffed {
  const quote = options.quote === 'none' ? -1 : byteOf('quote', options.quote ?? '"');
  const declared = /^"?sep=([^\r\n\x80-\xff])"?[,;\t]*[\r\n]/i.exec(
    head.toString('latin1', 0, 999),
  );
  const fixed = options.delimiter ?? declared?.[1];
  const usual = /\.(tsv|tab)(\.gz)?$/i.test(file) ? '\t' : ',';
  const candidates = fixed === undefined ? new Set([usual, '\t', ';', ',', '|']) : [fixed];
  const attempt = (char: string): Sniffed & { score: number } => {
    const dialect = { delimiter: byteOf('delimiter', char), quote };
    if (dialect.delimiter === quote)
      throw new WinnowError('usage', 'The delimiter cannot be the quote.');
    const rows = sampleRows(file, head, isWhole, dialect).slice(declared ? 1 : 0);
    return { dialect, rows, score: score(rows, options.headerLine) };
  };
  const best = [...candidates].map(attempt).reduce((a, b) => (b.score > a.score ? b : a));
  if (fixed !== undefined || best.score > 0 || !/\.txt(\.gz)?$/i.test(file)) return best;
  // Lists such as "n01/a.jpg 0" are common, and so are lines of words, which stay whole.
  const spaced = attempt(' ');
  const numbered = spaced.rows
    .slice(1)
    .filter(({ cells }) => cells.some((cell) => NUMERAL.test(cell)));
  return spaced.score > 1 && numbered.length >= 0.9 * (spaced.rows.length - 1) ? spaced : best;
}
