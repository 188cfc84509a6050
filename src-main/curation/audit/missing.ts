import type { Column } from '../../frame/column.ts';
import type { Positions } from '../../frame/vector.ts';
import { quoteName } from '../../query/write.ts';
import { barChart, MOST_BARS, shareBar, titleOfSome } from './charts.ts';
import { anyOf, type Finding, type Trial } from './finding.ts';
import type { Clusters } from './groups.ts';
import { compareRates, flagVariable } from './rates.ts';
import { sum } from '../sum.ts';
import { levelPhrase, type Variable } from './variable.ts';
import { listed, percent, several } from './words.ts';

/** Which samples lack a value in the column; null if none does. */
export function missingFlag({ name, vector }: Column, rows: Positions): Variable | null {
  if (vector.layout === 'codes' ? !vector.codes.includes(-1) : !vector.numbers.includes(NaN))
    return null;
  const codes = new Uint16Array(rows.length);
  if (vector.layout === 'codes')
    for (let i = 0; i < rows.length; i++) codes[i] = vector.codes[rows[i]] >>> 31;
  else for (let i = 0; i < rows.length; i++) codes[i] = +Number.isNaN(vector.numbers[rows[i]]);
  return codes.includes(1) ? flagVariable(name, rows, codes, `${quoteName(name)}.isna()`) : null;
}

export function missingTrial(flag: Variable, label: Variable, clusters: Clusters): Trial {
  const { name } = flag;
  const { outlier, ...test } = compareRates(flag, label, clusters, label.missing);
  return {
    ...{ kind: 'missing', columns: [name], ...test },
    describe:
      outlier &&
      (() => ({
        severity: 'warning',
        title: `${name} is missing more often for some labels`,
        summary: `${name} is missing for ${percent(outlier.rate)} of the samples with ${levelPhrase(label, outlier.level)}, against ${percent(outlier.elsewhere)} of the rest.`,
        advice: `Its absence tells a model about the label, and dropping those samples would skew the classes. Find out why it is missing, and fill it from the source if you can.`,
        chart: outlier.chart(`Share without ${name}, by ${label.name}`),
        samples: outlier.samples,
      })),
  };
}

export function unlabelled({ name, levels, missing, codes }: Variable): Finding[] {
  if (missing < 0) return [];
  const { count, where } = levels[missing];
  return [
    {
      ...{ kind: 'missing', severity: 'warning', columns: [name] },
      title: 'Some samples have no label',
      summary: `${several(count, 'sample has', 'samples have')} no ${name} (${percent(count / codes.length)}).`,
      advice: 'Label them or exclude them. Until then, the checks that need a label skip them.',
      statistics: { count },
      chart: barChart('Share without a label', [shareBar(name, count, codes.length, where)], 1),
      samples: { count, where },
    },
  ];
}

/** One note for all the columns that have missing values. */
export function incomplete(flags: readonly Variable[]): Finding[] {
  if (flags.length === 0) return [];
  const total = flags[0].codes.length;
  const sorted = flags.toSorted((a, b) => b.levels[1].count - a.levels[1].count);
  const shown = sorted.slice(0, MOST_BARS);
  const any = new Uint8Array(total);
  for (const { codes } of shown) for (let i = 0; i < total; i++) any[i] |= codes[i];
  const amounts = sorted.map(({ name, levels }) => `${name} (${percent(levels[1].count / total)})`);
  const bars = shown.map(({ name, levels: [, { count, where }] }) =>
    shareBar(name, count, total, where),
  );
  return [
    {
      ...{ kind: 'missing', severity: 'info', columns: sorted.map(({ name }) => name) },
      title: `${several(flags.length, 'column has', 'columns have')} missing values`,
      summary: `Values are missing in ${listed(amounts, 5)}.`,
      advice:
        'Fill them from the source, or say in the description of the dataset what a missing value means.',
      statistics: { columns: flags.length },
      chart: barChart(titleOfSome('Share missing', shown.length, flags.length), bars, 1),
      samples: { count: sum(any), where: anyOf(shown.map(({ levels }) => levels[1].where)) },
    },
  ];
}
