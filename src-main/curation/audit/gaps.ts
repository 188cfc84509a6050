import { countGrid, type Cell } from './charts.ts';
import { Crosstab } from './crosstab.ts';
import { allOf, anyOf, listSamples, type Finding, type Trial } from './finding.ts';
import type { Clusters } from './groups.ts';
import type { Parts } from './scope.ts';
import { sum } from '../sum.ts';
import { poissonAtMost } from './statistics.ts';
import { levelPhrase, plainLevels, type Level, type Variable } from './variable.ts';
import { figure, listed, quoted, several } from './words.ts';

/** A combination is thin with at most this share of its expected count. */
const THIN = 0.2;
/** Where fewer are expected, even none would be no surprise. */
const LEAST_EXPECTED = 5;
const MOST_OPENED = 20;

/** The rows of a table of combinations. `expected` is 0 for a cell that is not to be tested. */
interface Combinations {
  readonly columns: string[];
  readonly table: Crosstab;
  readonly levels: readonly Level[];
  readonly phrase: (row: number) => string;
  readonly expected: (row: number, kind: number) => number;
  readonly designEffect: number;
}

function samplesOfClasses(label: Variable, classes: readonly number[]): Finding['samples'] {
  const where = anyOf(classes.map((kind) => label.levels[kind].where));
  if (where === null) return listSamples(label.rows, (i) => classes.includes(label.codes[i]));
  return { count: sum(classes.map((kind) => label.levels[kind].count)), where };
}

function gapTrial(label: Variable, combinations: Combinations, isMinor: boolean): Trial[] {
  const { columns, table, levels, phrase, designEffect } = combinations;
  const thin: { cell: Cell; count: number; expected: number; p: number }[] = [];
  let tested = 0;
  const classes = plainLevels(label);
  for (let row = 0; row < table.height; row++) {
    for (const kind of classes) {
      const [count, expected] = [table.at(row, kind), combinations.expected(row, kind)];
      if (expected < LEAST_EXPECTED * designEffect) continue;
      tested++;
      if (count > THIN * expected) continue;
      const p = poissonAtMost(count / designEffect, expected / designEffect);
      thin.push({ cell: [row, kind], count, expected, p });
    }
  }
  if (tested === 0) return [];
  thin.sort((a, b) => b.expected - b.count - (a.expected - a.count));
  const least = thin.reduce((p, gap) => Math.min(p, gap.p), 1);
  const describe: Trial['describe'] = (limit) => {
    const gaps = thin.filter(({ p }) => p * tested <= limit || p === least);
    const examples = gaps.map(
      ({ cell: [row, kind], count, expected }) =>
        `${label.levels[kind].name} with ${phrase(row)} (${count > 0 ? figure(count) : 'none'}, of ${figure(expected)} expected)`,
    );
    const filled = gaps.filter(({ count }) => count > 0).slice(0, MOST_OPENED);
    const whereOf = ([row, kind]: Cell): string | null =>
      allOf(levels[row].where, label.levels[kind].where);
    const where = anyOf(filled.map(({ cell }) => whereOf(cell)));
    const [, firstClass] = gaps[0].cell;
    const names = listed(columns);
    const title = `Samples by ${columns.join(', ')} and ${label.name}`;
    return {
      severity: isMinor ? 'info' : 'warning',
      title: `Gaps in ${label.name} by ${names}`,
      summary: `${several(gaps.length, 'combination')} of ${label.name} with ${names} ${gaps.length === 1 ? 'is' : 'are'} thin or empty: ${listed(examples, 2)}.`,
      advice:
        'A model can neither learn these cases nor be tested on them. Collect samples for those that can occur, or state the gap as a limit of the dataset.',
      chart: countGrid(
        title,
        table,
        [combinations, label],
        gaps.map(({ cell }) => cell),
      ),
      // An empty combination has nothing to show, so the rest of its class stands in.
      samples:
        where === null
          ? { ...samplesOfClasses(label, [firstClass]), of: label.levels[firstClass].name }
          : { count: sum(filled.map(({ count }) => count)), where },
    };
  };
  return [
    {
      ...{ kind: 'gap', columns, p: Math.min(1, least * tested) },
      effect: `${figure(thin.length)} of ${several(tested, 'combination')} thin`,
      statistics: { combinations: tested, designEffect },
      describe: thin.length > 0 ? describe : null,
    },
  ];
}

/** A variable with its counts by class. */
export type Margin = { variable: Variable; table: Crosstab };

export function marginOf(variable: Variable, label: Variable): Margin {
  return { variable, table: Crosstab.of(variable, label).without(label.missing) };
}

const isPlain = ({ levels, missing }: Variable, level: number): boolean =>
  level !== missing && !levels[level].isPooled;

export function singleGapTrials(
  { variable, table }: Margin,
  label: Variable,
  clusters: Clusters,
): Trial[] {
  const combinations: Combinations = {
    ...{ columns: [variable.name], table, levels: variable.levels },
    phrase: (row) => levelPhrase(variable, row),
    expected: (row, kind) =>
      isPlain(variable, row) ? (table.rowTotals[row] * table.columnTotals[kind]) / table.total : 0,
    designEffect: clusters.designEffect(variable, label),
  };
  return gapTrial(label, combinations, false);
}

/** A class is expected at the lower of its rates with each value alone, so no gap is told twice. */
export function pairGapTrials(a: Margin, b: Margin, label: Variable, clusters: Clusters): Trial[] {
  const [first, second, classes] = [a.variable.codes, b.variable.codes, label.codes];
  const [inner, width] = [b.variable.levels.length, label.levels.length];
  const counts = new Int32Array(a.variable.levels.length * inner * width);
  for (let i = 0; i < classes.length; i++)
    counts[(first[i] * inner + second[i]) * width + classes[i]]++;
  const whole = new Crosstab(counts, width);
  const table = whole.without(label.missing);
  const rate = ({ variable, table }: Margin, level: number, kind: number): number =>
    isPlain(variable, level) ? table.at(level, kind) / (table.rowTotals[level] || 1) : 0;
  const outer = (row: number): number => Math.floor(row / inner);
  const combinations: Combinations = {
    ...{ columns: [a.variable.name, b.variable.name], table },
    levels: a.variable.levels.flatMap((x, i) =>
      b.variable.levels.map((y, j) => ({
        ...{ name: `${x.name}, ${y.name}`, where: allOf(x.where, y.where) },
        count: whole.rowTotals[i * inner + j],
      })),
    ),
    phrase: (row) =>
      `${levelPhrase(a.variable, outer(row))} and ${levelPhrase(b.variable, row % inner)}`,
    expected: (row, kind) =>
      table.rowTotals[row] * Math.min(rate(a, outer(row), kind), rate(b, row % inner, kind)),
    designEffect: Math.max(...[a, b].map(({ variable }) => clusters.designEffect(variable, label))),
  };
  return gapTrial(label, combinations, true);
}

/** Classes that a part lacks altogether. That is a count, which needs no test. */
export function absentClasses(label: Variable, parts: Parts): Finding[] {
  const table = Crosstab.of(parts, label).without(label.missing);
  const cells = plainLevels(parts)
    .flatMap((part) => plainLevels(label).map((kind): Cell => [part, kind]))
    .filter(([part, kind]) => table.rowTotals[part] > 0 && table.at(part, kind) === 0)
    .sort(([a], [b]) => Number(b === parts.train) - Number(a === parts.train));
  if (cells.length === 0) return [];
  const phrases = [...Map.groupBy(cells, ([part]) => part)].map(
    ([part, own]) =>
      `${parts.levels[part].name} has none of ${listed(own.map(([, kind]) => label.levels[kind].name))}`,
  );
  const classes = [...new Set(cells.map(([, kind]) => kind))].slice(0, MOST_OPENED);
  const more = phrases.length > 3 ? `; and ${several(phrases.length - 3, 'more part')}` : '';
  return [
    {
      kind: 'gap',
      severity: cells[0][0] === parts.train ? 'warning' : 'info',
      columns: [parts.name],
      title: 'Some parts lack a class',
      summary: `Not every part of ${quoted(parts.name)} has every class: ${phrases.slice(0, 3).join('; ')}${more}.`,
      advice: `A class cannot be learnt or scored in a part that lacks it. Split again, stratified by ${label.name}, or merge or exclude the classes that are too small.`,
      statistics: { combinations: cells.length },
      chart: countGrid(`Samples by part and ${label.name}`, table, [parts, label], cells),
      samples: samplesOfClasses(label, classes),
    },
  ];
}
