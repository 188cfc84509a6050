import { mainTensor } from '../../curation/duplicates/exact.ts';
import { DEFAULT_STRICTNESS, strictnessToCosine } from '../../curation/duplicates/strictness.ts';
import type { Column } from '../../frame/column.ts';
import { roleColumn } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { includedMask } from '../../frame/marks.ts';
import type { TensorInfo } from '../../frame/tensor.ts';
import { valueToJson } from '../../frame/value.ts';
import type { ProjectContext } from '../define.ts';
import type { SearchInput } from './fields.ts';
import { keptMerges, nearKind, type NearKind } from './near.ts';
import { comparedColumns, comparedTensor, narrowed, survey, type JudgedGroup } from './search.ts';

const MOST_MEMBERS = 12;
const MOST_VALUES = 6;

export type Member = {
  row: number;
  id: Json;
  label: Json;
  part: Json;
  info: TensorInfo | null;
  excluded: boolean;
};

/** `members` describes the first few of `rows`, and always the best. `values` are what equal rows share. */
export type ShownGroup = JudgedGroup & {
  best: number;
  members: Member[];
  values: [column: string, value: Json][];
};

export type Page = {
  tensor: string | null;
  kind: NearKind | null;
  /** For vectors, what the strictness stands for. */
  cosine: number | null;
  /** True when the near search has yet to run; the groups are then the identical ones. */
  pending: boolean;
  split: string | null;
  counts: Record<'open' | 'conflicting' | 'crossing' | 'decided', number>;
  /** Of the groups asked for: their number, their samples, and those of them that conflict. */
  total: Record<'groups' | 'samples' | 'conflicting' | 'conflictingSamples', number>;
  offset: number;
  groups: ShownGroup[];
  warnings: string[];
};

const ORDERS = {
  'most-alike': (a, b) => (b.likeness ?? 0) - (a.likeness ?? 0) || +b.exact - +a.exact,
  'least-alike': (a, b) => (a.likeness ?? 0) - (b.likeness ?? 0) || +a.exact - +b.exact,
  largest: (a, b) => b.rows.length - a.rows.length,
} satisfies Record<string, (a: JudgedGroup, b: JudgedGroup) => number>;

type Input = SearchInput & {
  decided: boolean;
  search: boolean;
  order: keyof typeof ORDERS;
  offset: number;
  limit: number;
};

const samplesIn = (groups: JudgedGroup[]): number =>
  groups.reduce((sum, { rows }) => sum + rows.length, 0);

export async function readPage(context: ProjectContext, input: Input): Promise<Page> {
  const { state } = context.project;
  const { frame } = state;
  const tensor = comparedTensor(state, input);
  const kind = tensor ? nearKind(tensor) : null;
  const near = Boolean(input.near && kind);
  const pending = near && !input.search && !!tensor && !keptMerges(context.project, tensor);
  const found = await survey(context, state, { ...input, only: undefined, near: near && !pending });
  const open = found.standing.filter(({ status }) => status === 'open');
  const decided = found.decided();
  const wanted = input.decided ? decided : narrowed(open, input).toSorted(ORDERS[input.order]);
  const lastPage = Math.max(0, Math.ceil(wanted.length / input.limit) - 1);
  const offset = Math.min(input.offset, lastPage * input.limit);
  const [shown, included] = [mainTensor(frame), includedMask(frame)];
  const describe = (row: number): Member => {
    const cell = (column?: Column): Json => valueToJson(column?.get(row) ?? null);
    return {
      row,
      id: cell(roleColumn(frame, 'id')),
      label: cell(roleColumn(frame, 'label')),
      part: cell(found.split),
      info: shown?.info(row) ?? null,
      excluded: included[row] === 0,
    };
  };
  const columns = tensor ? [] : comparedColumns(state, input).slice(0, MOST_VALUES);
  const conflicting = wanted.filter((group) => group.conflicting);
  return {
    tensor: tensor?.name ?? null,
    kind,
    cosine: kind === 'vectors' ? strictnessToCosine(input.strictness ?? DEFAULT_STRICTNESS) : null,
    pending,
    split: found.split?.name ?? null,
    counts: {
      open: open.length,
      conflicting: narrowed(open, { only: 'conflicting' }).length,
      crossing: narrowed(open, { only: 'crossing' }).length,
      decided: decided.length,
    },
    total: {
      groups: wanted.length,
      samples: samplesIn(wanted),
      conflicting: conflicting.length,
      conflictingSamples: samplesIn(conflicting),
    },
    offset,
    groups: wanted.slice(offset, offset + input.limit).map((group) => {
      const best = found.bestOf(group.rows);
      const rows = [...new Set([best, ...group.rows.slice(0, MOST_MEMBERS)])];
      const values = columns.map((column): [string, Json] => [
        column.name,
        valueToJson(column.get(best)),
      ]);
      return { ...group, best, values, members: rows.slice(0, MOST_MEMBERS).map(describe) };
    }),
    warnings: found.warnings,
  };
}
