import type { Evaluation, GroupScore, Standing } from '../../curation/audit/evaluate/index.ts';
import type { Score } from '../../curation/audit/evaluate/score.ts';
import type { Finding } from '../../curation/audit/finding.ts';
import type { Audit } from '../../curation/audit/index.ts';
import { counted, printable, textTable } from '../words.ts';

const MOST_CLASSES_PRINTED = 20;
const FEWEST_FOR_RECALL = 20;

export const STANDINGS: Record<Standing, string> = {
  worse: 'worse than the rest',
  better: 'better than the rest',
  similar: '',
  'too-small': 'too small to tell',
};

export const share = (value: number): string => `${(100 * value).toFixed(1)}%`;
export const amount = (value: number): string => String(Number(value.toPrecision(4)));

/** The accuracy or the mean absolute error, and its interval. */
export function headline({ accuracy, error, interval }: Score): [figure: string, range: string] {
  const show = error ? amount : share;
  return [show(error?.mae ?? accuracy ?? 0), interval?.map(show).join(' to ') ?? ''];
}

export function tallyOf(findings: readonly Finding[]): string {
  const nouns = { error: 'error', warning: 'warning', info: 'note' };
  return Object.entries(nouns)
    .map(([level, noun]) =>
      counted(findings.filter(({ severity }) => severity === level).length, noun),
    )
    .join(', ');
}

function written(html: string | null): string[] {
  return html === null ? [] : [`The report is in ${html}.`];
}

export function printAudit(audit: Audit & { html: string | null }): string[] {
  const { findings, notes, samples, split, checks } = audit;
  const about = `${counted(samples)}${split === null ? '' : ` and the split "${split}"`}`;
  return [
    ...findings.flatMap(({ severity, title, summary, advice, samples: { where } }) => [
      `${severity.toUpperCase()}  ${title}`,
      `  ${summary}`,
      `  What to do: ${advice}`,
      ...(where === null ? [] : [`  Samples: ${where}`]),
      '',
    ]),
    ...notes,
    `Audited ${about}, with ${counted(checks.length, 'check')}: ${tallyOf(findings)}.`,
    ...written(audit.html),
  ].map(printable);
}

function groupLine(group: GroupScore, { classes }: Evaluation): (string | number)[] {
  const { name, count, error, recall, standing } = group;
  const weakest = recall
    .filter((item) => item.count >= FEWEST_FOR_RECALL)
    .sort((a, b) => a.recall - b.recall)
    .at(0);
  const details = error
    ? [amount(error.rmse), amount(error.bias)]
    : [weakest ? `${share(weakest.recall)} for ${classes[weakest.position].name}` : ''];
  return [name, count, ...headline(group), ...details, STANDINGS[standing]];
}

export function printEvaluation(evaluation: Evaluation & { html: string | null }): string {
  const { by, groups, overall, classes, target } = evaluation;
  const measures =
    target === 'classes'
      ? ['accuracy', '95% interval', 'lowest recall']
      : ['mean absolute error', '95% interval', 'RMSE', 'bias'];
  const [figure, range] = headline(overall);
  const recalls = overall.recall
    .toSorted((a, b) => a.recall - b.recall)
    .slice(0, MOST_CLASSES_PRINTED)
    .map(({ position, count, recall, interval }) => [
      ...[classes[position].name, count, share(recall), interval.map(share).join(' to ')],
    ]);
  return [
    textTable([
      [by.join(', '), 'samples', ...measures],
      ...groups.map((group) => groupLine(group, evaluation)),
    ]),
    ...(recalls.length > 0
      ? [textTable([['class', 'samples', 'recall', '95% interval'], ...recalls])]
      : []),
    `Over all ${counted(overall.count)}, the ${measures[0]} is ${figure}${range && ` (${range})`}.`,
    ...written(evaluation.html).map(printable),
  ].join('\n\n');
}
