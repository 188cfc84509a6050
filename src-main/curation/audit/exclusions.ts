import { EXCLUDED, findMark } from '../../frame/marks.ts';
import type { Positions } from '../../frame/vector.ts';
import { barChart, MOST_BARS, shareBar, titleOfSome } from './charts.ts';
import type { Description, Finding, Trial } from './finding.ts';
import { Clusters, groupsOf } from './groups.ts';
import { compareRates, flagVariable } from './rates.ts';
import { readColumn, readLabel } from './reading.ts';
import type { Scope } from './scope.ts';
import { byValue, levelPhrase, type Variable } from './variable.ts';
import { figure, listed, percent, several } from './words.ts';

const IS_EXCLUDED = 'is_excluded()';

function exclusionTrial(flag: Variable, variable: Variable, clusters: Clusters): Trial {
  const { name } = variable;
  // To exclude the samples that lack a value is the usual remedy for them, not a skew.
  const { outlier, ...test } = compareRates(flag, variable, clusters, variable.missing);
  const describe = (found: NonNullable<typeof outlier>): Description => {
    const { count } = variable.levels[found.level];
    const [before, after] = [
      count / flag.codes.length,
      (count * (1 - found.rate)) / flag.levels[0].count,
    ];
    return {
      severity: 'warning',
      title: `The exclusions changed the mix of ${name}`,
      summary:
        `The exclusions took ${percent(found.rate)} of the samples with ${levelPhrase(variable, found.level)}, ` +
        `against ${percent(found.elsewhere)} of the rest. Their share went from ${percent(before)} to ${percent(after)}.`,
      advice:
        'Check that the reason for excluding does not single them out. Restore some, or state the skew in the description of the dataset.',
      chart: found.chart(`Share excluded, by ${name}`),
      samples: found.samples,
    };
  };
  return {
    kind: 'exclusion',
    columns: [name],
    ...test,
    describe: outlier && (() => describe(outlier)),
  };
}

/** Compares the excluded samples with the rest, in each column. */
export function exclusionTrials(scope: Scope, excluded: Positions): Trial[] {
  const { frame, rows, labelColumn, others, groups } = scope;
  const all = new Int32Array(rows.length + excluded.length);
  all.set(rows);
  all.set(excluded, rows.length);
  const flag = flagVariable(
    'excluded',
    all,
    new Uint16Array(all.length).fill(1, rows.length),
    IS_EXCLUDED,
  );
  const group = groups.find(({ standing }) => standing !== 'possible');
  const grouping = frame.columns.find(({ name }) => name === group?.name);
  const clusters = new Clusters(all.length, grouping && groupsOf(grouping.vector, all));
  return [labelColumn ?? [], others].flat().flatMap((column) => {
    if (column === grouping) return [];
    const variable = column === labelColumn ? readLabel(column, all) : readColumn(column, all);
    return variable && variable.levels.length > 1 ? exclusionTrial(flag, variable, clusters) : [];
  });
}

export function exclusionNote({ frame, rows }: Scope, excluded: Positions): Finding[] {
  const mark = findMark(frame, EXCLUDED);
  if (!mark) return [];
  const [count, total] = [excluded.length, rows.length + excluded.length];
  const reasons = byValue(mark, excluded, 1).levels.toSorted((a, b) => b.count - a.count);
  const bars = reasons
    .slice(0, MOST_BARS)
    .map((reason) => shareBar(reason.name, reason.count, total, null));
  return [
    {
      ...{ kind: 'exclusion', severity: 'info', columns: [] },
      title: `${several(count, 'sample is', 'samples are')} excluded`,
      summary: `${figure(count)} of ${several(total)} (${percent(count / total)}) ${count === 1 ? 'is' : 'are'} excluded: ${listed(reasons.map((reason) => `${reason.name} (${figure(reason.count)})`))}.`,
      advice:
        'The other findings are about the samples that remain. Restore any that should count.',
      statistics: { count, share: count / total },
      chart: barChart(titleOfSome('Share excluded, by reason', bars.length, reasons.length), bars),
      samples: { count, where: IS_EXCLUDED },
    },
  ];
}
