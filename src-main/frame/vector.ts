import { narrowInteger, valueKey, valueToText, isList } from './value.ts';
import type { ColumnType, Value } from './value.ts';

/** Row positions, in view order. -1 stands for a missing row where a function says so. */
export type Positions = Int32Array;

/** Integers within 2^53, floats, booleans (0, 1) and dates (ms since 1970). NaN is missing. */
export interface NumberVector {
  readonly layout: 'numbers';
  readonly type: 'integer' | 'float' | 'boolean' | 'date';
  readonly numbers: Float64Array;
}

/**
 * Text, lists, and integer columns with a value beyond 2^53. Code -1 is missing.
 * The dictionary's entries are distinct and never null; some may be unused.
 */
export interface CodedVector {
  readonly layout: 'codes';
  readonly type: 'text' | 'list' | 'integer';
  readonly codes: Int32Array;
  readonly dictionary: readonly Value[];
}

/** A column's values. Two layouts, so that each hot loop is written twice at most. */
export type Vector = NumberVector | CodedVector;

export function numberVector(type: NumberVector['type'], numbers: Float64Array): NumberVector {
  return { layout: 'numbers', type, numbers };
}

export function codedVector(
  type: CodedVector['type'],
  codes: Int32Array,
  dictionary: readonly Value[],
): CodedVector {
  return { layout: 'codes', type, codes, dictionary };
}

/** Its dictionary is made on first use: grouping by millions of ids needs only their codes. */
export function lazyVector(
  type: CodedVector['type'],
  codes: Int32Array,
  makeDictionary: () => readonly Value[],
): CodedVector {
  let dictionary: readonly Value[] | undefined;
  return {
    layout: 'codes',
    type,
    codes,
    get dictionary() {
      return (dictionary ??= makeDictionary());
    },
  };
}

export function missingVector(type: ColumnType, length: number): Vector {
  return type === 'text' || type === 'list'
    ? codedVector(type, new Int32Array(length).fill(-1), [])
    : numberVector(type, new Float64Array(length).fill(NaN));
}

export function vectorLength(vector: Vector): number {
  return vector.layout === 'codes' ? vector.codes.length : vector.numbers.length;
}

export function numberToValue(type: NumberVector['type'], number: number): Value {
  if (Number.isNaN(number)) return null;
  return type === 'boolean' ? number !== 0 : type === 'date' ? new Date(number) : number;
}

export function valueAt(vector: Vector, row: number): Value {
  if (vector.layout === 'numbers') return numberToValue(vector.type, vector.numbers[row]);
  const code = vector.codes[row];
  return code < 0 ? null : vector.dictionary[code];
}

export function allPositions(length: number): Positions {
  const positions = new Int32Array(length);
  for (let row = 0; row < length; row++) positions[row] = row;
  return positions;
}

/** The positions at which a mask of zeros and ones holds a one. */
export function maskToPositions(mask: Uint8Array): Positions {
  let count = 0;
  for (let row = 0; row < mask.length; row++) count += mask[row];
  // One spare slot lets the loop write without a branch.
  const positions = new Int32Array(count + 1);
  for (let row = 0, next = 0; row < mask.length; row++) {
    positions[next] = row;
    next += mask[row];
  }
  return positions.subarray(0, count);
}

/** `values[positions]`, with -1 where a position is -1. */
export function gather(values: Int32Array, positions: Positions): Int32Array {
  const result = new Int32Array(positions.length);
  for (let i = 0; i < positions.length; i++) {
    result[i] = positions[i] < 0 ? -1 : values[positions[i]];
  }
  return result;
}

/** Position -1 gives a missing value. */
export function takeVector(vector: Vector, positions: Positions): Vector {
  if (vector.layout === 'codes') return { ...vector, codes: gather(vector.codes, positions) };
  const source = vector.numbers;
  const numbers = new Float64Array(positions.length);
  for (let i = 0; i < positions.length; i++) {
    numbers[i] = positions[i] < 0 ? NaN : source[positions[i]];
  }
  return { ...vector, numbers };
}

/** Hands out dictionary codes. Existing entries keep theirs, so stored chunks stay valid. */
export class DictionaryBuilder {
  readonly values: Value[] = [];
  readonly #codes = new Map<string, number>();
  readonly #keyOf: (value: Value) => string;

  constructor(type: CodedVector['type'], initial: readonly Value[] = []) {
    this.#keyOf = type === 'text' ? valueToText : valueKey;
    for (const value of initial) this.codeOf(value);
  }

  codeOf(value: Value): number {
    if (value === null) return -1;
    const key = this.#keyOf(value);
    let code = this.#codes.get(key);
    if (code === undefined) {
      code = this.values.push(value) - 1;
      this.#codes.set(key, code);
    }
    return code;
  }
}

export function typeOfValue(value: Exclude<Value, null>): ColumnType {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return 'integer';
  if (typeof value === 'number') return 'float';
  return isList(value) ? 'list' : 'date';
}

/** The narrowest type that holds both without loss. */
export function widerType(a: ColumnType, b: ColumnType): ColumnType {
  if (a === b) return a;
  return [a, b].every((type) => type === 'integer' || type === 'float') ? 'float' : 'text';
}

function inferType(values: readonly Value[]): ColumnType {
  let type: ColumnType | undefined;
  for (const value of values) {
    if (value !== null) type = widerType(type ?? typeOfValue(value), typeOfValue(value));
  }
  return type ?? 'text';
}

/** Builds a vector of `type`, or of the narrowest type that holds the values. */
export function vectorOf(cells: readonly (Value | undefined)[], type?: ColumnType): Vector {
  const values = Array.from(cells, (cell): Value => {
    if (cell === undefined || Number.isNaN(cell)) return null;
    return typeof cell === 'bigint' ? narrowInteger(cell) : cell;
  });
  let chosen = type ?? inferType(values);
  const isWide = values.some((value) => typeof value === 'bigint');
  if (isWide && chosen === 'float' && type === undefined) chosen = 'text';
  if (chosen === 'text' || chosen === 'list' || (chosen === 'integer' && isWide)) {
    const builder = new DictionaryBuilder(chosen);
    const codes = new Int32Array(values.length);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      codes[row] = builder.codeOf(chosen === 'text' && value !== null ? valueToText(value) : value);
    }
    return codedVector(chosen, codes, builder.values);
  }
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) numbers[row] = Number(values[row] ?? NaN);
  return numberVector(chosen, numbers);
}
