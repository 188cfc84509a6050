import { bestChooser, differIn } from '../../curation/duplicates/best.ts';
import { mainTensor } from '../../curation/duplicates/exact.ts';
import { decidedGroups, groupNumbers, standingGroups } from '../../curation/duplicates/groups.ts';
import type { Found, Group } from '../../curation/duplicates/groups.ts';
import { cosineToStrictness, DEFAULT_STRICTNESS } from '../../curation/duplicates/strictness.ts';
import type { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorize, groupRows } from '../../frame/factorize.ts';
import { findColumn, getColumn, getTensor, roleColumn } from '../../frame/frame.ts';
import { includedMask } from '../../frame/marks.ts';
import { suggestName } from '../../frame/nearest.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { valueToText } from '../../frame/value.ts';
import type { Project } from '../../store/project.ts';
import type { ProjectState } from '../../store/state.ts';
import type { HostContext } from '../define.ts';
import { selectionMask } from '../selection.ts';
import { counted } from '../words.ts';
import { identicalTensors } from './copies.ts';
import type { SearchInput } from './fields.ts';
import { keptMerges, nearKind, searchNear } from './near.ts';

type Report = HostContext['progress'];
type Context = { project: Project; progress: Report };

const IMPORTED_SPLITS = ['original_split', 'split'];
const NAME_A_SPLIT = 'Name the column that holds the parts with --split.';

export type JudgedGroup = Group & { conflicting: boolean; crossing: boolean };

export type Survey = {
  standing: JudgedGroup[];
  decided: () => JudgedGroup[];
  bestOf: (rows: readonly number[]) => number;
  split: Column | undefined;
  warnings: string[];
};

/** The tensor that an input asks to compare; none where it is columns. */
export function comparedTensor(
  { frame }: ProjectState,
  { tensor, columns }: SearchInput,
): TensorColumn | undefined {
  if (tensor && columns) throw new WinnowError('usage', 'Give --tensor or --columns, not both.');
  return columns ? undefined : tensor ? getTensor(frame, tensor) : mainTensor(frame);
}

/** Without tensors, a sample is its values, apart from those that name, label or place it. */
export function comparedColumns({ frame, splits }: ProjectState, input: SearchInput): Column[] {
  const others = [frame.roles.id, frame.roles.label, input.split, ...IMPORTED_SPLITS];
  return (
    input.columns?.map((name) => getColumn(frame, name)) ??
    frame.columns.filter(({ name }) => !splits.has(name) && !others.includes(name))
  );
}

function equalRows(columns: readonly Column[]): Int32Array | null {
  if (columns.length === 0) return null;
  const vectors = columns.map(({ vector }) => vector);
  const { groupOfRow, sizes, firstRows } = groupRows(vectors, columns[0].length);
  return groupOfRow.map((group) => (sizes[group] > 1 ? firstRows[group] : -1));
}

async function find(
  { project, progress }: Context,
  state: ProjectState,
  input: SearchInput,
  warnings: string[],
): Promise<Found> {
  const tensor = comparedTensor(state, input);
  const kind = tensor && nearKind(tensor);
  if (input.cosine !== undefined && (kind !== 'vectors' || input.strictness !== undefined)) {
    const remedy = 'Name an embedding with --tensor, and leave out --strictness.';
    throw new WinnowError('usage', `--cosine compares vectors. ${remedy}`);
  }
  const identical = tensor
    ? await identicalTensors(project, tensor, progress)
    : equalRows(comparedColumns(state, input));
  if (!wantsNear(input)) return { identical, merges: null };
  if (!tensor || !kind) {
    warnings.push(
      'Near copies are found among pictures and vectors, so only identical samples are listed. ' +
        'Add an embedding with "winnow add-tensor", and name it with --tensor.',
    );
    return { identical, merges: new Float64Array() };
  }
  const kept = keptMerges(project, tensor);
  if (kept) return { identical, merges: kept };
  const { merges, unread } = await searchNear(project, tensor, identical, progress);
  if (unread > 0)
    warnings.push(`${counted(unread)} could not be read or compared. "winnow check" names them.`);
  return { identical, merges };
}

function wantsNear({ near, strictness, cosine }: SearchInput): boolean {
  return near ?? (strictness !== undefined || cosine !== undefined);
}

function splitColumn({ frame, splits }: ProjectState, name?: string): Column | undefined {
  if (name !== undefined) return getColumn(frame, name);
  return (
    frame.columns.findLast((column) => splits.has(column.name)) ??
    IMPORTED_SPLITS.map((usual) => findColumn(frame, usual)).find(Boolean)
  );
}

export function chooserFor(state: ProjectState, input: SearchInput): Survey['bestOf'] {
  const { preferPart } = input;
  if (preferPart === undefined) return bestChooser(state.frame);
  const split = splitColumn(state, input.split);
  if (!split) throw new WinnowError('usage', `There is no part to prefer. ${NAME_A_SPLIT}`);
  const { codes, values } = factorize(split.vector);
  const parts = values.map(valueToText);
  const code = parts.indexOf(preferPart);
  if (code >= 0) return bestChooser(state.frame, (row) => codes[row] === code);
  const problem = `Column "${split.name}" has no part "${preferPart}".`;
  throw new WinnowError('unknown-part', `${problem} ${suggestName(preferPart, parts)}`);
}

/** The groups that an input asks about, before `only` narrows them. */
export async function survey(
  context: Context,
  state: ProjectState,
  input: SearchInput,
): Promise<Survey> {
  const { frame } = state;
  const [labels, split] = [roleColumn(frame, 'label'), splitColumn(state, input.split)];
  if (input.only === 'crossing' && !split)
    throw new WinnowError('usage', `There are no parts to cross. ${NAME_A_SPLIT}`);
  const [selected, included] = [selectionMask(state, input, 'keep'), includedMask(frame)];
  const bestOf = chooserFor(state, input);
  const warnings: string[] = [];
  const found = await find(context, state, input, warnings);
  const strictness =
    input.cosine === undefined
      ? (input.strictness ?? DEFAULT_STRICTNESS)
      : cosineToStrictness(input.cosine);
  const judge = (group: Group): JudgedGroup => {
    const present = group.rows.filter((row) => included[row] === 1);
    return { ...group, conflicting: differIn(labels, present), crossing: differIn(split, present) };
  };
  const mask = selected.map((chosen, row) => chosen & included[row]);
  return {
    standing: standingGroups(frame, found, strictness, mask).map(judge),
    decided: () => decidedGroups(frame, found.identical, { selected, included }).map(judge),
    bestOf,
    split,
    warnings,
  };
}

export function narrowed(groups: JudgedGroup[], { only }: SearchInput): JudgedGroup[] {
  return only ? groups.filter((group) => group[only]) : groups;
}

/**
 * As `copyGroups`, with the near copies of the default strictness that were not dismissed.
 * Without `search`, null unless an earlier search was kept.
 */
export async function nearGroups(
  project: Project,
  state: ProjectState,
  progress: Report,
  { search = false }: { search?: boolean } = {},
): Promise<Int32Array | null> {
  const { frame } = state;
  const tensor = mainTensor(frame);
  if (!tensor || (!search && !keptMerges(project, tensor))) return null;
  const found = await find({ project, progress }, state, { near: true }, []);
  const all = new Uint8Array(frame.length).fill(1);
  const groups = standingGroups(frame, found, DEFAULT_STRICTNESS, all);
  return groupNumbers(frame.length, groups, found.identical);
}
