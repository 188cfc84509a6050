import { WinnowError } from '../../frame/errors.ts';
import { parseValue } from '../../frame/parse-value.ts';
import type { ColumnType, Value } from '../../frame/value.ts';
import { codedVector, numberVector, takeVector, vectorOf } from '../../frame/vector.ts';
import type { Vector } from '../../frame/vector.ts';
import { hasNanoseconds, needsOrder, parseWrittenDate } from './dates.ts';
import { parseWrittenNumber, type DecimalMark, type WrittenNumber } from './numbers.ts';
import type { TableOptions } from './types.ts';

/** A column of text as codes into its distinct entries; -1 is missing. */
export type TextCells = { codes: Int32Array; texts: readonly string[] };

export interface Judging {
  readonly file: string;
  readonly column: string;
  readonly options: TableOptions;
  /** The type that the user asked for. */
  readonly type?: ColumnType;
  /** The decimal mark that the file's other columns use. */
  readonly usualDecimal?: DecimalMark;
  /** Whether `1,5` may be a number without being told so. Not where commas separate things. */
  readonly allowsDecimalComma?: boolean;
  /** For text that its format marks as text. */
  readonly onlyDates?: boolean;
  readonly warn: (message: string) => void;
}

/** Missing among numbers, dates and booleans; real values among text. */
export const MISSING_MARKERS: ReadonlySet<string> = new Set(
  'NA N/A n/a na n.a. NaN nan NAN -nan NaT None none null NULL Null <NA> #N/A #NA #DIV/0! #NUM! #VALUE! #REF! \\N - -- – — . ?'.split(
    ' ',
  ),
);
const HINTED_MARKERS = ['NA', 'N/A', 'n/a', 'NaN', 'nan', 'None', 'null', 'NULL', '#N/A', '\\N'];
/** More distinct values than this are names, not categories. */
export const MOST_HINTED = 100_000;
const show = (text: string): string => JSON.stringify(text.slice(0, 60));

/** Every entry parsed, with null for a missing one; or the first entry that does not parse. */
function parseAll<T>(
  texts: readonly string[],
  parse: (text: string) => T | undefined,
): (T | null)[] | string {
  const values: (T | null)[] = [];
  for (const entry of texts) {
    const text = entry.trim();
    const value = text === '' || MISSING_MARKERS.has(text) ? null : parse(text);
    if (value === undefined) return entry;
    values.push(value);
  }
  return values;
}

/** A vector with one value for each entry, or an entry that does not fit; null if it is unclear. */
type Reading = Vector | string | null;

function asNumbers(texts: readonly string[], judging: Judging): Reading {
  const { options, type, warn } = judging;
  const read = (mark: DecimalMark): (WrittenNumber | null)[] | string =>
    parseAll(texts, (text) =>
      parseWrittenNumber(type ? text.replace(/^(-?)0+(?=\d)/, '$1') : text, mark),
    );
  let numbers = read(options.decimal ?? '.');
  const withComma = options.decimal ? '' : read(',');
  if (typeof withComma !== 'string') {
    const plain = numbers;
    const differing = texts.find(
      (_, i) => typeof plain === 'string' || plain[i]?.value !== withComma[i]?.value,
    );
    const isEither = typeof plain !== 'string';
    const isPlain = isEither && !plain.some((number) => number?.isGrouped);
    const takesComma = isEither
      ? judging.usualDecimal === ',' && !isPlain
      : judging.allowsDecimalComma;
    const takesPoint = isPlain && judging.usualDecimal !== ',';
    if (takesComma) numbers = withComma;
    else if (differing !== undefined && !takesPoint) {
      const example = texts.find((text) => /[.,]/.test(text)) ?? differing;
      warn(
        `is kept as text: ${show(example)} may have a decimal mark or not. Set --decimal to "." or ",".`,
      );
      return null;
    }
  }
  if (typeof numbers === 'string') return numbers;
  const values = numbers.map((number) => number?.value ?? null);
  if (type === 'float')
    return vectorOf(
      values.map((v) => (v === null ? null : Number(v))),
      type,
    );
  const fractional = numbers.findIndex(
    (n) => n?.isFloat && !(type && Number.isSafeInteger(n.value)),
  );
  if (fractional < 0) return vectorOf(values, 'integer');
  if (type === 'integer') return texts[fractional];
  if (!values.some((value) => typeof value === 'bigint')) return vectorOf(values, 'float');
  warn('is kept as text: it has both fractions and integers too long for a float.');
  return null;
}

function asDates(texts: readonly string[], { options, warn }: Judging): Reading {
  const read = (order: 'dmy' | 'mdy'): (number | null)[] | string =>
    parseAll(texts, (text) => {
      const time = parseWrittenDate(text, order);
      return Number.isNaN(time) ? undefined : time;
    });
  let times = read(options.dateOrder ?? 'dmy');
  if (
    !options.dateOrder &&
    (typeof times === 'string' ? [times] : texts).some((t) => needsOrder(t.trim()))
  ) {
    const [dayFirst, monthFirst] = [times, read('mdy')];
    if (typeof dayFirst === 'string') times = monthFirst;
    else if (typeof monthFirst !== 'string') {
      const unclear = texts.find((_, i) => dayFirst[i] !== monthFirst[i]);
      if (unclear !== undefined) {
        warn(
          `is kept as text: ${show(unclear)} may be day or month first. Set --date-order dmy or mdy.`,
        );
        return null;
      }
    }
  }
  if (typeof times === 'string') return times;
  if (texts.some(hasNanoseconds)) {
    warn('is kept as text: its times are finer than the microsecond that a date holds.');
    return null;
  }
  return numberVector(
    'date',
    Float64Array.from(times, (time) => time ?? NaN),
  );
}

function asParsed(type: 'boolean' | 'list'): (texts: readonly string[]) => Reading {
  return (texts) => {
    const values = parseAll<Value>(texts, (text) => parseValue(text, type));
    return typeof values === 'string' ? values : vectorOf(values, type);
  };
}

const READERS = {
  integer: asNumbers,
  float: asNumbers,
  date: asDates,
  boolean: asParsed('boolean'),
  list: asParsed('list'),
};

/** Rewrites the entries. Those that become equal merge, and null ones become missing. */
export function mapTexts(cells: TextCells, map: (text: string) => string | null): TextCells {
  const mapped = vectorOf(cells.texts.map(map), 'text');
  const vector = takeVector(mapped, cells.codes);
  if (vector.layout !== 'codes') return cells;
  return { codes: vector.codes, texts: vector.dictionary as string[] };
}

/** Says why a column that is nearly all numbers is text, and which values may mean missing. */
function hint({ codes, texts }: TextCells, misfit: string, { warn }: Judging): void {
  const isNumber = (text: string): boolean => parseWrittenNumber(text.trim(), '.') !== undefined;
  const step = Math.ceil(codes.length / 1000);
  let [numbers, filled] = [0, 0];
  for (let row = 0; row < codes.length; row += step) {
    if (codes[row] < 0) continue;
    filled++;
    if (isNumber(texts[codes[row]])) numbers++;
  }
  if (numbers > 0.6 * filled && numbers > 1 && !/^\s*0\d/.test(misfit)) {
    const row = codes.indexOf(texts.indexOf(misfit)) + 1;
    warn(
      `is mostly numbers, but is kept as text because of ${show(misfit)} in data row ${row}. ` +
        'If that means missing, name it with --missing.',
    );
    return;
  }
  const short = texts.length > MOST_HINTED ? [] : texts.filter((text) => text.length <= 4);
  const markers = HINTED_MARKERS.filter((marker) => short.includes(marker));
  if (markers.length === 0) return;
  warn(
    `keeps ${markers.map(show).join(' and ')} as text. If that means missing, add --missing ${markers.join(',')}.`,
  );
}

/** The narrowest type that holds every cell of a column that was written as text. */
export function inferVector(written: TextCells, judging: Judging): Vector {
  const { type, options } = judging;
  const missing = new Set(options.missing);
  const isMissing = (text: string): boolean => missing.has(text) || missing.has(text.trim());
  const cells =
    missing.size > 0 && written.texts.some(isMissing)
      ? mapTexts(written, (text) => (isMissing(text) ? null : text))
      : written;
  const { codes, texts } = cells;
  const asText = codedVector('text', codes, texts);
  if (type === 'text') return asText;
  if (type) {
    let reason = '';
    const reading = READERS[type](texts, { ...judging, warn: (message) => (reason = message) });
    if (reading !== null && typeof reading !== 'string') return takeVector(reading, codes);
    const problem =
      reading === null
        ? reason.replace('is kept as text', `cannot be ${type}`)
        : `cannot be ${type}: data row ${codes.indexOf(texts.indexOf(reading)) + 1} holds ${show(reading)}. ` +
          'Correct it, name it with --missing, or choose another type.';
    throw new WinnowError('bad-type', `${judging.file}: column "${judging.column}" ${problem}`);
  }
  let misfit: string | undefined;
  const hasValue = texts.some((text) => text.trim() !== '' && !MISSING_MARKERS.has(text.trim()));
  const readers = judging.onlyDates ? [asDates] : [asNumbers, asDates, READERS.boolean];
  for (const read of hasValue ? readers : []) {
    const reading = read(texts, judging);
    if (reading === null) return asText;
    if (typeof reading !== 'string') return takeVector(reading, codes);
    misfit ??= reading;
  }
  if (!judging.onlyDates) hint(cells, misfit ?? '', judging);
  return asText;
}
