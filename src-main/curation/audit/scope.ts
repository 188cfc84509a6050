import type { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { findColumn, getColumn, type Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { includedRows } from '../../frame/marks.ts';
import type { Positions } from '../../frame/vector.ts';
import type { QueryScope } from '../../query/index.ts';
import { proposeGroupColumns, soundsLikeGroup } from '../splits/propose.ts';
import { splitRecord, type SplitSettings } from '../splits/record.ts';
import type { Kind } from './finding.ts';
import { Clusters, groupsOf, type Groups } from './groups.ts';
import { readLabel } from './reading.ts';
import { byValue, MOST_LEVELS, plainLevels, type Variable } from './variable.ts';
import { figure } from './words.ts';

/** With fewer groups than this, a column that only looks like a group is audited as any other. */
const FEWEST_GUESSED_GROUPS = 50;
const LARGEST_GUESSED_GROUP = 30;
const SPLIT_NAME = /^(original_)?(split|partition|fold)$/i;

export type AuditState = QueryScope & { readonly splits: ReadonlyMap<string, Json> };

export interface AuditOptions {
  /** The samples to audit; by default, all that are not excluded. */
  readonly rows?: Positions;
  /** The excluded samples that would else be among `rows`. Without them, none is read. */
  readonly excluded?: Positions;
  readonly split?: string | null;
  /** The label, in place of the frame's own. */
  readonly label?: string;
  /** Columns whose groups must stay in one part. Without any, likely ones are guessed. */
  readonly group?: readonly string[];
  /** The only columns to read. */
  readonly columns?: readonly string[];
  readonly kinds?: readonly Kind[];
  /** By position: a number shared by identical samples and confirmed duplicates, or -1. */
  readonly duplicates?: Int32Array | null;
  /** The same, with the near copies that nobody has reviewed. */
  readonly nearCopies?: Int32Array | null;
  readonly progress?: (done: number, total: number) => void;
}

export type GroupColumn = Groups & {
  readonly name: string;
  /** 'likely' has many small groups; 'possible' has few, as a site or a batch does. */
  readonly standing: 'declared' | 'likely' | 'possible';
};

export type Parts = Variable & {
  /** The level that is trained on, or -1, as among folds. */
  readonly train: number;
  /** Null for a split that Winnow did not make. */
  readonly settings: SplitSettings | null;
};

/** What an audit looks at, and the part that each column plays. */
export interface Scope {
  readonly frame: Frame;
  readonly rows: Positions;
  readonly id: Column | undefined;
  readonly labelColumn: Column | undefined;
  readonly label: Variable | null;
  readonly parts: Parts | null;
  readonly groups: readonly GroupColumn[];
  readonly clusters: Clusters;
  /** Every other column, but for other splits. */
  readonly others: readonly Column[];
}

/** The newest of Winnow's splits, or else a column that is named like an imported one. */
export function defaultSplit(state: AuditState): string | null {
  const names = state.frame.columns.map(({ name }) => name);
  const made = names.findLast((name) => splitRecord(state, name));
  return made ?? names.find((name) => SPLIT_NAME.test(name)) ?? null;
}

function readParts(state: AuditState, name: string, rows: Positions): Parts {
  const variable = byValue(getColumn(state.frame, name), rows, 1);
  if (variable.levels.some(({ isPooled }) => isPooled)) {
    throw new WinnowError(
      'not-a-split',
      `The column "${name}" has more than ${figure(MOST_LEVELS)} values, so it is no split. ` +
        'Give --split a column of parts, such as train and test.',
    );
  }
  const train = plainLevels(variable).find((part) =>
    /^train(ing)?$/i.test(variable.levels[part].name),
  );
  return { ...variable, train: train ?? -1, settings: splitRecord(state, name)?.settings ?? null };
}

/** Large groups that merely share a label, such as sites, may be shortcuts, and must be tested. */
function guessStanding(name: string, groups: number, samples: number): GroupColumn['standing'] {
  const isEntity = soundsLikeGroup(name) || samples <= groups * LARGEST_GUESSED_GROUP;
  return groups >= FEWEST_GUESSED_GROUPS && isEntity ? 'likely' : 'possible';
}

export function readScope(state: AuditState, options: AuditOptions): Scope {
  const { frame } = state;
  const { rows = includedRows(frame), split = null, group = [] } = options;
  for (const name of [options.label ?? [], group, options.columns ?? []].flat())
    getColumn(frame, name);
  const columns = frame.columns.filter(({ name }) => options.columns?.includes(name) ?? true);
  const id = findColumn({ columns }, frame.roles.id);
  const labelColumn = findColumn({ columns }, options.label ?? frame.roles.label);
  const parts = split === null ? null : readParts(state, split, rows);
  const plain = columns.filter(
    ({ name }) =>
      ![id?.name, labelColumn?.name, split].includes(name) &&
      !state.splits.has(name) &&
      !SPLIT_NAME.test(name),
  );

  const isRead = (name: string): boolean => columns.some((column) => column.name === name);
  const standings = new Map<string, GroupColumn['standing']>();
  for (const name of [...group, ...(parts?.settings?.group ?? []).filter(isRead)])
    standings.set(name, 'declared');
  if (group.length === 0) {
    const ignored = frame.columns.flatMap((column) =>
      plain.includes(column) && !standings.has(column.name) ? [] : column.name,
    );
    for (const { column, groups } of proposeGroupColumns(frame, ignored))
      standings.set(column, guessStanding(column, groups, rows.length));
  }
  const groups = [...standings].map(([name, standing]) => ({
    ...{ name, standing },
    ...groupsOf(getColumn(frame, name).vector, rows),
  }));
  const nested = groups
    .filter(({ standing }) => standing !== 'possible')
    .map((column) => new Clusters(rows.length, column));
  return {
    ...{ frame, rows, id, labelColumn, parts, groups },
    label: labelColumn ? readLabel(labelColumn, rows) : null,
    // Of patients and their lesions, the patients are the independent ones.
    clusters: nested.sort((a, b) => b.meanSize - a.meanSize)[0] ?? new Clusters(rows.length),
    others: plain,
  };
}
