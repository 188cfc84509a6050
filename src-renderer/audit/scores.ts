import { formatCount, formatPercent } from '../controls/format.ts';
import type { Chart, Evaluation, Score } from './model.ts';

export function formatAmount(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 4 });
}

/** The accuracy or the mean absolute error. */
export function headline({ accuracy, error, interval }: Score): {
  value: number;
  text: string;
  range: string;
} {
  const show = (figure: number): string => (error ? formatAmount(figure) : formatPercent(figure));
  const value = error?.mae ?? accuracy ?? 0;
  return { value, text: show(value), range: interval?.map(show).join(' to ') ?? '' };
}

/** The query for the samples of one label that got one prediction. */
export function whereConfused(
  { classes }: Evaluation,
  label: number,
  predicted: number,
): string | null {
  const queries = [classes[label].label, classes[predicted].predicted];
  return queries.includes(null) ? null : queries.join(' and ');
}

export function confusionChart(
  evaluation: Evaluation,
  { confusion, recall }: Score,
): Extract<Chart, { form: 'grid' }> | null {
  if (!confusion) return null;
  const { classes } = evaluation;
  const guessed = [...classes.keys()].filter(
    (at) => classes[at].predicted !== null || confusion.some((row) => row[at] > 0),
  );
  return {
    ...{ form: 'grid', title: 'Labels down, predictions across' },
    columns: guessed.map((at) => classes[at].name),
    rows: recall.map(({ position, count }) => ({
      name: classes[position].name,
      cells: guessed.map((at) => {
        const cell = confusion[position][at];
        const where = cell > 0 ? whereConfused(evaluation, position, at) : null;
        return { text: formatCount(cell), shade: cell / count, marked: at === position, where };
      }),
    })),
  };
}
