import { columnsInQuery } from '../../query/write.ts';
import { chooseShown, titleOfSome } from './charts.ts';
import { associate, Crosstab } from './crosstab.ts';
import { allOf, type Chart, type Trial } from './finding.ts';
import type { Clusters } from './groups.ts';
import type { Parts } from './scope.ts';
import { FEWEST_SAMPLES, indexOfMax } from './statistics.ts';
import { levelPhrase, plainLevels, samplesWith, type Variable } from './variable.ts';
import { percent, quoted } from './words.ts';

/** The share of a part that would have to change value for it to match the others. */
const LEAST_DISTANCE = 0.1;
const MOST_VALUES_SHOWN = 12;
const MOST_PARTS_SHOWN = 5;

type Contrast = { part: number; gaps: number[]; distance: number; noise: number };

/** One part against train, or against all the others where there is no train. */
function contrast(table: Crosstab, part: number, train: number, designEffect: number): Contrast {
  const size = table.columnTotals[part];
  const rest = train < 0 ? table.total - size : table.columnTotals[train];
  let [distance, noise] = [0, 0];
  const gaps = Array.from(table.rowTotals, (total, value) => {
    const own = table.at(value, part);
    const gap = own / size - (train < 0 ? total - own : table.at(value, train)) / rest;
    const share = total / table.total;
    const variance = designEffect * share * (1 - share) * (1 / size + 1 / rest);
    distance += Math.abs(gap) / 2;
    noise += Math.sqrt(variance / (2 * Math.PI));
    return gap;
  });
  return { part, gaps, distance, noise };
}

function isIntended({ settings }: Parts, name: string): boolean {
  const heldOut = settings?.holdOut === undefined ? [] : columnsInQuery(settings.holdOut);
  return [settings?.byTime, ...heldOut].includes(name);
}

function driftChart(table: Crosstab, variable: Variable, parts: Parts, worst: Contrast): Chart {
  const weights = worst.gaps.map((gap, value) => table.rowTotals[value] && Math.abs(gap) + 1e-9);
  const values = chooseShown(weights, MOST_VALUES_SHOWN);
  const shown = chooseShown(table.columnTotals, MOST_PARTS_SHOWN, [worst.part]);
  const title = `Share of each part, by ${variable.name}`;
  const share = (value: number, part: number): number =>
    table.at(value, part) / table.columnTotals[part];
  const most = Math.max(...values.flatMap((value) => shown.map((part) => share(value, part))));
  return {
    form: 'grid',
    title: titleOfSome(title, values.length, table.height),
    columns: values.map((value) => variable.levels[value].name),
    rows: shown.map((part) => ({
      name: parts.levels[part].name,
      cells: values.map((value) => ({
        text: percent(share(value, part)),
        shade: share(value, part) / most,
        marked: part === worst.part && value === indexOfMax(weights),
        where: table.at(value, part)
          ? allOf(parts.levels[part].where, variable.levels[value].where)
          : null,
      })),
    })),
  };
}

export function driftTrial(variable: Variable, parts: Parts, clusters: Clusters): Trial {
  const table = Crosstab.of(variable, parts).without(parts.missing);
  const designEffect = clusters.designEffect(variable, parts);
  const { p, ...association } = associate(table, designEffect);
  const contrasts = plainLevels(parts)
    .filter((part) => part !== parts.train)
    .map((part) => contrast(table, part, parts.train, designEffect));
  // A small part is far from the others by chance alone, so that much is taken off.
  const worst = contrasts[indexOfMax(contrasts.map(({ distance, noise }) => distance - noise))];
  const { part, gaps, distance, noise } = worst;
  const { name } = variable;
  const describe: Trial['describe'] = () => {
    const value = indexOfMax(gaps.map(Math.abs));
    const share = table.at(value, part) / table.columnTotals[part];
    const [own, reference] = [parts.levels[part], parts.levels[parts.train]];
    const others = reference?.name ?? 'the other parts';
    const isMeant = isIntended(parts, name);
    const over = indexOfMax(gaps);
    return {
      severity: isMeant ? 'info' : 'warning',
      title: `${name} differs between ${own.name} and ${others}`,
      summary:
        `${name} drifts between the parts of ${quoted(parts.name)}: ${percent(share)} of ${own.name} has ` +
        `${levelPhrase(variable, value)}, against ${percent(Math.max(0, share - gaps[value]))} ` +
        `of ${others}. In all, ${percent(distance)} of ${own.name} would have to change to match.`,
      advice: isMeant
        ? `The split was made by ${name}, so this is by design. Say so where you report a score.`
        : `A score on ${own.name} will also measure this shift. If that is not the aim, split again and stratify by ${variable.isBinned ? `the quantiles of ${name}` : name}.`,
      chart: driftChart(table, variable, parts, worst),
      samples: samplesWith(table.at(over, part), [parts, part], [variable, over]),
    };
  };
  return {
    ...{ kind: 'drift', columns: [name], p },
    effect: `${parts.levels[part].name} differs by ${percent(distance)}`,
    statistics: { ...association, distance, designEffect },
    isSparse: table.total < FEWEST_SAMPLES,
    describe:
      distance >= LEAST_DISTANCE && distance - noise >= LEAST_DISTANCE / 2 ? describe : null,
  };
}
