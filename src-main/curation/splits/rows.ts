import type { Positions } from '../../frame/vector.ts';

export const NO_PART = -1;

/** As `rows.filter`, which is several times slower on typed arrays. */
export function keepRows(rows: Positions, isKept: (row: number) => boolean): Positions {
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (isKept(rows[i])) kept[count++] = rows[i];
  return kept.subarray(0, count);
}
