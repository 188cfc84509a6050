import { driftTrial } from './drift.ts';
import { exclusionNote, exclusionTrials } from './exclusions.ts';
import type { Finding, Kind, Trial } from './finding.ts';
import { absentClasses, marginOf, pairGapTrials, singleGapTrials, type Margin } from './gaps.ts';
import { imbalanceTrials } from './imbalance.ts';
import { leakageFindings } from './leakage.ts';
import { incomplete, missingFlag, missingTrial, unlabelled } from './missing.ts';
import { readColumn } from './reading.ts';
import { duplicateFindings } from './repeats.ts';
import type { AuditOptions, Scope } from './scope.ts';
import { holdsPredictions, shortcutTrial, STRONG } from './shortcuts.ts';
import { MOST_LEVELS, plainLevels, type Variable } from './variable.ts';
import { figure, listed } from './words.ts';

/** Pairs grow with the square of the columns, and their cells with the product of the levels. */
const MOST_PAIRED_COLUMNS = 12;
const MOST_PAIRED_LEVELS = 24;
const MOST_PAIRED_CLASSES = 100;
const BY_COLUMN: readonly Kind[] = ['shortcut', 'drift', 'gap'];

/** Everything that an audit measured, before any test is judged. */
export type Survey = { facts: Finding[]; trials: Trial[]; notes: string[] };

function readColumns(
  { others, groups, rows }: Scope,
  notes: string[],
  step: () => void,
): Variable[] {
  const skipped: string[] = [];
  const variables = others.flatMap((column) => {
    step();
    const isGroup = groups.some(
      ({ name, standing }) => name === column.name && standing !== 'possible',
    );
    const variable = isGroup ? null : readColumn(column, rows);
    if (!variable) skipped.push(column.name);
    return variable && variable.levels.length > 1 ? [variable] : [];
  });
  if (skipped.length > 0)
    notes.push(`Taken for ids, groups or free text, so not tested: ${listed(skipped, 10)}.`);
  return variables;
}

function gapTrials(
  { clusters }: Scope,
  label: Variable,
  variables: readonly Variable[],
  notes: string[],
  step: () => void,
): Trial[] {
  const margins = variables.map((variable) => marginOf(variable, label));
  const trials = margins.flatMap((margin) => singleGapTrials(margin, label, clusters));
  if (label.levels.length > MOST_PAIRED_CLASSES) return trials;
  const size = ({ variable }: Margin): number => variable.levels.length;
  const pairable = margins.filter(
    (margin) => !margin.variable.isBinned && size(margin) <= MOST_PAIRED_LEVELS,
  );
  const smallest = pairable.toSorted((a, b) => size(a) - size(b)).slice(0, MOST_PAIRED_COLUMNS);
  const paired = pairable.filter((margin) => smallest.includes(margin));
  if (paired.length < pairable.length)
    notes.push(
      `Only the ${MOST_PAIRED_COLUMNS} columns with the fewest values were searched in pairs for gaps.`,
    );
  paired.forEach((a, i) => {
    step();
    for (const b of paired.slice(i + 1)) trials.push(...pairGapTrials(a, b, label, clusters));
  });
  return trials;
}

function labelNotes({ label }: Scope): string[] {
  if (!label) return ['No column is the label, so shortcuts, imbalance and gaps were not sought.'];
  if (label.levels.length - Number(label.missing >= 0) > 1) return [];
  return [
    `Too small to tell: the tests need from 2 to ${figure(MOST_LEVELS)} classes of ${label.name} with 5 samples or more.`,
  ];
}

export function survey(scope: Scope, options: AuditOptions): Survey {
  const { rows, clusters, labelColumn, others } = scope;
  const wants = (kind: Kind): boolean => options.kinds?.includes(kind) ?? true;
  const [facts, trials, notes]: [Finding[], Trial[], string[]] = [[], [], labelNotes(scope)];
  const label = notes.length === 0 ? scope.label : null;
  const parts = scope.parts && plainLevels(scope.parts).length > 1 ? scope.parts : null;
  if (!parts) {
    const cause = scope.parts
      ? `${scope.parts.name} has fewer than two parts`
      : 'No split was audited';
    notes.push(`${cause}, so leakage and drift were not sought.`);
  }
  const steps = 3 * others.length + 1;
  let done = 0;
  const step = (): void => options.progress?.(Math.min(steps, done++), steps);

  const variables = BY_COLUMN.some(wants) ? readColumns(scope, notes, step) : [];
  if (label && parts && wants('drift')) trials.push(driftTrial(label, parts, clusters));
  for (const variable of variables) {
    step();
    if (label && wants('shortcut')) trials.push(shortcutTrial(variable, label, clusters));
    if (parts && wants('drift')) trials.push(driftTrial(variable, parts, clusters));
  }
  if (labelColumn && label && !label.isBinned && wants('imbalance'))
    trials.push(...imbalanceTrials(labelColumn, rows, clusters.designEffect(label)));
  if (label && wants('gap')) {
    // A number that tells the classes apart leaves gaps at both ends, which would say nothing new.
    const tellsApart = ({ name, isBinned }: Variable): boolean =>
      isBinned &&
      trials.some(
        ({ kind, columns, statistics }) =>
          kind === 'shortcut' && columns[0] === name && statistics.cramersV >= STRONG,
      );
    const searched = variables.filter(
      (variable) => !tellsApart(variable) && !holdsPredictions(variable),
    );
    trials.push(...gapTrials(scope, label, searched, notes, step));
    if (parts && !label.isBinned) facts.push(...absentClasses(label, parts));
  }
  if (wants('missing')) {
    const flags = others.flatMap((column) => missingFlag(column, rows) ?? []);
    facts.push(...(scope.label ? unlabelled(scope.label) : []), ...incomplete(flags));
    if (label) trials.push(...flags.map((flag) => missingTrial(flag, label, clusters)));
  }
  if (options.excluded?.length && wants('exclusion')) {
    facts.push(...exclusionNote(scope, options.excluded));
    trials.push(...exclusionTrials(scope, options.excluded));
  }
  // Last, as they load the ids: millions of strings slow every garbage collection after them.
  if (parts && wants('leakage')) facts.push(...leakageFindings(scope, parts, options));
  if (wants('duplicate')) facts.push(...duplicateFindings(scope, options.duplicates));
  return { facts, trials, notes };
}
