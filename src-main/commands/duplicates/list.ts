import type { Status } from '../../curation/duplicates/groups.ts';
import type { Column } from '../../frame/column.ts';
import { roleColumn } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { valueToJson } from '../../frame/value.ts';
import type { ProjectContext } from '../define.ts';
import type { SearchInput } from './fields.ts';
import { narrowed, survey } from './search.ts';

/** `ids`, `labels` and `parts` follow `rows`; `best` is one of `rows`. */
export type ListedGroup = {
  ids: Json[];
  exact: boolean;
  rows: number[];
  labels: Json[] | null;
  parts: Json[] | null;
  likeness: number | null;
  conflicting: boolean;
  crossing: boolean;
  status: Status;
  best: number;
};

export type Listing = {
  groups: ListedGroup[];
  /** Of all the groups, whatever the limit. */
  totals: Record<'groups' | 'samples' | 'exact' | 'conflicting' | 'crossing', number>;
  split: string | null;
  warnings: string[];
};

export async function listDuplicates(
  context: ProjectContext,
  input: SearchInput & { decided?: boolean; limit?: number },
): Promise<Listing> {
  const { state } = context.project;
  const { standing, decided, bestOf, split, warnings } = await survey(context, state, input);
  const all = narrowed(input.decided ? decided() : standing, input);
  const [ids, labels] = [roleColumn(state.frame, 'id'), roleColumn(state.frame, 'label')];
  const groups = all.slice(0, input.limit).map(({ rows, exact, ...rest }) => {
    const values = (column?: Column): Json[] | null =>
      column ? rows.map((row) => valueToJson(column.get(row))) : null;
    const members = { rows, labels: values(labels), parts: values(split) };
    return { ids: values(ids) ?? rows, exact, ...members, ...rest, best: bestOf(rows) };
  });
  const count = (flag: 'exact' | 'conflicting' | 'crossing'): number =>
    all.filter((group) => group[flag]).length;
  const totals = {
    groups: all.length,
    samples: all.reduce((sum, { rows }) => sum + rows.length, 0),
    exact: count('exact'),
    conflicting: count('conflicting'),
    crossing: count('crossing'),
  };
  return { groups, totals, split: split?.name ?? null, warnings };
}
