import { WinnowError } from '../errors.ts';
import { factorize } from '../factorize.ts';
import { derive, findColumn, getColumn, replaceByName, type Frame } from '../frame.ts';
import { parseValue } from '../parse-value.ts';
import { valueToText } from '../value.ts';
import { takeVector, vectorOf, type Vector } from '../vector.ts';
import { withComputed } from './columns.ts';

/** `literals[i]` comes before field `i`, and the last one ends the pattern. */
type Pattern = { fields: string[]; literals: string[] };

function parsePattern(pattern: string): Pattern {
  const pieces = pattern.split(/\{([^{}]*)\}/);
  const literals = pieces.filter((_, i) => i % 2 === 0);
  const fields = pieces.filter((_, i) => i % 2 === 1).map((name) => name.trim());
  const names = fields.filter((name) => name !== '');
  const problem =
    (literals.some((text) => /[{}]/.test(text)) && 'has a brace without its partner') ||
    (names.length === 0 && 'names no column') ||
    (new Set(names).size < names.length && 'names a column twice') ||
    (literals.slice(1, -1).includes('') && 'has two fields with nothing between them');
  if (!problem) return { fields, literals };
  throw new WinnowError(
    'bad-pattern',
    `The pattern "${pattern}" ${problem}. Write it like {label}_{speaker}_{take}; {} skips a part.`,
  );
}

/** Each field ends at the first place where its separator follows, so no text can make this slow. */
function matchText({ fields, literals }: Pattern, text: string): string[] | null {
  const [head, tail] = [literals[0], literals[fields.length]];
  if (!text.startsWith(head) || !text.endsWith(tail)) return null;
  const body = text.slice(head.length, text.length - tail.length);
  const parts: string[] = [];
  let start = 0;
  for (const separator of literals.slice(1, -1)) {
    const end = body.indexOf(separator, start + 1);
    if (end < 0) return null;
    parts.push(body.slice(start, end));
    start = end + separator.length;
  }
  return start < body.length ? [...parts, body.slice(start)] : null;
}

const EXTENSION = /\.[a-z][a-z\d]{0,4}(\.gz)?$/i;

/** Matches the end of a path: as many folders as the pattern has, and the extension if it has one. */
function matchPath(pattern: Pattern, path: string): string[] | null {
  const depth = pattern.literals.join('').split('/').length;
  const name = path.split(/[\\/]/).slice(-depth).join('/');
  const takesExtension = pattern.literals.slice(-2).join('').includes('.');
  const stem = takesExtension ? name : name.replace(EXTENSION, '');
  return matchText(pattern, stem) ?? matchText(pattern, name);
}

/** Integers only if every one reads back as written, so that `007` stays text. */
function typedParts(parts: readonly (string | null)[]): Vector {
  for (const type of ['integer', 'date'] as const) {
    const values = parts.map((part) => parseValue(part, type));
    const isExact = values.every(
      (value, i) => value !== undefined && valueToText(value) === (parts[i] ?? ''),
    );
    if (isExact && parts.every((part) => (part?.length ?? 0) < 20)) return vectorOf(values, type);
  }
  return vectorOf(parts, 'text');
}

export interface Extracted {
  readonly frame: Frame;
  readonly columns: string[];
  /** The rows that do not fit the pattern. They get missing values. */
  readonly unmatchedRows: number[];
}

/** Makes columns from the parts of file names, by a pattern such as `{label}_{speaker}_{take}`. */
export function extractColumns(
  frame: Frame,
  from: string,
  patternText: string,
  replace = false,
): Extracted {
  const [source, pattern] = [getColumn(frame, from), parsePattern(patternText)];
  const names = pattern.fields.filter((name) => name !== '');
  const taken = names.find((name) => findColumn(frame, name));
  if (taken !== undefined && !replace) {
    const remedy = 'Choose another name, or ask to replace it.';
    throw new WinnowError('name-taken', `Column "${taken}" exists already. ${remedy}`);
  }
  const { codes, values } = factorize(source.vector);
  const matches = values.map((value) => matchPath(pattern, valueToText(value)));
  const unmatchedRows: number[] = [];
  codes.forEach((code, row) => {
    if (code < 0 || !matches[code]) unmatchedRows.push(row);
  });
  if (frame.length > 0 && unmatchedRows.length === frame.length) {
    throw new WinnowError(
      'bad-pattern',
      `No value of "${from}" fits "${patternText}". Write the pattern after one such as ` +
        `"${valueToText(source.get(0))}".`,
    );
  }
  const inputs = [source.with({ attrs: {} })];
  const columns = names.reduce((all, name) => {
    const field = pattern.fields.indexOf(name);
    const vector = takeVector(typedParts(matches.map((parts) => parts?.[field] ?? null)), codes);
    const made = withComputed(frame, name, { vector, inputs }, 'extract');
    return replaceByName(all, getColumn(made, name));
  }, frame.columns);
  const label = frame.roles.label ?? (names.includes('label') ? 'label' : null);
  return {
    frame: derive('extract', [frame], { columns, roles: { ...frame.roles, label } }),
    columns: names,
    unmatchedRows,
  };
}
