import type { Column } from '../../frame/column.ts';
import { getColumn, type Frame } from '../../frame/frame.ts';
import type { Edited } from '../../frame/marks.ts';
import { recode, valueCounts } from '../../frame/operations/recode.ts';
import { parseValue } from '../../frame/parse-value.ts';
import { isList, valueKey, valueToText, type Value } from '../../frame/value.ts';
import type { Counted } from './spelling.ts';

/** A column's values as text, with their numbers of samples. A list counts under each item. */
export function labelCounts(frame: Frame, column: string, mask?: Uint8Array): Counted[] {
  const distinct = valueCounts(frame, column, mask).filter(({ value }) => value !== null);
  if (getColumn(frame, column).type !== 'list') {
    return distinct.map(({ value, count }) => ({ value: valueToText(value), count }));
  }
  const counts = new Map<string, number>();
  for (const { value, count } of distinct) {
    const items = (value as Value[]).filter((item) => item !== null);
    for (const item of new Set(items.map(valueToText))) {
      counts.set(item, (counts.get(item) ?? 0) + count);
    }
  }
  return [...counts].map(([value, count]) => ({ value, count }));
}

/** Typed text as `labelCounts` would give it: `1.0` for a column of floats is `1`. */
export function asLabelText({ type }: Pick<Column, 'type'>, text: string): string {
  const value = type === 'text' || type === 'list' ? null : parseValue(text, type);
  return value === null || value === undefined ? text : valueToText(value);
}

/** The mapping as a function of values. They keep the column's type if every new name fits it. */
export function replacer(
  { type }: Pick<Column, 'type'>,
  mapping: ReadonlyMap<string, string>,
): (value: Value) => Value | undefined {
  const typed = new Map(
    [...mapping].map(([from, into]) => [from, parseValue(into, type === 'list' ? 'text' : type)]),
  );
  const keepsType = [...typed.values()].every((value) => value !== undefined && value !== null);
  return (value) => {
    const text = valueToText(value);
    return keepsType ? typed.get(text) : (mapping.get(text) ?? text);
  };
}

/** Applies a mapping of texts to a column's values, or to the items of its lists. */
export function mapLabels(
  frame: Frame,
  name: string,
  mapping: ReadonlyMap<string, string>,
  operation = 'merge',
): Edited {
  const replace = replacer(getColumn(frame, name), mapping);
  const replaceItems = (items: readonly Value[]): Value | undefined => {
    if (!items.some((item) => item !== null && replace(item) !== undefined)) return undefined;
    const next = items.map((item) => (item === null ? null : (replace(item) ?? item)));
    return [...new Map(next.map((item) => [valueKey(item), item])).values()];
  };
  const isMapped = (value: Value): boolean => mapping.has(valueToText(value));
  return recode(
    frame,
    name,
    (value) => (isList(value) ? replaceItems(value) : isMapped(value) ? replace(value) : undefined),
    operation,
  );
}
