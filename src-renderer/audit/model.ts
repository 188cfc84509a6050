import type { CommandInput, CommandOutput } from '../api/index.ts';
import type { Info, Workspace } from '../app/workspace.svelte.ts';

export type Audit = CommandOutput<'audit'>;
export type Finding = Audit['findings'][number];
export type Chart = Finding['chart'];
export type Evaluation = CommandOutput<'evaluate'>;
export type Score = Evaluation['overall'];

const RANGES = 5;

/** The screen's saved choices. A null `split` or `predictions` leaves the choice to Winnow. */
export type Settings = {
  tab: 'findings' | 'evaluate';
  label: string;
  where: string;
  split: string | null;
  group: string[];
  ignore: string[];
  near: boolean;
  predictions: string | null;
  by: string[];
  /** The title of the finding whose samples were opened, to come back to. */
  left: string;
};

export const defaultSettings = (): Settings => ({
  ...{ tab: 'findings', label: '', where: '', split: null, group: [], ignore: [] },
  ...{ near: false, predictions: null, by: [], left: '' },
});

/** Those of the saved names that are still columns. */
export function existing({ columns }: Info, ...names: (string | null)[]): string[] {
  return names
    .filter((name) => name !== null)
    .filter((name) => columns.some((column) => column.name === name));
}

function commonInput(settings: Settings, info: Info): { label?: string; where?: string } {
  return { label: existing(info, settings.label)[0], where: settings.where.trim() || undefined };
}

export function auditInput(settings: Settings, info: Info): CommandInput<'audit'> {
  return {
    ...commonInput(settings, info),
    ...(settings.split === ''
      ? { ignoreSplits: true }
      : { split: existing(info, settings.split)[0] }),
    group: existing(info, ...settings.group),
    ignore: existing(info, ...settings.ignore),
    near: settings.near && info.tensors.length > 0,
  };
}

export function predictionsColumn({ predictions }: Settings, info: Info): string {
  if (predictions === '') return '';
  const likely = info.columns.find(({ name }) => /(^|[^a-z])pred(s|ict\w*)?([^a-z]|$)/i.test(name));
  return existing(info, predictions)[0] ?? likely?.name ?? '';
}

export function evaluateInput(settings: Settings, info: Info): CommandInput<'evaluate'> | null {
  const predictions = predictionsColumn(settings, info);
  if (predictions === '') return null;
  return {
    ...commonInput(settings, info),
    predictions,
    by: existing(info, ...settings.by),
    bins: RANGES,
  };
}

/** Opens the samples that meet every query. Audits skip the excluded, and Browse does not. */
export function browseAll(
  workspace: Workspace,
  queries: readonly (string | null)[],
  { withExcluded = false } = {},
): void {
  const included = workspace.info.excluded > 0 && !withExcluded ? 'not is_excluded()' : null;
  workspace.browse({ where: [...queries, included].filter(Boolean).join(' and ') });
}
