import type { Column } from '../../frame/column.ts';
import { dateToText, valueToText } from '../../frame/value.ts';
import type { Positions, Vector } from '../../frame/vector.ts';
import { guardFormula } from './guard.ts';

export { guardFormula };

const CHARS_AT_ONCE = 1 << 18;
const MOST_CACHED = 1 << 16;

/** Semicolons and tabs too, since a spreadsheet may take either for the delimiter. */
function quoted(text: string): string {
  return /[",;\t\r\n]|^[ \ufeff]| $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A whole float keeps its `.0`, so that the column reads back as floats. */
function floatText(number: number): string {
  if (!Number.isFinite(number)) return number > 0 ? 'inf' : '-inf';
  const text = Object.is(number, -0) ? '-0' : String(number);
  return Number.isInteger(number) && !text.includes('e') ? `${text}.0` : text;
}

function dateText(time: number): string {
  const micros = Math.round((time - Math.floor(time)) * 1000);
  if (micros % 1000 === 0) return dateToText(new Date(Math.round(time)));
  return new Date(Math.floor(time))
    .toISOString()
    .replace('Z', `${String(micros).padStart(3, '0')}Z`);
}

const NUMBER_TEXT = {
  integer: String,
  float: floatText,
  boolean: (number: number): string => (number ? 'true' : 'false'),
  date: dateText,
};

function cellWriter(vector: Vector, guard: (text: string) => string): (row: number) => string {
  if (vector.layout === 'numbers') {
    const [{ numbers }, toText] = [vector, NUMBER_TEXT[vector.type]];
    return (row) => (Number.isNaN(numbers[row]) ? '' : toText(numbers[row]));
  }
  const { codes, dictionary, type } = vector;
  const toText = (code: number): string => {
    const text = valueToText(dictionary[code]);
    return quoted(type === 'text' ? guard(text) : text);
  };
  const cache = new Array<string | undefined>(Math.min(dictionary.length, MOST_CACHED));
  return (row) => {
    const code = codes[row];
    return code < 0 ? '' : code < MOST_CACHED ? (cache[code] ??= toText(code)) : toText(code);
  };
}

/** The header and `rows` as CSV, in pieces. `raw` turns the formula guard off. */
export function* csvText(
  columns: readonly Column[],
  rows: Positions,
  { raw = false }: { raw?: boolean } = {},
): Generator<string> {
  const guard = raw ? (text: string): string => text : guardFormula;
  const writers = columns.map((column) => cellWriter(column.vector, guard));
  let text = `${columns.map(({ name }) => quoted(guard(name))).join(',')}\n`;
  for (let i = 0; i < rows.length; i++) {
    let line = writers.length > 0 ? writers[0](rows[i]) : '';
    for (let column = 1; column < writers.length; column++) line += `,${writers[column](rows[i])}`;
    // Readers skip an empty row, but not one with a quoted cell.
    text += line.length < writers.length ? `""${line}\n` : `${line}\n`;
    if (text.length >= CHARS_AT_ONCE) {
      yield text;
      text = '';
    }
  }
  if (text) yield text;
}
