import { WinnowError } from '../../frame/errors.ts';
import { factorize } from '../../frame/factorize.ts';
import { isList, valueKey, valueToText, type Value } from '../../frame/value.ts';
import { numberVector, takeVector, typeOfValue, vectorOf } from '../../frame/vector.ts';
import type { CodedVector, NumberVector, Positions, Vector } from '../../frame/vector.ts';
import type { Entry, Field, Scalar, Scalars } from './field.ts';

const LONG_TEXT = 256;
const NUMBER_SCALARS = {
  integer: 'int64',
  float: 'float64',
  boolean: 'bool',
  date: 'timestamp[ms]',
} as const;

/** How a vector's values are written. */
type Encoder = { scalar: Scalar; encode: (rows: Positions) => Scalars };

function valuesInUse({ codes, dictionary }: CodedVector): Value[] {
  const used = new Uint8Array(dictionary.length + 1);
  for (let row = 0; row < codes.length; row++) used[codes[row] + 1] = 1;
  return dictionary.filter((_, code) => used[code + 1]);
}

function codedEncoder(vector: Vector, scalar: Scalar, toEntry: (value: Value) => Entry): Encoder {
  const { codes: stored, values } = factorize(vector);
  const renumbered = new Int32Array(values.length).fill(-1);
  const encode = (rows: Positions): Scalars => {
    const codes = new Int32Array(rows.length).fill(-1);
    const used: number[] = [];
    for (let i = 0; i < rows.length; i++) {
      const code = stored[rows[i]];
      if (code < 0) continue;
      if (renumbered[code] < 0) renumbered[code] = used.push(code) - 1;
      codes[i] = renumbered[code];
    }
    for (const code of used) renumbered[code] = -1;
    return { kind: 'coded', codes, entries: used.map((code) => toEntry(values[code])) };
  };
  return { scalar, encode };
}

function microseconds(times: Float64Array): Scalars {
  const entries: bigint[] = [];
  const codes = Int32Array.from(times, (time) => {
    if (Number.isNaN(time)) return -1;
    const whole = Math.floor(time);
    return entries.push(BigInt(whole) * 1000n + BigInt(Math.round((time - whole) * 1000))) - 1;
  });
  return { kind: 'coded', codes, entries };
}

function scalarEncoder(vector: Vector): Encoder {
  if (vector.layout === 'numbers') {
    const take = (rows: Positions): Float64Array =>
      (takeVector(vector, rows) as NumberVector).numbers;
    if (vector.type === 'date' && vector.numbers.some((time) => Math.abs(time % 1) > 0)) {
      return { scalar: 'timestamp[us]', encode: (rows) => microseconds(take(rows)) };
    }
    const scalar = NUMBER_SCALARS[vector.type];
    return { scalar, encode: (rows) => ({ kind: 'numbers', numbers: take(rows) }) };
  }
  if (vector.type === 'list') return codedEncoder(vector, 'string', valueKey);
  if (vector.type === 'integer') {
    const toBigInt = (value: Value): bigint => BigInt(value as number | bigint);
    const integers = valuesInUse(vector).map(toBigInt);
    if (integers.every((n) => BigInt.asIntN(64, n) === n))
      return codedEncoder(vector, 'int64', toBigInt);
    if (integers.every((n) => BigInt.asUintN(64, n) === n))
      return codedEncoder(vector, 'uint64', toBigInt);
  }
  return codedEncoder(vector, 'string', valueToText);
}

/** The items of all lists in use as one vector, if one type holds them exactly. */
function listItems(vector: CodedVector): { items: Vector; starts: Int32Array } | null {
  const used = new Set(valuesInUse(vector));
  const starts = new Int32Array(vector.dictionary.length + 1);
  const values: Value[] = [];
  vector.dictionary.forEach((list, code) => {
    if (used.has(list) && isList(list)) for (const item of list) values.push(item);
    starts[code + 1] = values.length;
  });
  const types = new Set(values.flatMap((value) => (value === null ? [] : typeOfValue(value))));
  const items = vectorOf(values);
  const isExact = types.size <= 1 || items.type === 'float';
  const isHuge = items.type === 'integer' && scalarEncoder(items).scalar === 'string';
  return isExact && !isHuge && !types.has('list') ? { items, starts } : null;
}

function listField(name: string, { codes }: CodedVector, items: Vector, starts: Int32Array): Field {
  const { scalar, encode } = scalarEncoder(items);
  const sizeAt = (row: number): number =>
    codes[row] < 0 ? 0 : starts[codes[row] + 1] - starts[codes[row]];
  return {
    name,
    leaves: [{ name, scalar, isList: true }],
    weigh: (row) => 16 * sizeAt(row),
    read: (rows) => {
      const offsets = new Int32Array(rows.length + 1);
      rows.forEach((row, i) => (offsets[i + 1] = offsets[i] + sizeAt(row)));
      const places = new Int32Array(offsets[rows.length]);
      rows.forEach((row, i) => {
        for (let k = offsets[i]; k < offsets[i + 1]; k++)
          places[k] = starts[codes[row]] + k - offsets[i];
      });
      const present = Uint8Array.from(rows, (row) => Number(codes[row] >= 0));
      return { present, leaves: [{ scalars: encode(places), offsets }] };
    },
  };
}

/** Lists that are nested or of mixed types, and integers beyond 64 bits, are written as text. */
export function columnField(name: string, vector: Vector): Field {
  const isCoded = vector.layout === 'codes';
  const list = isCoded && vector.type === 'list' && listItems(vector);
  if (list) return listField(name, vector, list.items, list.starts);
  const { scalar, encode } = scalarEncoder(vector);
  const field: Field = {
    name,
    leaves: [{ name, scalar, isList: false }],
    read: (rows) => ({ present: null, leaves: [{ scalars: encode(rows) }] }),
  };
  if (!isCoded) return field;
  const sizes = vector.dictionary.map((value) => valueToText(value).length);
  if (!sizes.some((size) => size > LONG_TEXT)) return field;
  // Short text weighs nothing, so that an unused long entry cannot move a batch's end.
  const weigh = (row: number): number => {
    const size = sizes[vector.codes[row]] ?? 0;
    return size > LONG_TEXT ? size : 0;
  };
  return { ...field, weigh };
}

/** The label as positions in `classes`. */
export function classField(name: string, vector: Vector, classes: readonly Value[]): Field {
  const positions = new Map(classes.map((value, position) => [valueKey(value), position]));
  const { codes, values } = factorize(vector);
  const byCode = Float64Array.from(values, (value) => positions.get(valueKey(value)) ?? -1);
  const all = takeVector(numberVector('integer', byCode), codes) as NumberVector;
  const field = columnField(name, all);
  return {
    ...field,
    read: (rows) => {
      const stray = rows.find((row) => all.numbers[row] < 0);
      if (stray === undefined) return field.read(rows);
      const label = valueToText(values[codes[stray]]);
      throw new WinnowError('unknown-class', `The label "${label}" is not among the classes.`);
    },
  };
}
