import { followColumnNames } from '../../curation/labels/decisions.ts';
import { columnsOfSplit, followInSplit } from '../../curation/splits/record.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Frame } from '../../frame/frame.ts';
import { frozenMark, withMark } from '../../frame/marks.ts';
import type { Value } from '../../frame/value.ts';
import { numberVector } from '../../frame/vector.ts';
import { subsetMask } from '../../query/index.ts';
import { columnsInQuery, renameColumnsInQuery, replaceValuesInQuery } from '../../query/write.ts';
import { withEntry, type ProjectState } from '../../store/state.ts';
import { counted } from '../words.ts';

/** A new state in which whatever named a column or a value still means the same samples. */
export type Followed = ProjectState & { warnings: string[] };

function rewriteNames(
  { subsets, splits, decisions }: ProjectState,
  follow: { column: (name: string) => string; query: (text: string) => string },
): Pick<ProjectState, 'subsets' | 'splits' | 'decisions'> {
  return {
    subsets: new Map(
      [...subsets].map(([name, s]) => [name, { ...s, query: follow.query(s.query) }]),
    ),
    splits: new Map(
      [...splits].map(([name, s]) => [follow.column(name), followInSplit(s, follow)]),
    ),
    decisions: followColumnNames(decisions, follow.column),
  };
}

function membersOrNull(state: ProjectState, subset: string): Uint8Array | null {
  try {
    return subsetMask(state, subset);
  } catch (error) {
    if (error instanceof WinnowError) return null;
    throw error;
  }
}

/** Freezes each live subset whose query the change breaks, and reports any that loses members. */
export function keepSubsets(
  before: ProjectState,
  changed: ProjectState,
  columns: readonly string[],
): Followed {
  const warnings = [...changed.frame.lineage.warnings];
  const affected = [...before.subsets]
    .filter(
      ([, { query, frozen }]) => !frozen && columnsInQuery(query).some((c) => columns.includes(c)),
    )
    .map(([name]) => name);
  let after = changed;
  for (const name of affected) {
    const [old, now] = [membersOrNull(before, name), membersOrNull(after, name)];
    if (old && now) {
      const lost = old.reduce((sum, isMember, row) => sum + (isMember & ~now[row]), 0);
      if (lost > 0) warnings.push(`Subset "${name}" loses ${counted(lost)} by this change.`);
    } else if (old) {
      const members = numberVector('boolean', new Float64Array(old));
      const query = before.subsets.get(name)?.query ?? '';
      after = {
        ...after,
        frame: withMark(after.frame, frozenMark(name), members, 'subset'),
        subsets: withEntry(after.subsets, name, { query, frozen: true }),
      };
      warnings.push(`The query of subset "${name}" no longer fits, so its members are now frozen.`);
    }
  }
  return { ...after, warnings };
}

export function followRenames(
  state: ProjectState,
  frame: Frame,
  names: ReadonlyMap<string, string>,
): ProjectState {
  const followed = rewriteNames(state, {
    column: (name) => names.get(name) ?? name,
    query: (text) => renameColumnsInQuery(text, names),
  });
  return { ...state, frame, ...followed };
}

/** `replace` gives what a value of `column` has become, or undefined if it stays. */
export function followValues(
  state: ProjectState,
  frame: Frame,
  column: string,
  replace: (value: Value) => Value | undefined,
): Followed {
  const followed = rewriteNames(state, {
    column: (name) => name,
    query: (text) => replaceValuesInQuery(text, column, replace),
  });
  return keepSubsets(state, { ...state, frame, ...followed }, [column]);
}

export function followDrops(state: ProjectState, frame: Frame, names: readonly string[]): Followed {
  const splits = new Map([...state.splits].filter(([name]) => !names.includes(name)));
  const decisions = followColumnNames(state.decisions, (c) => (names.includes(c) ? null : c));
  const followed = keepSubsets(state, { ...state, frame, splits, decisions }, names);
  for (const [split, record] of splits) {
    const used = columnsOfSplit(record).find((name) => names.includes(name));
    if (used)
      followed.warnings.push(
        `Split "${split}" was made by ${used}, and can no longer be extended.`,
      );
  }
  return followed;
}

/** A split's parts and its settings must agree, so only `split` rewrites its column. */
export function refuseSplitColumns(state: ProjectState, columns: readonly string[]): void {
  const split = columns.find((name) => state.splits.has(name));
  if (split === undefined) return;
  throw new WinnowError(
    'is-a-split',
    `"${split}" is a split, whose values come from its settings. Make the split again, ` +
      'or copy it to a computed column and change that.',
  );
}
