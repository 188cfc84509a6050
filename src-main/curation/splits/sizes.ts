import { sum } from '../sum.ts';

function quotas(
  count: number,
  weights: readonly number[],
): { floors: number[]; remainders: number[] } {
  const whole = sum(weights) || 1;
  const remainders = weights.map((weight) => (count * weight) % whole);
  const floors = weights.map((weight, i) => Math.round((count * weight - remainders[i]) / whole));
  return { floors, remainders };
}

/** Sizes by largest remainder, a tie going to the earlier part. Only a part of 0% is left empty. */
export function partSizes(count: number, weights: readonly number[]): number[] {
  const { floors: sizes, remainders } = quotas(count, weights);
  const order = weights.map((_, part) => part).sort((a, b) => remainders[b] - remainders[a]);
  for (const part of order.slice(0, count - sum(sizes))) sizes[part]++;
  weights.forEach((weight, part) => {
    if (weight === 0 || sizes[part] > 0) return;
    const largest = sizes.indexOf(Math.max(...sizes));
    if (sizes[largest] < 2) return;
    sizes[largest]--;
    sizes[part]++;
  });
  return sizes;
}

/**
 * How many of each class each part should hold, at `class × parts + part`: each quota rounded up
 * or down so that classes add up to `totals` and parts to `sizes`. Classes early in `order` get
 * their nearest rounding, and later ones make up the difference.
 */
export function roundQuotas(
  totals: ArrayLike<number>,
  order: Int32Array,
  weights: readonly number[],
  sizes: readonly number[],
): Float64Array {
  const width = weights.length;
  const table = new Float64Array(totals.length * width);
  const fractions = new Float64Array(table.length);
  const raised = new Uint8Array(table.length);
  const room = [...sizes];
  const takers = weights.map(() => 0);
  for (const item of order) {
    const { floors, remainders } = quotas(totals[item], weights);
    table.set(floors, item * width);
    fractions.set(remainders, item * width);
    for (let part = 0; part < width; part++) {
      room[part] -= floors[part];
      if (remainders[part] > 0) takers[part]++;
    }
  }
  const canRaise = (cell: number): boolean => fractions[cell] > 0 && raised[cell] === 0;
  const raise = (item: number, part: number, by: 1 | -1): void => {
    raised[item * width + part] += by;
    table[item * width + part] += by;
    room[part] -= by;
  };
  /** Frees a place in a full part by passing earlier classes' extra samples along. */
  const makeRoom = (part: number, placed: number, visited: Set<number>): boolean => {
    visited.add(part);
    for (let i = placed - 1; i >= 0 && visited.size < width; i--) {
      const start = order[i] * width;
      for (let other = 0; raised[start + part] && other < width; other++) {
        if (visited.has(other) || !canRaise(start + other)) continue;
        if (room[other] <= 0 && !makeRoom(other, placed, visited)) continue;
        raise(order[i], part, -1);
        raise(order[i], other, 1);
        return true;
      }
    }
    return false;
  };
  const parts = weights.map((_, part) => part);
  order.forEach((item, placed) => {
    const start = item * width;
    const isTight = (part: number): number => Number(room[part] >= takers[part]);
    const choices = parts.filter((part) => canRaise(start + part));
    choices.sort(
      (a, b) =>
        isTight(b) - isTight(a) || fractions[start + b] - fractions[start + a] || room[b] - room[a],
    );
    for (let left = totals[item] - sum(table.subarray(start, start + width)); left > 0; left--) {
      const open = choices.filter((part) => canRaise(start + part));
      const part =
        open.find((choice) => room[choice] > 0) ??
        open.find((choice) => makeRoom(choice, placed, new Set())) ??
        room.indexOf(Math.max(...room));
      raise(item, part, 1);
    }
    for (const part of choices) takers[part]--;
  });
  return table;
}
