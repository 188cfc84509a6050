import type { Positions } from '../../frame/vector.ts';
import { barChart, chooseShown, MOST_BARS, shareBar, titleOfSome } from './charts.ts';
import { associate, Crosstab } from './crosstab.ts';
import { allOf, type Chart, type Finding, type Trial } from './finding.ts';
import type { Clusters } from './groups.ts';
import { FEWEST_SAMPLES, indexOfMax } from './statistics.ts';
import { samplesWith, type Variable } from './variable.ts';
import { percent } from './words.ts';

/** How far one level's rate must be from that of the rest. */
const LEAST_GAP = 0.1;

/** Something that a sample has or has not, such as a missing value. Level 1 is having it. */
export function flagVariable(
  name: string,
  rows: Positions,
  codes: Uint16Array,
  where: string,
): Variable {
  let count = 0;
  for (let i = 0; i < codes.length; i++) count += codes[i];
  const levels = [
    { name: 'no', where: null, count: codes.length - count },
    { name: 'yes', where, count },
  ];
  return { name, levels, rows, codes, missing: -1, isBinned: false };
}

/** The level whose rate stands out most, if it is far enough from the rest. */
type Outlier = {
  level: number;
  rate: number;
  elsewhere: number;
  samples: Finding['samples'];
  chart: (title: string) => Chart;
};

/** Tests whether a flag is as common at each level of `by`. Level `skipped` is left out. */
export function compareRates(
  flag: Variable,
  by: Variable,
  clusters: Clusters,
  skipped = -1,
): Pick<Trial, 'p' | 'effect' | 'statistics' | 'isSparse'> & { outlier: Outlier | null } {
  const table = Crosstab.of(flag, by).without(skipped);
  const designEffect = clusters.designEffect(flag, by);
  const { p, ...association } = associate(table, designEffect);
  const sizes = table.columnTotals;
  const rateOf = (level: number): number => table.at(1, level) / sizes[level];
  const restOf = (level: number): number =>
    (table.rowTotals[1] - table.at(1, level)) / (table.total - sizes[level]);
  const scores = by.levels.map((_, level) => {
    const gap = rateOf(level) - restOf(level);
    // Of two levels that mirror each other, the one with more of the flag is named.
    return Math.abs(gap) >= LEAST_GAP ? Math.abs(table.phi(1, level)) * (gap > 0 ? 2 : 1) : 0;
  });
  const level = indexOfMax(scores);
  const whereOf = (at: number): string | null => allOf(flag.levels[1].where, by.levels[at].where);
  const chart = (title: string): Chart => {
    const shown = chooseShown(sizes, MOST_BARS, [level]);
    const bars = shown.map((at) =>
      shareBar(
        by.levels[at].name,
        table.at(1, at),
        sizes[at],
        table.at(1, at) ? whereOf(at) : null,
      ),
    );
    return barChart(titleOfSome(title, shown.length, sizes.filter(Boolean).length), bars);
  };
  const [rate, elsewhere] = [rateOf(level), restOf(level)];
  const { count, where } = flag.levels[1];
  const samples =
    rate > elsewhere ? samplesWith(table.at(1, level), [flag, 1], [by, level]) : { count, where };
  const isFound = scores[level] > 0;
  return {
    p,
    effect: isFound
      ? `${percent(rate)} against ${percent(elsewhere)}`
      : `V ${association.cramersV.toFixed(2)}`,
    statistics: { ...association, ...(isFound && { rate, elsewhere }), designEffect },
    isSparse: table.total < FEWEST_SAMPLES,
    outlier: isFound ? { level, rate, elsewhere, samples, chart } : null,
  };
}
