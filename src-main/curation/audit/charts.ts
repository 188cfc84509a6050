import type { Crosstab } from './crosstab.ts';
import { allOf, type Chart, type ChartBar } from './finding.ts';
import type { Variable } from './variable.ts';
import { figure, percent } from './words.ts';

export const MOST_BARS = 16;
const MOST_GRID_ROWS = 16;
const MOST_GRID_COLUMNS = 10;

/** At most `most` of the indices that have any weight: `wanted`, then the heaviest. In order. */
export function chooseShown(
  weights: ArrayLike<number>,
  most: number,
  wanted: readonly number[] = [],
): number[] {
  const heaviest = Array.from(weights, (_, index) => index)
    .filter((index) => weights[index] > 0)
    .sort((a, b) => weights[b] - weights[a]);
  return [...new Set([...wanted, ...heaviest])].slice(0, most).sort((a, b) => a - b);
}

export function titleOfSome(title: string, shown: number, all: number): string {
  return shown < all ? `${title} (${figure(shown)} of ${figure(all)} shown)` : title;
}

export function barChart(title: string, bars: ChartBar[], max?: number): Chart {
  const longest = Math.max(...bars.map(({ value }) => value));
  return { form: 'bars', title, max: max ?? longest, bars };
}

export function shareBar(
  name: string,
  hits: number,
  count: number,
  where: string | null,
): ChartBar {
  const text = `${percent(hits / count)} (${figure(hits)} of ${figure(count)})`;
  return { name, value: hits / count, text, where };
}

export type Cell = readonly [row: number, column: number];

/** A heat map of counts, each shaded by its share of its row. */
export function countGrid(
  title: string,
  table: Crosstab,
  [down, across]: readonly Pick<Variable, 'levels'>[],
  marked: readonly Cell[],
): Chart {
  const [rows, columns] = [
    chooseShown(
      table.rowTotals,
      MOST_GRID_ROWS,
      marked.map(([row]) => row),
    ),
    chooseShown(
      table.columnTotals,
      MOST_GRID_COLUMNS,
      marked.map(([, column]) => column),
    ),
  ];
  const size = table.rowTotals.filter(Boolean).length * table.columnTotals.filter(Boolean).length;
  return {
    form: 'grid',
    title: rows.length * columns.length < size ? `${title} (not all values shown)` : title,
    columns: columns.map((column) => across.levels[column].name),
    rows: rows.map((row) => ({
      name: down.levels[row].name,
      cells: columns.map((column) => ({
        text: figure(table.at(row, column)),
        shade: table.at(row, column) / table.rowTotals[row],
        marked: marked.some((cell) => cell[0] === row && cell[1] === column),
        where: table.at(row, column)
          ? allOf(down.levels[row].where, across.levels[column].where)
          : null,
      })),
    })),
  };
}
