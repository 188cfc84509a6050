import type { Column } from '../../frame/column.ts';
import { isList, type Value } from '../../frame/value.ts';

function exactJson(value: Value, isFloat: boolean): string {
  if (isList(value)) return `[${value.map((item) => exactJson(item, false)).join(',')}]`;
  if (typeof value === 'bigint') return value.toString();
  if (typeof value !== 'number') return JSON.stringify(value);
  // JSON has no infinity, but every parser reads a number past the largest as one.
  if (!Number.isFinite(value)) return value > 0 ? '2e308' : '-2e308';
  const text = Object.is(value, -0) ? '-0' : String(value);
  return isFloat && !/[.e]/.test(text) ? `${text}.0` : text;
}

/**
 * A function from a row to its JSON object. Integers keep every digit, and a float always looks
 * like one, so that readers which guess types guess the same in every part.
 */
export function jsonRowWriter(columns: readonly Column[]): (row: number) => string {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  return (row) =>
    `{${columns.map((column, i) => keys[i] + exactJson(column.get(row), column.type === 'float')).join(',')}}`;
}
