import { findStrata, type StrataOptions } from '../../curation/splits/strata.ts';
import { tallyParts, type ClassCounts } from '../../curation/splits/tally.ts';
import { roleColumn, type Frame } from '../../frame/frame.ts';
import type { Positions } from '../../frame/vector.ts';

const MOST_CLASSES_SHOWN = 200;

export type ShownClasses = { classes: ClassCounts[]; classCount: number };

export function showClasses(classes: readonly ClassCounts[]): ShownClasses {
  return { classes: classes.slice(0, MOST_CLASSES_SHOWN), classCount: classes.length };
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
  return showClasses(tallyParts(findStrata(frame, rows, options), rows, partOfRow, width).classes);
}
