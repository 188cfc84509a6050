import { factorize } from '../frame/factorize.ts';
import { isList, type ColumnType, type Value } from '../frame/value.ts';
import { numberVector, takeVector, vectorOf, type Vector } from '../frame/vector.ts';
import type { Literal } from './syntax.ts';

/** What a part of a query gives. A constant stands for every row; a mask holds zeros and ones. */
export type Operand =
  | { kind: 'constant'; value: Literal; isFloat: boolean }
  | { kind: 'vector'; vector: Vector }
  | { kind: 'mask'; mask: Uint8Array }
  | { kind: 'list'; values: Literal[] };

/** Refuses the part of the query being evaluated, for a reason that ends with the remedy. */
export type Refuse = (reason: string) => never;

export function asVector(operand: Operand, length: number, refuse: Refuse): Vector {
  if (operand.kind === 'vector') return operand.vector;
  if (operand.kind === 'mask') return numberVector('boolean', new Float64Array(operand.mask));
  if (operand.kind === 'list') return refuse('A list can only follow "in" or "not in".');
  const single = vectorOf([operand.value], operand.isFloat ? 'float' : undefined);
  return takeVector(single, new Int32Array(length));
}

export function isNumeric(type: ColumnType): boolean {
  return type === 'integer' || type === 'float' || type === 'boolean';
}

/** The values as floats, which rounds integers beyond 2^53. */
export function asNumbers(vector: Vector): Float64Array {
  if (vector.layout === 'numbers') return vector.numbers;
  const numbers = vector.dictionary.map(Number);
  return Float64Array.from(vector.codes, (code) => (code < 0 ? NaN : numbers[code]));
}

/** Tests each distinct value once. A missing value fails. */
export function maskByValue(vector: Vector, test: (value: Value) => boolean): Uint8Array {
  const { codes, values } = factorize(vector);
  const passes = new Uint8Array(values.length + 1);
  for (let code = 0; code < values.length; code++) passes[code + 1] = Number(test(values[code]));
  const mask = new Uint8Array(codes.length);
  for (let row = 0; row < codes.length; row++) mask[row] = passes[codes[row] + 1];
  return mask;
}

/** Maps each distinct value once. A missing value stays missing. */
export function mapByValue(vector: Vector, type: ColumnType, map: (value: Value) => Value): Vector {
  const { codes, values } = factorize(vector);
  return takeVector(vectorOf(values.map(map), type), codes);
}

export function invert(mask: Uint8Array): Uint8Array {
  const inverse = new Uint8Array(mask.length);
  for (let row = 0; row < mask.length; row++) inverse[row] = mask[row] ^ 1;
  return inverse;
}

/** Folds `other` into `mask`, four rows at a time. */
export function combineMasks(kind: 'and' | 'or', mask: Uint8Array, other: Uint8Array): Uint8Array {
  const words = mask.length >> 2;
  const [a, b] = [mask, other].map(({ buffer }) => new Int32Array(buffer, 0, words));
  if (kind === 'and') for (let i = 0; i < words; i++) a[i] &= b[i];
  else for (let i = 0; i < words; i++) a[i] |= b[i];
  for (let row = words * 4; row < mask.length; row++) {
    mask[row] = kind === 'and' ? mask[row] & other[row] : mask[row] | other[row];
  }
  return mask;
}

export function listHolds(list: Value, item: Value): boolean {
  return isList(list) && list.includes(item);
}
