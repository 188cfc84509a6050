import type { Evaluation } from '../../../curation/audit/evaluate/index.ts';
import type { Score } from '../../../curation/audit/evaluate/score.ts';
import { counted, formatCount } from '../../words.ts';
import { amount, headline, share, STANDINGS } from '../print.ts';
import { bar, chartMarkup } from './chart.ts';
import { markup, table, type Markup } from './markup.ts';
import { page, type Subject } from './page.ts';

const MOST_GROUPS_DETAILED = 20;

function classSection(title: string, score: Score, { classes }: Evaluation): Markup {
  const { recall, confusion } = score;
  const rows = recall
    .toSorted((a, b) => a.recall - b.recall)
    .map(({ position, count, recall, interval }) => [
      ...[classes[position].name, formatCount(count), bar(recall), share(recall)],
      interval.map(share).join(' to '),
    ]);
  const used = [...classes.keys()].filter((j) => confusion?.some((row) => row[j] > 0));
  const matrix =
    confusion &&
    chartMarkup({
      ...{ form: 'grid', title: 'Labels down, predictions across' },
      columns: used.map((j) => classes[j].name),
      rows: recall.map(({ position, count }) => ({
        name: classes[position].name,
        cells: used.map((j) => {
          const cell = confusion[position][j];
          return {
            text: formatCount(cell),
            shade: cell / count,
            marked: j === position,
            where: null,
          };
        }),
      })),
    });
  return markup`<section><h2>${title}</h2>
${table(['Class', 'Samples', 'Chart', 'Recall', '95% interval'], rows)}${matrix}</section>\n`;
}

export function evaluationPage(evaluation: Evaluation, { name, selection }: Subject): string {
  const { overall, groups, by, target, label, predictions, warnings } = evaluation;
  const measure = target === 'classes' ? 'Accuracy' : 'Mean absolute error';
  const longest = Math.max(...groups.map(({ error }) => error?.mae ?? 1));
  const rows = groups.map((group) => [
    ...[group.name, formatCount(group.count)],
    bar((group.error?.mae ?? group.accuracy ?? 0) / longest),
    ...headline(group),
    ...(group.error ? [amount(group.error.rmse), amount(group.error.bias)] : []),
    markup`<span class="${group.standing === 'worse' ? 'error' : 'muted'}">${STANDINGS[group.standing]}</span>`,
  ]);
  const headings = [by.join(', ') || 'Group', 'Samples', 'Chart', measure, '95% interval'];
  const detailed = by.length > 0 ? groups.slice(0, MOST_GROUPS_DETAILED) : [];
  const [figure, range] = headline(overall);
  const body = markup`<p><strong>${measure}: ${figure}${range && ` (${range})`}.</strong> ${warnings.join(' ')}</p>
<section><h2>Groups, the worst first</h2>
${table([...headings, ...(target === 'numbers' ? ['RMSE', 'Bias'] : []), 'Verdict'], rows)}</section>
${
  target === 'classes' && [
    classSection('All samples', overall, evaluation),
    detailed.map((group) => classSection(group.name, group, evaluation)),
  ]
}`;
  const facts = [counted(overall.count), selection, `${predictions} against ${label}`];
  return page(`Evaluation of ${name}`, facts, body);
}
