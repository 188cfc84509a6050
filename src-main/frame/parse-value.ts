import type { Json } from './json.ts';
import { narrowInteger, parseIsoDate, type ColumnType, type Value } from './value.ts';

const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf(inity)?)$/i;

function parseList(text: string): Value | undefined {
  try {
    const parsed = JSON.parse(text) as Json;
    return Array.isArray(parsed) ? listFromJson(parsed) : undefined;
  } catch {
    return undefined;
  }
}

function listFromJson(items: Json[]): Value {
  return items.map((item) => {
    if (Array.isArray(item)) return listFromJson(item);
    return typeof item === 'object' && item !== null ? JSON.stringify(item) : item;
  });
}

/** Reads what a user typed, or what `valueToJson` gave, as `type`; undefined if it does not fit. */
export function parseValue(input: Json, type: ColumnType): Value | undefined {
  if (input === null) return null;
  const raw = typeof input === 'object' ? JSON.stringify(input) : String(input);
  const text = raw.trim();
  if (type === 'text') return raw;
  if (text === '') return null;
  switch (type) {
    case 'integer':
      return INTEGER.test(text) ? narrowInteger(BigInt(text)) : undefined;
    case 'float':
      return FLOAT.test(text) ? Number(text.replace(/inf(inity)?/i, 'Infinity')) : undefined;
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
    case 'date':
      return Number.isNaN(parseIsoDate(text)) ? undefined : new Date(parseIsoDate(text));
    case 'list':
      return parseList(text);
  }
}
