import { factorizeSorted } from './factorize.ts';
import { getColumn, type Frame } from './frame.ts';
import { compareValues } from './value.ts';
import { allPositions, type Positions, type Vector } from './vector.ts';

export type SortKey = { column: string; descending?: boolean };

/** A stable counting sort of `order` by each row's rank, which is below `count`. */
export function byRank(order: Positions, ranks: Int32Array, count: number): Positions {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < order.length; i++) starts[ranks[order[i]] + 1]++;
  if (starts.includes(order.length)) return order;
  for (let rank = 1; rank < count; rank++) starts[rank] += starts[rank - 1];
  const next = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) next[starts[ranks[order[i]]]++] = order[i];
  return next;
}

/** A radix sort on the bits of floats, which needs no table of the distinct values. */
function byNumber(rows: Positions, numbers: Float64Array, descending: boolean): Positions {
  const key = new Float64Array(1);
  const parts = new Uint16Array(key.buffer);
  const digits = new Int32Array(numbers.length);
  let order = rows;
  for (let part = 0; part < 4; part++) {
    for (let row = 0; row < numbers.length; row++) {
      // Adding zero makes -0 into 0.
      key[0] = (descending ? -numbers[row] : numbers[row]) + 0;
      const flip = parts[3] >> 15 ? 0xffff : part === 3 ? 0x8000 : 0;
      digits[row] = Number.isNaN(key[0]) ? (part === 3 ? 0xffff : 0) : parts[part] ^ flip;
    }
    order = byRank(order, digits, 1 << 16);
  }
  return order;
}

function byValue(rows: Positions, vector: Vector, descending: boolean): Positions {
  if (vector.layout === 'numbers') return byNumber(rows, vector.numbers, descending);
  const { codes, values } = factorizeSorted(vector, compareValues);
  const last = values.length;
  const ranks = codes.map((code) => (code < 0 ? last : descending ? last - 1 - code : code));
  return byRank(rows, ranks, last + 1);
}

/** `rows` in the order of the keys. Stable, with missing values last in both directions. */
export function sortedPositions(
  frame: Frame,
  keys: readonly SortKey[],
  rows: Positions = allPositions(frame.length),
): Positions {
  return keys.reduceRight(
    (order, { column, descending = false }) =>
      byValue(order, getColumn(frame, column).vector, descending),
    rows,
  );
}
