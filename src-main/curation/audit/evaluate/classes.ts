import type { Column } from '../../../frame/column.ts';
import { WinnowError } from '../../../frame/errors.ts';
import { factorize } from '../../../frame/factorize.ts';
import type { Json } from '../../../frame/json.ts';
import {
  compareNatural,
  isList,
  valueToJson,
  valueToText,
  type Value,
} from '../../../frame/value.ts';
import type { Positions } from '../../../frame/vector.ts';
import { associate, Crosstab } from '../crosstab.ts';
import { sum } from '../../sum.ts';
import { wilsonInterval } from '../statistics.ts';
import { tally, valueName, whereEqual } from '../variable.ts';
import { figure, several } from '../words.ts';
import type { Score, Scorer } from './score.ts';

/** A difference in accuracy that is worth a word. */
const LEAST_GAP = 0.02;
const MOST_MISTAKES = 5;
const MOST_MATRIX_CLASSES = 100;
const MOST_CLASSES_BY_GROUPS = 2_000_000;
const MOST_MATRIX_CELLS = 2_000_000;

/** A class, with the queries for having it as the label and as the prediction. */
export type ClassEntry = {
  value: Json;
  name: string;
  label: string | null;
  predicted: string | null;
};

/** Tables from different tools disagree on types, so 3, 3.0 and "3" are one class, as are True and 1. */
function classKey(value: Value, hasFlags: boolean): string {
  const text = valueToText(isList(value) ? value.map(valueToText).sort() : value);
  return hasFlags ? text.replace(/^true$/i, '1').replace(/^false$/i, '0') : text;
}

/** Numbers the values that either column has among `rows`. */
function matchClasses(
  columns: readonly [label: Column, predictions: Column],
  rows: Positions,
): { classes: ClassEntry[]; classOf: Int32Array[]; shared: number } {
  const hasFlags = columns.some(({ type }) => type === 'boolean');
  const factors = columns.map(({ vector }) => factorize(vector));
  const found = new Map<string, { side: number; code: number; value: Value }[]>();
  factors.forEach(({ values }, side) => {
    const counts = tally(factors[side], rows);
    values.forEach((value, code) => {
      if (counts[code + 1] === 0) return;
      const key = classKey(value, hasFlags);
      found.set(key, [...(found.get(key) ?? []), { side, code, value }]);
    });
  });
  const classOf = factors.map(({ values }) => new Int32Array(values.length));
  const sorted = [...found].sort(([a], [b]) => compareNatural(a, b));
  let shared = 0;
  const classes = sorted.map(([, uses], index): ClassEntry => {
    for (const { side, code } of uses) classOf[side][code] = index;
    const own = columns.map((_, side) => uses.find((use) => use.side === side));
    if (own.every(Boolean)) shared++;
    const [label, predicted] = own.map((use, side) =>
      use ? whereEqual(columns[side].name, use.value) : null,
    );
    return { value: valueToJson(uses[0].value), name: valueName(uses[0].value), label, predicted };
  });
  return { classes, classOf, shared };
}

export function classScorer(
  label: Column,
  predictions: Column,
  rows: Positions,
  groupCount: number,
): Scorer & { classes: ClassEntry[]; shared: number } {
  const { classes, classOf, shared } = matchClasses([label, predictions], rows);
  const [truths, guesses] = [label, predictions].map(({ vector }) => factorize(vector).codes);
  const [truthOf, guessOf] = classOf;
  const size = classes.length;
  if (size * groupCount > MOST_CLASSES_BY_GROUPS) {
    throw new WinnowError(
      'too-many-classes',
      `"${label.name}" and "${predictions.name}" have ${figure(size)} values, too many to score in ${several(groupCount, 'group')}. Check the columns, or group by fewer.`,
    );
  }
  const hasMatrix = size <= MOST_MATRIX_CLASSES && groupCount * size ** 2 <= MOST_MATRIX_CELLS;

  const score = (members: Positions): Score => {
    const [counts, hits] = [new Int32Array(size), new Int32Array(size)];
    const errors = new Map<number, number>();
    for (let i = 0; i < members.length; i++) {
      const truth = truthOf[truths[members[i]]];
      const guess = guessOf[guesses[members[i]]];
      counts[truth]++;
      if (truth === guess) hits[truth]++;
      else errors.set(truth * size + guess, (errors.get(truth * size + guess) ?? 0) + 1);
    }
    const right = sum(hits);
    const recall = [...counts.keys()]
      .filter((at) => counts[at] > 0)
      .map((at) => ({
        ...{ class: classes[at].value, position: at, count: counts[at] },
        ...{ recall: hits[at] / counts[at], interval: wilsonInterval(hits[at], counts[at]) },
      }));
    const cell = (truth: number, guess: number): number =>
      truth === guess ? hits[truth] : (errors.get(truth * size + guess) ?? 0);
    return {
      count: members.length,
      accuracy: right / members.length,
      interval: wilsonInterval(right, members.length),
      balancedAccuracy: recall.reduce((total, item) => total + item.recall, 0) / recall.length,
      recall,
      confusion: hasMatrix ? classes.map((_, i) => classes.map((_, j) => cell(i, j))) : null,
      mistakes: [...errors]
        .sort(([a, first], [b, second]) => second - first || a - b)
        .slice(0, MOST_MISTAKES)
        .map(([at, count]) => ({ label: Math.floor(at / size), predicted: at % size, count })),
      error: null,
    };
  };

  const compare: Scorer['compare'] = (group, all) => {
    const [own, total] = [group, all].map(({ accuracy, count }) =>
      Math.round((accuracy ?? 0) * count),
    );
    const [rest, restCount] = [total - own, all.count - group.count];
    const table = new Crosstab(Int32Array.of(own, group.count - own, rest, restCount - rest), 2);
    const gap = own / group.count - rest / restCount;
    return { p: associate(table).p, sign: Math.abs(gap) >= LEAST_GAP ? Math.sign(gap) : 0 };
  };
  return { classes, shared, score, compare };
}
