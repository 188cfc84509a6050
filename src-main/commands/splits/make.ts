import { linkCopies } from '../../curation/duplicates/exact.ts';
import type { SplitSettings } from '../../curation/splits/record.ts';
import type { SplitReport } from '../../curation/splits/report.ts';
import { staleness } from '../../curation/splits/stale.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Frame } from '../../frame/frame.ts';
import type { ProjectState } from '../../store/state.ts';
import type { ProjectContext } from '../define.ts';
import { identicalGroups } from '../duplicates/copies.ts';
import { counted } from '../words.ts';
import { classBalance, showClasses, type ShownClasses } from './classes.ts';
import { applyPlan, completeSettings, partsOf, planSplit, recordToExtend } from './plan.ts';
import type { Plan } from './plan.ts';

const MOST_PARTS_NAMED = 6;

type SplitRequest = Partial<SplitSettings> & { name: string; extend?: boolean; dryRun?: boolean };

export type SplitResult = ShownClasses &
  Omit<SplitReport, 'parts' | 'classes'> & {
    parts: Record<string, number>;
    /** The parts in order. */
    targets: SplitReport['parts'];
    /** The samples that got a part in this step. */
    placed: number;
  };

function resultOf(frame: Frame, plan: Plan, shown = showClasses(frame, plan.classes)): SplitResult {
  const { parts: targets, placed, groups, leftOut, warnings } = plan;
  const parts = Object.fromEntries(targets.map(({ name, count }) => [name, count]));
  return { parts, targets, placed, ...shown, groups, leftOut, warnings };
}

/** A preview shows what became of the label even when the split is not stratified. */
function previewOf(frame: Frame, plan: Plan): SplitResult {
  if (plan.classes.length > 0) return resultOf(frame, plan);
  return resultOf(frame, plan, classBalance(frame, {}, { ...plan, width: plan.parts.length }));
}

function summarize(name: string, { placed, parts, settings }: Plan, extend: boolean): string {
  if (extend && placed === 0) return `Kept the parts of the split "${name}" as they are`;
  if (extend) return `Placed ${counted(placed)} in the split "${name}"`;
  const named = parts.slice(settings.folds ?? 0).map((part) => part.name);
  const shown = named.length > MOST_PARTS_NAMED ? [counted(named.length, 'part')] : named;
  if (settings.folds) shown.unshift(`${settings.folds} folds`);
  return `Split ${counted(placed)} into ${shown.join(', ')} as "${name}"`;
}

function hasMoved(state: ProjectState, name: string): boolean {
  const { unplaced, departed } = staleness(state, name);
  return unplaced + departed > 0;
}

function hasSameSamples(a: Frame, b: Frame): boolean {
  return a.length === b.length && a.tensors.every((tensor, i) => tensor === b.tensors[i]);
}

export async function makeSplit(
  { project, progress, commit }: ProjectContext,
  { name, extend = false, dryRun, ...given }: SplitRequest,
): Promise<SplitResult> {
  if (extend && Object.values<unknown>(given).some((value) => value !== undefined)) {
    throw new WinnowError(
      'usage',
      '--extend uses the settings that made the split. Give no others.',
    );
  }
  const settingsIn = (state: ProjectState): SplitSettings =>
    extend ? recordToExtend(state, name).settings : completeSettings(state, name, given);
  for (;;) {
    const seen = project.state;
    const { ignoreDuplicates } = settingsIn(seen);
    // Bad ratios are refused before the slow search for copies.
    partsOf(settingsIn(seen));
    const identical = ignoreDuplicates ? null : await identicalGroups(project, seen, progress);
    const planIn = (state: ProjectState): Plan => {
      const copies = ignoreDuplicates ? null : linkCopies(state.frame, identical);
      return planSplit(state, name, settingsIn(state), { copies, extending: extend });
    };
    progress('Splitting', 0, null);
    if (dryRun) return previewOf(seen.frame, planIn(seen));
    const result = commit((state) => {
      // Samples that arrived while the copies were sought need a look too.
      if (!hasSameSamples(state.frame, seen.frame)) return { change: null, result: null };
      const plan = planIn(state);
      const isIdle = extend && plan.placed === 0 && !hasMoved(state, name);
      if (isIdle) return { change: null, result: resultOf(state.frame, plan) };
      const applied = applyPlan(state, name, plan, extend ? recordToExtend(state, name) : null);
      const replaces = !extend && state.splits.has(name);
      const summary = summarize(name, plan, extend) + (replaces ? ', replacing that split' : '');
      return {
        change: { ...applied, summary, warnings: plan.warnings },
        result: resultOf(state.frame, plan),
      };
    });
    if (result) return result;
  }
}
