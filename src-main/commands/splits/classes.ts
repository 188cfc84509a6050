import { sum } from '../../curation/sum.ts';
import { findStrata, type StrataOptions } from '../../curation/splits/strata.ts';
import { tallyParts, type ClassCounts } from '../../curation/splits/tally.ts';
import { getColumn, roleColumn, type Frame } from '../../frame/frame.ts';
import type { Positions } from '../../frame/vector.ts';

const MOST_CLASSES_SHOWN = 200;

export type ShownClasses = { classes: ClassCounts[]; classCount: number };

/** Column by column. Text goes largest first; numbers and quantiles keep their order. */
export function showClasses(frame: Frame, classes: readonly ClassCounts[]): ShownClasses {
  const ordered = [...new Set(classes.map(({ column }) => column))].flatMap((name) => {
    const own = classes.filter(({ column }) => column === name);
    const isText = ['text', 'list'].includes(getColumn(frame, name).type);
    return isText ? own.sort((a, b) => sum(b.counts) - sum(a.counts)) : own;
  });
  return { classes: ordered.slice(0, MOST_CLASSES_SHOWN), classCount: classes.length };
}

/** The stratified classes in each part; for a split that is not stratified, the label's. */
export function classBalance(
  frame: Frame,
  settings: StrataOptions,
  { rows, partOfRow, width }: { rows: Positions; partOfRow: Int32Array; width: number },
): ShownClasses {
  const label = roleColumn(frame, 'label');
  const isStratified = settings.stratify?.length || settings.quantiles?.length;
  const options = isStratified || !label ? settings : { stratify: [label.name] };
  return showClasses(
    frame,
    tallyParts(findStrata(frame, rows, options), rows, partOfRow, width).classes,
  );
}
