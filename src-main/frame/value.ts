import { compareText, type Json } from './json.ts';

export const COLUMN_TYPES = ['integer', 'float', 'boolean', 'text', 'date', 'list'] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** One cell. `null` is missing. An integer is a `bigint` only beyond 2^53. */
export type Value = null | boolean | number | bigint | string | Date | readonly Value[];

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function narrowInteger(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** ISO 8601 in UTC; midnight shows as the day alone. */
export function dateToText(date: Date): string {
  return date.toISOString().replace('T00:00:00.000Z', '').replace('.000Z', 'Z');
}

const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** Milliseconds since 1970, or NaN. A time without a zone is UTC, so every machine agrees. */
export function parseIsoDate(text: string): number {
  const match = ISO_DATE.exec(text);
  if (!match) return NaN;
  const [, day, time = '00:00', seconds = '00', fraction = '0', zone = 'Z'] = match;
  // Date.parse rolls 30 February over into March.
  if (new Date(day).getUTCDate() !== Number(day.slice(8))) return NaN;
  const offset = zone === 'Z' ? zone : `${zone.slice(0, 3)}:${zone.slice(3).slice(-2) || '00'}`;
  return Date.parse(`${day}T${time}:${seconds}${offset}`) + Number(`${fraction}e3`);
}

/** The form of `--json` and the API: large integers, infinities and dates become text. */
export function valueToJson(value: Value): Json {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (value instanceof Date) return dateToText(value);
  return isList(value) ? value.map(valueToJson) : value;
}

/** The form that people read. Missing is empty. */
export function valueToText(value: Value): string {
  if (typeof value === 'string') return value;
  const json = valueToJson(value);
  return json === null ? '' : typeof json === 'object' ? JSON.stringify(json) : String(json);
}

/** Text that is equal exactly when the values are; `valueFromKey` reverses it. */
export function valueKey(value: Value): string {
  return JSON.stringify(tagged(value));
}

function tagged(value: Value): Json {
  if (typeof value === 'bigint') return { integer: value.toString() };
  if (typeof value === 'number' && !Number.isFinite(value)) return { float: String(value) };
  if (value instanceof Date) return { date: value.getTime() };
  return isList(value) ? value.map(tagged) : value;
}

export function valueFromKey(key: string): Value {
  return untagged(JSON.parse(key) as Json);
}

function untagged(json: Json): Value {
  if (Array.isArray(json)) return json.map(untagged);
  if (json === null || typeof json !== 'object') return json;
  if (typeof json.integer === 'string') return narrowInteger(BigInt(json.integer));
  return typeof json.date === 'number' ? new Date(json.date) : Number(json.float);
}

/** A total order within one column's values. Missing sorts last. */
export function compareValues(a: Value, b: Value): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === 'string' || typeof b === 'string' || isList(a) || isList(b)) {
    return compareText(valueToText(a), valueToText(b));
  }
  return a < b ? -1 : a > b ? 1 : 0;
}

const NUMERAL = /^[+-]?\d+(\.\d+)?$/;

/** The order of classes and groups: names that are numbers sort by value, before other names. */
export function compareNatural(a: Value, b: Value): number {
  if (typeof a !== 'string' || typeof b !== 'string') return compareValues(a, b);
  const [aIsNumber, bIsNumber] = [NUMERAL.test(a), NUMERAL.test(b)];
  if (aIsNumber !== bIsNumber) return aIsNumber ? -1 : 1;
  return (aIsNumber ? Number(a) - Number(b) : 0) || compareText(a, b);
}
