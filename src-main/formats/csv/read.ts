import { packedVector, unpackTexts } from '../../frame/packed-texts.ts';
import type { Vector } from '../../frame/vector.ts';
import { askedTypes } from '../table/asked-types.ts';
import type { ByteSource } from '../table/bytes.ts';
import { chooseHeader, isFilled, uniqueNames, withoutPadding } from '../table/header.ts';
import {
  inferVector,
  mapTexts,
  MISSING_MARKERS,
  type Judging,
  type TextCells,
} from '../table/infer.ts';
import { checkColumnCount, MOST_CELL_BYTES, noHeader } from '../table/limits.ts';
import { usualDecimal } from '../table/numbers.ts';
import { readAsText, type Utf8Text } from '../table/text.ts';
import type { ReadTable, TableHost, TableOptions } from '../table/types.ts';
import type { PackedCells } from './column-reader.ts';
import { rereadAsText, scanColumns, type Columns, type Plan } from './columns.ts';
import { sniffDialect, type Sniffed } from './dialect.ts';
import { isGuarded } from './guard.ts';
import { scanInHalves } from './halves.ts';
import { holdsNames } from './names.ts';
import { scanRows, type Irregular, type Tally } from './rows.ts';

const HEAD_BYTES = 1 << 16;
const HEAD_LINES = 20;

async function sniff(file: string, text: Utf8Text, options: TableOptions): Promise<Sniffed> {
  const chunks: Buffer[] = [];
  let [size, lines, isWhole] = [0, 0, true];
  for await (const chunk of text()) {
    if (size > 2 * MOST_CELL_BYTES || (size > HEAD_BYTES && lines > HEAD_LINES)) {
      isWhole = false;
      break;
    }
    chunks.push(Buffer.from(chunk));
    size += chunk.length;
    lines += chunk.toString('latin1').split(/[\r\n]+/, HEAD_LINES + 2).length - 1;
  }
  return sniffDialect(file, Buffer.concat(chunks), isWhole, options);
}

/** Whether the file is written `a, b, c`, so that the space belongs to the delimiter. */
function isSpaced({ rows }: Sniffed, afterLine: number): boolean {
  const cells = rows.flatMap(({ line, cells }) => (line >= afterLine ? cells.slice(1) : []));
  const names = rows.find(({ line }) => line === afterLine)?.cells.slice(1) ?? cells;
  const spaced = (texts: string[]): number => texts.filter((text) => text.startsWith(' ')).length;
  // A quoted cell has lost its space already.
  return 2 * spaced(names) > names.length && 2 * spaced(cells) > cells.filter(isFilled).length;
}

function rowWarnings({ short, empty }: Irregular): string[] {
  const which = ({ count, firstLine }: Tally): string =>
    count === 1 ? `line ${firstLine}` : `${count} rows, from line ${firstLine} on`;
  return [
    ...(short.count > 0 ? [`too few cells in ${which(short)}: the rest are missing.`] : []),
    ...(empty.count > 0 ? [`skipped as empty: ${which(empty)}.`] : []),
  ];
}

async function readDelimited(
  file: string,
  text: Utf8Text,
  options: TableOptions,
  scan: (plan: Plan) => Promise<Columns>,
): Promise<Omit<ReadTable, 'encoding'>> {
  const sniffed = await sniff(file, text, options);
  const { dialect } = sniffed;
  const header = chooseHeader(sniffed.rows, options.headerLine);
  if (!header) {
    // A fault in the first row hides the header; scanning names that fault.
    await scanRows(text, { file, dialect, afterLine: Infinity, width: 0 }, () => true);
    throw noHeader(file, options.headerLine);
  }
  checkColumnCount(file, header.names.length);
  let guarded = 0;
  const unguard = (cell: string): string =>
    !options.raw && isGuarded(cell) && ++guarded ? cell.slice(1) : cell;
  const headed = header.names.map((name, position) => ({ name: unguard(name), position }));
  const names = uniqueNames(headed);
  const types = askedTypes(file, names, options.types);
  const delimiter = String.fromCharCode(dialect.delimiter);
  const usual = delimiter === ',' ? '.' : usualDecimal(sniffed.rows.flatMap(({ cells }) => cells));
  const decimal = options.decimal ?? usual;
  const body = { file, dialect, afterLine: header.afterLine, width: names.length };
  const markers = [...MISSING_MARKERS, ...(options.missing ?? [])];
  const asText = types.map((type) => type !== undefined);
  const { readers, length, ...irregular } = await scan({ ...body, decimal, markers, asText });
  for (const reader of readers) reader.settle(length);
  await rereadAsText(text, body, readers);
  const warnings = [...header.warnings, ...rowWarnings(irregular)];
  if (usual === ',' && !options.decimal && delimiter !== ';') {
    warnings.push('cells such as 1,5 were read as numbers. If they are text, set --decimal ".".');
  }
  const spaced = isSpaced(sniffed, header.afterLine);
  const judge = ({ codes, entries }: PackedCells, i: number): Vector => {
    const judging: Judging = {
      file,
      column: names[i],
      options,
      type: types[i],
      usualDecimal: decimal,
      allowsDecimalComma: delimiter === ';' || decimal === ',',
      warn: (message) => warnings.push(`column "${names[i]}" ${message}`),
    };
    if (!spaced && holdsNames(entries, judging)) return packedVector(codes, entries);
    let cells: TextCells = { codes, texts: unpackTexts(entries) };
    if (spaced && i > 0) cells = mapTexts(cells, (cell) => cell.replace(/^ /, '') || null);
    if (!options.raw && cells.texts.some(isGuarded)) cells = mapTexts(cells, unguard);
    return inferVector(cells, judging);
  };
  const columns = headed.map((column, i) => {
    const cells = readers[i].finish(length);
    return { ...column, vector: 'entries' in cells ? judge(cells, i) : cells };
  });
  if (guarded > 0) {
    warnings.push(
      "the apostrophe that keeps a spreadsheet from running text such as '=A1 was removed. --raw keeps it.",
    );
  }
  return { length, columns: withoutPadding(columns), warnings };
}

export function readCsv(
  source: ByteSource,
  options: TableOptions,
  host: TableHost,
): Promise<ReadTable> {
  return readAsText(source, options.encoding, host, (text, encoding) =>
    readDelimited(source.name, text, options, async (plan) => {
      const halves = encoding === 'utf-8' ? await scanInHalves(source, plan, host.progress) : null;
      return halves ?? scanColumns(text, plan, source.size);
    }),
  );
}
