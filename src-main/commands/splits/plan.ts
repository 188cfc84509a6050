import { assignParts, type Assignment, type SplitTask } from '../../curation/splits/assign.ts';
import { carryChanges, measureBasis, splitRecord } from '../../curation/splits/record.ts';
import type { SplitRecord, SplitSettings } from '../../curation/splits/record.ts';
import { keepRows, NO_PART } from '../../curation/splits/rows.ts';
import { ALGORITHM_VERSION, foldParts, MOST_PARTS } from '../../curation/splits/settings.ts';
import { parseRatios, partWeights, type Part } from '../../curation/splits/settings.ts';
import { brokenQuery } from '../../curation/splits/stale.ts';
import { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorize } from '../../frame/factorize.ts';
import { findColumn, getColumn, withColumn, type Frame } from '../../frame/frame.ts';
import { suggestName } from '../../frame/nearest.ts';
import { valueToText } from '../../frame/value.ts';
import { allPositions, codedVector, type Positions } from '../../frame/vector.ts';
import { queryMask } from '../../query/index.ts';
import { withEntry, type ProjectState } from '../../store/state.ts';
import { selectionMask, selectRows } from '../selection.ts';

const refuse = (message: string): WinnowError => new WinnowError('bad-split', message);

export function partsOf({ ratios, folds, holdOut, keep }: SplitSettings): Part[] {
  if ((ratios === undefined) === (folds === undefined)) {
    const remedy = 'such as --ratios train=70,test=30 or --folds 5';
    throw new WinnowError('usage', `Give either --ratios or --folds, ${remedy}.`);
  }
  if (folds !== undefined && (folds < 2 || folds > MOST_PARTS))
    throw new WinnowError('bad-ratios', `Give from 2 to ${MOST_PARTS} folds, not ${folds}.`);
  const parts = folds === undefined ? parseRatios(ratios ?? '') : foldParts(folds);
  partWeights(parts);
  if (parts.length < 2 && !keep && holdOut === undefined)
    throw new WinnowError('bad-ratios', 'Give at least two parts, such as train=70,test=30.');
  return parts;
}

/** Each row's index into `parts` by the text in a column, or -1. */
function readParts(frame: Frame, column: string, parts: readonly string[]): Int32Array {
  const { codes, values } = factorize(getColumn(frame, column).vector);
  const recode = values.map((value) => parts.indexOf(valueToText(value)));
  return codes.map((code) => (code < 0 ? NO_PART : recode[code]));
}

/** The parts that are kept or held out, numbered after the `first` parts of the ratios. */
function holdParts(
  state: ProjectState,
  settings: SplitSettings,
  rows: Positions,
  first: readonly string[],
): Pick<SplitTask, 'heldParts' | 'fixed'> {
  const { frame } = state;
  const { keep = [], from, holdOut, holdOutPart = 'test' } = settings;
  const heldParts = [...new Set([...keep, ...(holdOut === undefined ? [] : [holdOutPart])])];
  if (heldParts.length === 0) return {};
  const twice = heldParts.find((part) => first.includes(part));
  if (twice !== undefined) {
    throw refuse(
      `"${twice}" is kept or held out, so it takes no ratio. The ratios divide the other ` +
        'samples, as in train=85,validation=15.',
    );
  }
  const kept = from === undefined ? null : readParts(frame, from, keep);
  const matches = holdOut === undefined ? null : queryMask(state, holdOut);
  const fixed = new Int32Array(frame.length).fill(NO_PART);
  for (const row of rows) {
    if (kept && kept[row] !== NO_PART)
      fixed[row] = first.length + heldParts.indexOf(keep[kept[row]]);
    else if (matches?.[row]) fixed[row] = first.length + heldParts.indexOf(holdOutPart);
  }
  return { heldParts, fixed };
}

function checkHeld(frame: Frame, settings: SplitSettings, task: SplitTask): void {
  const { heldParts = [], fixed, parts } = task;
  const empty = heldParts.find((_, index) => !fixed?.includes(parts.length + index));
  if (empty !== undefined && settings.from !== undefined && settings.keep?.includes(empty)) {
    const known = factorize(getColumn(frame, settings.from).vector).values.map(valueToText);
    throw refuse(`No sample is in "${empty}" of "${settings.from}". ${suggestName(empty, known)}`);
  }
  if (empty !== undefined) throw refuse(`No sample matches ${settings.holdOut}. Check the query.`);
  if (fixed && task.rows.every((row) => fixed[row] !== NO_PART))
    throw refuse('Every sample is kept or held out, so none is left to divide. Hold out fewer.');
}

/** The settings with their defaults, as they are recorded. */
export function completeSettings(
  { frame }: ProjectState,
  name: string,
  given: Partial<SplitSettings>,
): SplitSettings {
  const entries = Object.entries<unknown>(given).filter(
    ([key, value]) =>
      value !== undefined && (key === 'rows' || !Array.isArray(value) || value.length > 0),
  );
  const settings: SplitSettings = { ...Object.fromEntries(entries), seed: given.seed ?? 0 };
  if (settings.from !== undefined && !settings.keep)
    throw new WinnowError('usage', '--from needs the parts to keep, such as --keep test.');
  if (settings.holdOutPart !== undefined && settings.holdOut === undefined)
    throw new WinnowError('usage', '--hold-out-part needs a query in --hold-out.');
  if (settings.keep) settings.from ??= findColumn(frame, name) ? name : 'original_split';
  return settings;
}

export type Plan = Assignment & { settings: SplitSettings; rows: Positions; placed: number };

export function recordToExtend(state: ProjectState, name: string): SplitRecord {
  const record = splitRecord(state, name);
  const broken = record && brokenQuery(state, record.settings);
  if (broken)
    throw refuse(`The split "${name}" cannot be extended. ${broken} Make the split again.`);
  if (record) return record;
  const remedy = state.splits.size > 0 ? suggestName(name, [...state.splits.keys()]) : '';
  throw refuse(
    `Winnow has made no split "${name}" to extend. ${remedy || 'Make one with --ratios first.'}`,
  );
}

/** Works a split out without recording it. */
export function planSplit(
  state: ProjectState,
  name: string,
  settings: SplitSettings,
  { copies, extending }: Pick<SplitTask, 'copies' | 'extending'>,
): Plan {
  const { frame } = state;
  if (!extending && findColumn(frame, name) && !state.splits.has(name))
    throw new WinnowError('name-taken', `Column "${name}" is not a split. Choose another name.`);
  const parts = partsOf(settings);
  const rows = selectRows(state, settings, 'skip');
  if (rows.length === 0)
    throw refuse('There are no samples to split. Check the selection, and what is excluded.');
  const names = parts.map((part) => part.name);
  const held = holdParts(state, settings, rows, names);
  const ignored = [name, ...state.splits.keys()];
  const task: SplitTask = { ...settings, ...held, parts, rows, copies, extending, ignored };
  if (!extending) {
    checkHeld(frame, settings, task);
    const assignment = assignParts(frame, task);
    return { ...assignment, settings, rows, placed: rows.length - assignment.leftOut.length };
  }
  const { codes } = factorize(getColumn(frame, name).vector);
  const before = readParts(frame, name, [...names, ...(held.heldParts ?? [])]);
  // A part that was typed in by hand is none of ours: its samples are neither moved nor counted.
  const ours = keepRows(rows, (row) => codes[row] < 0 || before[row] !== NO_PART);
  // A held-out part holds only what its query matches; a kept one grows with its groups.
  const { length } = recordToExtend(state, name).basis;
  const firstFollower = settings.holdOut === undefined ? length : Infinity;
  const isChosen = selectionMask(state, settings, 'skip');
  const bystanders = keepRows(
    allPositions(frame.length),
    (row) => !isChosen[row] && before[row] !== NO_PART,
  );
  const given = { rows: ours, fixed: before, bystanders, wished: held.fixed, firstFollower };
  const assignment = assignParts(frame, { ...task, ...given });
  const placed = keepRows(ours, (row) => assignment.partOfRow[row] !== before[row]).length;
  return { ...assignment, settings, rows, placed };
}

/** The state with the split's column and record. */
export function applyPlan(
  state: ProjectState,
  name: string,
  plan: Plan,
  extended: SplitRecord | null,
): Pick<ProjectState, 'frame' | 'splits'> {
  const parts = plan.parts.map((part) => part.name);
  const old = findColumn(state.frame, name);
  let vector = codedVector('text', plan.partOfRow, parts);
  if (extended && old) {
    const { codes, values } = factorize(old.vector);
    const dictionary = [...new Set([...parts, ...values.map(valueToText)])];
    const recode = values.map((value) => dictionary.indexOf(valueToText(value)));
    const merged = plan.partOfRow.map((part, row) => (codes[row] < 0 ? part : recode[codes[row]]));
    vector = codedVector('text', merged, dictionary);
  }
  const { stratify = [], quantiles = [], group = [], byTime = [], from = [] } = plan.settings;
  const inputs = [...new Set([stratify, quantiles, group, byTime, from].flat())];
  const provenance = { sources: [], operations: ['split'], inputs };
  const column = old?.withVector(vector, 'split').with({ provenance });
  const frame = withColumn(state.frame, column ?? Column.of(name, vector, { provenance }), 'split');
  const basis = measureBasis(frame, name, plan.settings, plan.rows);
  const record: SplitRecord = {
    ...{ algorithm: extended?.algorithm ?? ALGORITHM_VERSION, settings: plan.settings, parts },
    basis: extended ? carryChanges(state.frame, name, extended, basis) : basis,
  };
  return { frame, splits: withEntry(state.splits, name, record) };
}
