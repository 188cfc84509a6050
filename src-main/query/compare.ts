import { compareValues, parseIsoDate, type ColumnType, type Value } from '../frame/value.ts';
import { valueAt, type Vector } from '../frame/vector.ts';
import { asVector, invert, isNumeric, listHolds, maskByValue } from './operand.ts';
import type { Operand, Refuse } from './operand.ts';
import type { Comparator, Literal } from './syntax.ts';
import { quoteValue } from './write.ts';

type Ordering = '==' | '<' | '<=' | '>' | '>=';

const MIRRORED = { '==': '==', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const HOLDS: Record<Ordering, (order: number) => boolean> = {
  '==': (order) => order === 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** One loop for each operator, so that none branches inside. NaN fails them all. */
function compareNumbers(numbers: Float64Array, operator: Ordering, limit: number): Uint8Array {
  const n = numbers.length;
  const mask = new Uint8Array(n);
  if (operator === '==') for (let i = 0; i < n; i++) mask[i] = +(numbers[i] === limit);
  else if (operator === '<') for (let i = 0; i < n; i++) mask[i] = +(numbers[i] < limit);
  else if (operator === '<=') for (let i = 0; i < n; i++) mask[i] = +(numbers[i] <= limit);
  else if (operator === '>') for (let i = 0; i < n; i++) mask[i] = +(numbers[i] > limit);
  else for (let i = 0; i < n; i++) mask[i] = +(numbers[i] >= limit);
  return mask;
}

/** The constant in the column's own terms. A mismatch is an error, since it could match nothing. */
function fitConstant(value: Literal, type: ColumnType, refuse: Refuse): number | bigint | string {
  if (value === null) return refuse('Test for a missing value with .isna() or .notna().');
  if (type === 'list') return refuse("This column holds lists. Test it as 'value' in column.");
  if (type === 'date') {
    // As in pandas, a year or a month stands for its first day.
    const text =
      typeof value === 'string'
        ? value.replace(/^\d{4}$/, '$&-01').replace(/^\d{4}-\d\d$/, '$&-01')
        : '';
    const time = parseIsoDate(text);
    return Number.isNaN(time)
      ? refuse(`${quoteValue(value)} is not a date. Write one as '2021-03-04'.`)
      : time;
  }
  if (type === 'text') {
    return typeof value === 'string'
      ? value
      : refuse(`This column holds text. Put the value in quotes: '${value}'.`);
  }
  if (typeof value !== 'string') return typeof value === 'boolean' ? Number(value) : value;
  const wanted = type === 'boolean' ? 'True or False' : 'numbers';
  return refuse(
    `This column holds ${wanted}, and ${quoteValue(value)} is text. Leave out the quotes.`,
  );
}

function compareToConstant(
  vector: Vector,
  operator: Ordering,
  constant: Literal,
  refuse: Refuse,
): Uint8Array {
  const limit = fitConstant(constant, vector.type, refuse);
  if (vector.layout === 'numbers') return compareNumbers(vector.numbers, operator, Number(limit));
  if (operator === '==') return maskByValue(vector, (value) => value === limit);
  return maskByValue(vector, (value) => HOLDS[operator](compareValues(value, limit)));
}

function compareVectors(
  a: Vector,
  operator: Ordering,
  b: Vector,
  length: number,
  refuse: Refuse,
): Uint8Array {
  if (a.type !== b.type && !(isNumeric(a.type) && isNumeric(b.type))) {
    refuse(
      `These hold ${a.type} and ${b.type} values, which cannot be compared. Cast one of them.`,
    );
  }
  const holds = HOLDS[operator];
  const mask = new Uint8Array(length);
  if (a.layout === 'numbers' && b.layout === 'numbers') {
    const [x, y] = [a.numbers, b.numbers];
    for (let row = 0; row < length; row++)
      mask[row] = +holds(x[row] === y[row] ? 0 : x[row] - y[row]);
    return mask;
  }
  for (let row = 0; row < length; row++) {
    const [x, y] = [valueAt(a, row), valueAt(b, row)];
    mask[row] = +(x !== null && y !== null && holds(compareValues(x, y)));
  }
  return mask;
}

export function isAmong(vector: Vector, constants: readonly Literal[], refuse: Refuse): Uint8Array {
  const wanted = new Set<Value>(constants.map((value) => fitConstant(value, vector.type, refuse)));
  if (vector.layout === 'codes') return maskByValue(vector, (value) => wanted.has(value));
  const numbers = new Set([...wanted].map(Number));
  return maskByValue(vector, (value) => numbers.has(Number(value)));
}

function membership(item: Operand, list: Operand, length: number, refuse: Refuse): Uint8Array {
  if (list.kind === 'list') return isAmong(asVector(item, length, refuse), list.values, refuse);
  if (item.kind === 'constant' && list.kind === 'vector' && list.vector.type === 'list') {
    return maskByValue(list.vector, (value) => listHolds(value, item.value));
  }
  return refuse(
    `"in" needs a list such as ['a', 'b']. To search inside text, use .str.contains().`,
  );
}

/** A missing value fails every comparison but `!=` and `not in`, which invert their opposites. */
export function compare(
  left: Operand,
  operator: Comparator,
  right: Operand,
  length: number,
  refuse: Refuse,
): Uint8Array {
  if (operator === '!=' || operator === 'not in') {
    return invert(compare(left, operator === '!=' ? '==' : 'in', right, length, refuse));
  }
  if (operator === 'in' || (operator === '==' && right.kind === 'list')) {
    return membership(left, right, length, refuse);
  }
  const vectorOf = (operand: Operand): Vector => asVector(operand, length, refuse);
  if (right.kind === 'constant')
    return compareToConstant(vectorOf(left), operator, right.value, refuse);
  if (left.kind === 'constant')
    return compareToConstant(vectorOf(right), MIRRORED[operator], left.value, refuse);
  return compareVectors(vectorOf(left), operator, vectorOf(right), length, refuse);
}
