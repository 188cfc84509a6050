import { valueToText, type Value } from '../frame/value.ts';
import { numberVector, valueAt, vectorLength, vectorOf, type Vector } from '../frame/vector.ts';
import { asNumbers, isNumeric, type Refuse } from './operand.ts';
import type { Arithmetic } from './syntax.ts';

/** Python's remainder, which takes the divisor's sign. */
function remainder(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

const ON_NUMBERS: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '//': (a, b) => (b === 0 ? a / b : Math.round((a - remainder(a, b)) / b)),
  '%': remainder,
  '**': (a, b) => a ** b,
};

const exactRemainder = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

const ON_INTEGERS: Partial<Record<Arithmetic, (a: bigint, b: bigint) => bigint | null>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '//': (a, b) => (b === 0n ? null : (a - exactRemainder(a, b)) / b),
  '%': (a, b) => (b === 0n ? null : exactRemainder(a, b)),
};

function rowByRow(
  a: Vector,
  b: Vector,
  type: 'text' | 'integer',
  combine: (x: Value, y: Value) => Value,
): Vector {
  const values = Array.from({ length: vectorLength(a) }, (_, row) => {
    const [x, y] = [valueAt(a, row), valueAt(b, row)];
    return x === null || y === null ? null : combine(x, y);
  });
  return vectorOf(values, type);
}

/** Missing in gives missing out. Integers stay exact up to 64 bits. */
export function calculate(a: Vector, operator: Arithmetic, b: Vector, refuse: Refuse): Vector {
  if (operator === '+' && a.type === 'text' && b.type === 'text') {
    return rowByRow(a, b, 'text', (x, y) => valueToText(x) + valueToText(y));
  }
  if (!isNumeric(a.type) || !isNumeric(b.type)) {
    refuse(
      `"${operator}" needs numbers, but these are ${a.type} and ${b.type}. Cast the column first.`,
    );
  }
  const [x, y, apply] = [asNumbers(a), asNumbers(b), ON_NUMBERS[operator]];
  const numbers = new Float64Array(x.length);
  for (let row = 0; row < numbers.length; row++) numbers[row] = apply(x[row], y[row]);
  if (a.type === 'float' || b.type === 'float' || operator === '/')
    return numberVector('float', numbers);
  const isWide = a.layout === 'codes' || b.layout === 'codes';
  if (!isWide && numbers.every((n) => Number.isSafeInteger(n) || Number.isNaN(n))) {
    // Adding zero turns -0, which no integer is, into 0.
    return numberVector(
      'integer',
      numbers.map((n) => n + 0),
    );
  }
  const exact = ON_INTEGERS[operator];
  if (!exact || numbers.some((n) => Math.abs(n) > 2 ** 63)) return numberVector('float', numbers);
  return rowByRow(a, b, 'integer', (p, q) => exact(BigInt(p as bigint), BigInt(q as bigint)));
}
