export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Orders by UTF-16 code unit, which no locale can change. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

const NUMBER_KEY = '$number';

/** JSON with sorted keys, so equal values give equal text. NaN and infinities survive. */
export function canonicalJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (_key, item: unknown) => {
      if (typeof item !== 'object' || item === null || Array.isArray(item)) return keepNumber(item);
      return Object.fromEntries(Object.entries(item).sort(([a], [b]) => compareText(a, b)));
    },
    indent,
  );
}

/** JSON in the value's own key order. NaN and infinities survive `parseJson`. */
export function losslessJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => keepNumber(item));
}

function keepNumber(item: unknown): unknown {
  return typeof item === 'number' && !Number.isFinite(item) ? { [NUMBER_KEY]: String(item) } : item;
}

/** Reads what `canonicalJson` or `losslessJson` wrote. */
export function parseJson(text: string): unknown {
  if (!text.includes(NUMBER_KEY)) return JSON.parse(text);
  return JSON.parse(text, (_key, item: unknown) =>
    typeof item === 'object' && item !== null && NUMBER_KEY in item
      ? Number(item[NUMBER_KEY])
      : item,
  );
}
