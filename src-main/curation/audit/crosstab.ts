import { sum } from '../sum.ts';
import { chiSquareTail } from './statistics.ts';
import type { Variable } from './variable.ts';

/** Cochran's rule: with a smaller expected count, Pearson's test can overstate. */
const LEAST_EXPECTED = 5;

/** Counts by the levels of two variables, row after row. */
export class Crosstab {
  readonly counts: Int32Array;
  readonly height: number;
  readonly width: number;
  readonly rowTotals: Float64Array;
  readonly columnTotals: Float64Array;
  readonly total: number;

  constructor(counts: Int32Array, width: number) {
    this.counts = counts;
    this.width = width;
    this.height = counts.length / width;
    this.rowTotals = new Float64Array(this.height);
    this.columnTotals = new Float64Array(width);
    for (let cell = 0; cell < counts.length; cell++) {
      this.rowTotals[Math.floor(cell / width)] += counts[cell];
      this.columnTotals[cell % width] += counts[cell];
    }
    this.total = sum(this.rowTotals);
  }

  static of(down: Variable, across: Variable): Crosstab {
    const [a, b, width] = [down.codes, across.codes, across.levels.length];
    const counts = new Int32Array(down.levels.length * width);
    for (let i = 0; i < a.length; i++) counts[a[i] * width + b[i]]++;
    return new Crosstab(counts, width);
  }

  at(row: number, column: number): number {
    return this.counts[row * this.width + column];
  }

  row(row: number): Int32Array {
    return this.counts.subarray(row * this.width, (row + 1) * this.width);
  }

  /** The table with one column emptied; -1 is none. */
  without(column: number): Crosstab {
    if (column < 0) return this;
    const counts = this.counts.map((count, cell) => (cell % this.width === column ? 0 : count));
    return new Crosstab(counts, this.width);
  }

  /** The correlation between being in this row and being in this column. */
  phi(row: number, column: number): number {
    const [inRow, inColumn, { total }] = [this.rowTotals[row], this.columnTotals[column], this];
    const spread = Math.sqrt(inRow * (total - inRow) * inColumn * (total - inColumn));
    return spread > 0 ? (this.at(row, column) * total - inRow * inColumn) / spread : 0;
  }
}

export type Association = { chiSquare: number; freedom: number; cramersV: number; p: number };

/**
 * Tests independence, with Bergsma's bias-corrected Cramér's V. `designEffect` is how many samples
 * count as one. In a sparse table Pearson's test and the G-test err in opposite cases, so the more
 * cautious of the two decides.
 */
export function associate(table: Crosstab, designEffect = 1): Association {
  const { rowTotals, columnTotals, total } = table;
  const [rows, columns] = [rowTotals, columnTotals].map((all) => all.filter(Boolean).length);
  if (rows < 2 || columns < 2) return { chiSquare: 0, freedom: 0, cramersV: 0, p: 1 };
  let [chiSquare, likelihood, least] = [0, 0, Infinity];
  for (let row = 0; row < table.height; row++) {
    for (let column = 0; column < table.width; column++) {
      const expected = (rowTotals[row] * columnTotals[column]) / total;
      if (expected === 0) continue;
      const observed = table.at(row, column);
      chiSquare += (observed - expected) ** 2 / expected;
      if (observed > 0) likelihood += 2 * observed * Math.log(observed / expected);
      least = Math.min(least, expected);
    }
  }
  const freedom = (rows - 1) * (columns - 1);
  const isSparse = least / designEffect < LEAST_EXPECTED;
  const statistic = isSparse ? Math.min(chiSquare, likelihood) : chiSquare;
  const shrunk = (levels: number): number => levels - (levels - 1) ** 2 / (total - 1) - 1;
  const room = Math.min(shrunk(rows), shrunk(columns));
  const beyondChance = Math.max(0, chiSquare / total - (designEffect * freedom) / (total - 1));
  return {
    ...{ chiSquare, freedom },
    cramersV: room > 0 ? Math.min(1, Math.sqrt(beyondChance / room)) : 0,
    p: chiSquareTail(statistic / designEffect, freedom),
  };
}
