import type { Column } from '../../frame/column.ts';
import { factorize } from '../../frame/factorize.ts';
import { compareNatural, isList, valueKey, type Value } from '../../frame/value.ts';
import type { Positions } from '../../frame/vector.ts';
import { barChart, MOST_BARS, titleOfSome } from './charts.ts';
import { anyOf, listSamples, type Finding, type Trial } from './finding.ts';
import { sum } from '../sum.ts';
import { chiSquareTail, FEWEST_SAMPLES } from './statistics.ts';
import { tally, valueName, whereEqual } from './variable.ts';
import { figure, listed, percent, several } from './words.ts';

/** The largest class over the smallest, from which it is worth a note, and a warning. */
const [NOTABLE, STRONG] = [3, 5];
const MOST_CLASSES_OPENED = 50;

type Class = { value: Value; count: number };

/** Largest first. Each item of a list is a class. */
function countClasses({ vector }: Column, rows: Positions): Class[] {
  const factors = factorize(vector);
  const counts = tally(factors, rows);
  const classes = new Map<string, Class>();
  factors.values.forEach((cell, code) => {
    if (counts[code + 1] === 0) return;
    for (const value of isList(cell) ? cell : [cell]) {
      const key = valueKey(value);
      classes.set(key, { value, count: (classes.get(key)?.count ?? 0) + counts[code + 1] });
    }
  });
  return [...classes.values()].sort(
    (a, b) => b.count - a.count || compareNatural(a.value, b.value),
  );
}

/** The samples whose list of labels holds one of the classes. */
function holdersOf(classes: readonly Class[], label: Column, rows: Positions): Finding['samples'] {
  const keys = new Set(classes.map(({ value }) => valueKey(value)));
  const { codes, values } = factorize(label.vector);
  const holds = values.map((cell) => isList(cell) && cell.some((item) => keys.has(valueKey(item))));
  return listSamples(rows, (i) => holds[codes[rows[i]]]);
}

export function imbalanceTrials(label: Column, rows: Positions, designEffect: number): Trial[] {
  const classes = countClasses(label, rows);
  if (classes.length < 2) return [];
  const total = sum(classes.map(({ count }) => count));
  const even = total / classes.length;
  const chiSquare = sum(classes.map(({ count }) => (count - even) ** 2 / even));
  const [largest, smallest] = [classes[0], classes[classes.length - 1]];
  const ratio = largest.count / smallest.count;
  const times = ratio < 10 ? Number(ratio.toFixed(1)) : figure(ratio);
  const whereOf = ({ value }: Class): string | null =>
    label.type === 'list' ? null : whereEqual(label.name, value);

  const describe: Trial['describe'] = () => {
    const tiny = classes.filter(({ count }) => count < FEWEST_SAMPLES);
    const rare = classes.filter(({ count }) => count * Math.min(ratio, STRONG) <= largest.count);
    const opened = (rare.length > 0 ? rare : [smallest]).slice(-MOST_CLASSES_OPENED);
    const shown = classes.filter(
      (_, i) => i < MOST_BARS / 2 || i >= classes.length - MOST_BARS / 2,
    );
    const bars = shown.map((item) => ({
      ...{ name: valueName(item.value), value: item.count, where: whereOf(item) },
      text: `${figure(item.count)} (${percent(item.count / total)})`,
    }));
    const where = anyOf(opened.map(whereOf));
    const few = `Under ${FEWEST_SAMPLES} samples: ${listed(tiny.map(({ value }) => valueName(value)))}.`;
    return {
      severity: ratio >= STRONG ? 'warning' : 'info',
      title: 'The classes are uneven',
      summary:
        `The largest class of ${label.name}, ${valueName(largest.value)}, has ${several(largest.count)} ` +
        `(${percent(largest.count / total)}): ${times} times as many as ` +
        `the smallest, ${valueName(smallest.value)}, with ${figure(smallest.count)}.${tiny.length > 0 ? ` ${few}` : ''}`,
      advice:
        (tiny.length > 0
          ? 'A tiny class may be a misspelling: look at the suggested merges. '
          : '') +
        'Stratify the split, weight or resample the classes in training, and report recall by class beside accuracy.',
      chart: barChart(titleOfSome('Samples by class', shown.length, classes.length), bars),
      samples:
        where === null
          ? holdersOf(opened, label, rows)
          : { count: sum(opened.map(({ count }) => count)), where },
    };
  };
  const freedom = classes.length - 1;
  return [
    {
      ...{ kind: 'imbalance', columns: [label.name] },
      p: chiSquareTail(chiSquare / designEffect, freedom),
      effect: `${times} to 1`,
      statistics: { chiSquare, freedom, ratio, designEffect },
      isSparse: total < FEWEST_SAMPLES,
      describe: ratio >= NOTABLE ? describe : null,
    },
  ];
}
