import type { Column } from '../../../frame/column.ts';
import { WinnowError } from '../../../frame/errors.ts';
import { getColumn, roleColumn, type Frame } from '../../../frame/frame.ts';
import type { NumberVector, Positions } from '../../../frame/vector.ts';
import { quoteName } from '../../../query/write.ts';
import { isQuantity } from '../reading.ts';
import { ALPHA, FEWEST_SAMPLES, holm } from '../statistics.ts';
import { several } from '../words.ts';
import { classScorer, type ClassEntry } from './classes.ts';
import { cohorts, type Cohort } from './cohorts.ts';
import { numberScorer } from './numbers.ts';
import type { Score, Scorer } from './score.ts';

export type Target = 'classes' | 'numbers';

export interface EvaluateOptions {
  readonly predictions: string;
  readonly by?: readonly string[];
  readonly label?: string;
  readonly target?: Target;
  readonly bins?: number;
}

/** How a group compares with all the others together. */
export type Standing = 'worse' | 'better' | 'similar' | 'too-small';

export type GroupScore = Omit<Cohort, 'members'> &
  Score & { standing: Standing; pAdjusted: number };

export type Evaluation = {
  label: string;
  predictions: string;
  by: string[];
  target: Target;
  classes: ClassEntry[];
  overall: Score;
  /** The worst first. */
  groups: GroupScore[];
  /** Samples without a label or a prediction. */
  skipped: number;
  /** A query that leaves those out; null if there are none. */
  scored: string | null;
  warnings: string[];
};

function numbersOf({ vector }: Column): NumberVector | null {
  return vector.layout === 'numbers' && vector.type !== 'date' ? vector : null;
}

function hasValue({ vector }: Column): (row: number) => boolean {
  return vector.layout === 'codes'
    ? (row) => vector.codes[row] >= 0
    : (row) => Number.isFinite(vector.numbers[row]);
}

function guessTarget(
  label: Column,
  predictions: Column,
  rows: Positions,
  warnings: string[],
): Target {
  const [truths, guesses] = [numbersOf(label), numbersOf(predictions)];
  if (!truths || !guesses) return 'classes';
  if (isQuantity(truths, rows)) return 'numbers';
  const hasFractions = ({ numbers }: NumberVector): boolean =>
    rows.some((row) => !Number.isInteger(numbers[row]));
  if (!hasFractions(guesses)) return 'classes';
  if (!hasFractions(truths)) {
    warnings.push(
      `${predictions.name} has fractions, so it is scored as a number. If it holds probabilities, make a column of classes from them first.`,
    );
  }
  return 'numbers';
}

function scoreGroups(
  groups: readonly Cohort[],
  { score, compare }: Scorer,
  all: Score,
): GroupScore[] {
  const scores = groups.map(({ members }) => score(members));
  const tests = scores.map((own) =>
    own.count < all.count ? compare(own, all) : { p: 1, sign: 0 },
  );
  const adjusted = holm(tests.map(({ p }) => p));
  const badness = ({ error, accuracy }: Score): number => error?.mae ?? -(accuracy ?? 0);
  return groups
    .map(({ members, ...names }, i): GroupScore => {
      const sign = adjusted[i] <= ALPHA ? tests[i].sign : 0;
      const verdict = sign < 0 ? 'worse' : sign > 0 ? 'better' : 'similar';
      const standing = members.length < FEWEST_SAMPLES ? 'too-small' : verdict;
      return { ...names, ...scores[i], standing, pAdjusted: adjusted[i] };
    })
    .sort((a, b) => badness(b) - badness(a) || b.count - a.count);
}

export function evaluate(frame: Frame, selected: Positions, options: EvaluateOptions): Evaluation {
  const predictions = getColumn(frame, options.predictions);
  const by = [...new Set(options.by)];
  const byColumns = by.map((name) => getColumn(frame, name));
  const label =
    options.label === undefined ? roleColumn(frame, 'label') : getColumn(frame, options.label);
  if (!label)
    throw new WinnowError(
      'no-label',
      'No column is the label. Name the column of true values with --label.',
    );
  const [hasLabel, hasPrediction] = [hasValue(label), hasValue(predictions)];
  const rows = selected.filter((row) => hasLabel(row) && hasPrediction(row));
  if (rows.length === 0) {
    throw new WinnowError(
      'nothing-to-evaluate',
      `None of the ${several(selected.length, 'chosen sample')} has both "${label.name}" and "${predictions.name}". Widen the selection, or join a table of predictions.`,
    );
  }
  const skipped = selected.length - rows.length;
  const warnings =
    skipped > 0 ? [`Left out ${several(skipped)} without a label or a prediction.`] : [];
  const target = options.target ?? guessTarget(label, predictions, rows, warnings);
  const groups = cohorts(byColumns, rows, options.bins);
  let scorer: Scorer;
  let classes: ClassEntry[] = [];
  if (target === 'numbers') {
    const [truths, guesses] = [label, predictions].map((column) => {
      const vector = numbersOf(column);
      if (vector) return vector.numbers;
      const problem = `The column "${column.name}" does not hold numbers. Convert it, or use --target classes.`;
      throw new WinnowError('wrong-type', problem);
    });
    scorer = numberScorer(truths, guesses);
  } else {
    const matched = classScorer(label, predictions, rows, groups.length);
    [scorer, classes] = [matched, matched.classes];
    if (matched.shared === 0) {
      warnings.push(
        `${predictions.name} has no value in common with ${label.name}. If one holds class numbers and the other names, map them first.`,
      );
    }
  }
  const overall = scorer.score(rows);
  return {
    ...{ label: label.name, predictions: predictions.name, by, target, classes, overall },
    ...{ groups: scoreGroups(groups, scorer, overall), skipped, warnings },
    scored:
      skipped > 0
        ? [label, predictions].map(({ name }) => `${quoteName(name)}.notna()`).join(' and ')
        : null,
  };
}
