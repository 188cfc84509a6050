import type { Positions } from '../../frame/vector.ts';
import type { SplitClass, Strata } from './strata.ts';

export type ClassCounts = SplitClass & { counts: number[] };

/** How many of `rows`, and of each class among them, lie in each of `width` parts. */
export function tallyParts(
  { stratumOfRow, classes, classesOf }: Strata,
  rows: Positions,
  partOfRow: Int32Array,
  width: number,
): { sizes: number[]; classes: ClassCounts[] } {
  const table = new Int32Array(classesOf.length * width);
  for (let i = 0; i < rows.length; i++) {
    const part = partOfRow[rows[i]];
    if (part >= 0) table[stratumOfRow[rows[i]] * width + part]++;
  }
  const sizes = Array<number>(width).fill(0);
  const counted = classes.map((item) => ({ ...item, counts: [...sizes] }));
  table.forEach((count, cell) => {
    const part = cell % width;
    sizes[part] += count;
    for (const item of classesOf[(cell - part) / width]) counted[item].counts[part] += count;
  });
  return { sizes, classes: counted };
}
