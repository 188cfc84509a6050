import { WinnowError } from '../errors.ts';
import { factorize } from '../factorize.ts';
import { getColumn, withColumn, type Frame } from '../frame.ts';
import { parseValue } from '../parse-value.ts';
import { COLUMN_TYPES, isList, valueToText, type ColumnType, type Value } from '../value.ts';
import { takeVector, vectorOf } from '../vector.ts';

const TRUTH = new Map([
  ...['true', 'yes', 'y', 't', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'f', '0'].map((word) => [word, false] as const),
]);

function toInteger(text: string): Value | undefined {
  const value = parseValue(text.replace(/\.0*\s*$/, ''), 'integer') ?? parseValue(text, 'float');
  if (typeof value === 'bigint')
    return value >= -(2n ** 63n) && value < 2n ** 64n ? value : undefined;
  return value === null || Number.isSafeInteger(value) ? value : undefined;
}

/** `value` as `type`, or undefined if that would lose something. */
export function castValue(value: Value, type: ColumnType): Value | undefined {
  if (value === null) return null;
  const text = valueToText(value);
  if (type === 'text') return text;
  if (type === 'list') return isList(value) ? value : (parseValue(text, 'list') ?? [value]);
  if (isList(value)) return value.length === 1 ? castValue(value[0], type) : undefined;
  if (text.trim() === '') return null;
  if (type === 'boolean') return TRUTH.get(text.trim().toLowerCase());
  if (type === 'date') return parseValue(text, 'date');
  if (typeof value === 'boolean') return Number(value);
  if (type === 'integer') return toInteger(text);
  const whole = parseValue(text, 'integer');
  if (typeof whole !== 'bigint' || typeof value === 'number') return parseValue(text, 'float');
  return Number.isFinite(Number(whole)) && BigInt(Number(whole)) === whole
    ? Number(whole)
    : undefined;
}

/** Changes a column's type. A value that does not fit is refused, or on request made missing. */
export function castColumn(
  frame: Frame,
  name: string,
  type: ColumnType,
  invalid: 'error' | 'missing' = 'error',
): { frame: Frame; lost: number } {
  if (!COLUMN_TYPES.includes(type)) {
    throw new WinnowError('usage', `There is no type "${type}". Use ${COLUMN_TYPES.join(', ')}.`);
  }
  const column = getColumn(frame, name);
  const { codes, values } = factorize(column.vector);
  const cast = values.map((value) => castValue(value, type));
  const isLost = (code: number): boolean => code >= 0 && cast[code] === undefined;
  const lost = codes.reduce((count, code) => count + Number(isLost(code)), 0);
  if (lost > 0 && invalid === 'error') {
    const row = codes.findIndex(isLost);
    throw new WinnowError(
      'cannot-cast',
      `Column "${name}" cannot become ${type} without loss: "${valueToText(column.get(row))}" at ` +
        `position ${row} does not fit${lost > 1 ? `, nor do ${lost - 1} more` : ''}. ` +
        'Correct them, or set invalid to missing.',
      { column: name, row, count: lost },
    );
  }
  const vector = takeVector(vectorOf(cast, type), codes);
  return { frame: withColumn(frame, column.withVector(vector, 'cast'), 'cast'), lost };
}
