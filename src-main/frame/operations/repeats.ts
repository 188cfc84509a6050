import type { Column } from '../column.ts';
import { assignVector } from '../combine.ts';
import { WinnowError } from '../errors.ts';
import { groupMembers, groupRows, type Grouping } from '../factorize.ts';
import { derive, getColumn, replaceByName, type Frame } from '../frame.ts';
import { includedMask, setExcluded } from '../marks.ts';
import { isList } from '../value.ts';
import { maskToPositions, takeVector, vectorOf, type Positions, type Vector } from '../vector.ts';
import { aggregateValues, presence } from './aggregate.ts';
import { KEEPS, TENSOR_RULES, type Aggregate, type Keep, type TensorRule } from './choices.ts';
import { idColumn } from './ids.ts';
import { keyText } from './keys.ts';
import { recode } from './recode.ts';
import { sameTensors, withMeanTensors } from './tensor-rows.ts';

/** The sets of rows that share a key. Excluded rows, and rows with no key at all, are in none. */
export interface Repeats {
  readonly keys: readonly Column[];
  /** Every member of every set, in row order. */
  readonly rows: Positions;
  /** Groups the entries of `rows`, not the frame's rows. */
  readonly grouping: Grouping;
  readonly count: number;
  /** The frame's rows in one set. */
  members(set: number): Positions;
}

const cache = new WeakMap<Frame, Map<string, Repeats>>();

/** Repeats of the id, or of the columns `by`. Worked out once for each frame. */
export function findRepeats(frame: Frame, by: readonly string[] = []): Repeats {
  const keys = by.length > 0 ? by.map((name) => getColumn(frame, name)) : [idColumn(frame)];
  const known = cache.get(frame) ?? new Map<string, Repeats>();
  const cacheKey = JSON.stringify(keys.map(({ name }) => name));
  const repeats = known.get(cacheKey) ?? searchRepeats(frame, keys);
  cache.set(frame, known.set(cacheKey, repeats));
  return repeats;
}

function searchRepeats(frame: Frame, keys: readonly Column[]): Repeats {
  const vectors = keys.map(({ vector }) => vector);
  const { groupOfRow, firstRows } = groupRows(vectors, frame.length);
  const mask = includedMask(frame);
  const sizes = new Int32Array(firstRows.length);
  for (let row = 0; row < mask.length; row++) sizes[groupOfRow[row]] += mask[row];
  const tests = vectors.map(presence);
  for (let row = 0; row < mask.length; row++) {
    if (sizes[groupOfRow[row]] < 2 || !tests.some((isPresent) => isPresent(row))) mask[row] = 0;
  }
  const rows = maskToPositions(mask);
  const grouping = groupRows(
    vectors.map((vector) => takeVector(vector, rows)),
    rows.length,
  );
  const entriesOf = groupMembers(grouping);
  const members = (set: number): Positions => entriesOf(set).map((entry) => rows[entry]);
  return { keys, rows, grouping, count: grouping.sizes.length, members };
}

/** For each set, the row that stays; -1 for none. */
function keptRows({ rows, grouping, count }: Repeats, keep: Keep): Positions {
  if (!KEEPS.includes(keep)) throw new WinnowError('usage', 'Set keep to first, last or none.');
  if (keep === 'first') return grouping.firstRows.map((entry) => rows[entry]);
  const kept = new Int32Array(count).fill(-1);
  if (keep === 'last') grouping.groupOfRow.forEach((set, entry) => (kept[set] = rows[entry]));
  return kept;
}

/** The rows that repeat: all but the first of each set, all but the last, or every member. */
export function surplusRows(repeats: Repeats, keep: Keep): Positions {
  const kept = keptRows(repeats, keep);
  return repeats.rows.filter((row, entry) => kept[repeats.grouping.groupOfRow[entry]] !== row);
}

export interface Resolution {
  readonly by?: readonly string[];
  readonly keep?: Keep;
  /** A rule for each column whose values are to be combined into the row that stays. */
  readonly combine?: ReadonlyMap<string, Aggregate>;
  readonly tensors?: TensorRule;
}

function combinedColumn(frame: Frame, name: string, rule: Aggregate, into: Target): Column {
  const { repeats, kept } = into;
  if (repeats.keys.some((key) => key.name === name)) {
    throw new WinnowError('usage', `"${name}" is what the repeats share. Give it no rule.`);
  }
  const column = getColumn(frame, name);
  let values: Vector = aggregateValues(column.take(repeats.rows), repeats.grouping, rule);
  let base = column.vector;
  if (rule === 'list' && column.type === 'list') {
    const flat = (set: number): ReturnType<Column['get']> =>
      [...repeats.members(set)].map((row) => column.get(row)).flatMap((v) => (isList(v) ? v : []));
    values = vectorOf(
      Array.from(kept, (_, set) => flat(set)),
      'list',
    );
  } else if (rule === 'list') {
    base = getColumn(recode(frame, name, (value) => [value], 'resolve').frame, name).vector;
  }
  return column.withVector(assignVector(base, kept, values).vector, 'resolve');
}

type Target = { repeats: Repeats; kept: Positions };

function combinedTensors(frame: Frame, rule: TensorRule, into: Target): Frame['tensors'] {
  if (rule === 'keep') return frame.tensors;
  return frame.tensors.map((tensor) => {
    const differing = Array.from(into.kept, (target, set) => ({
      target,
      rows: into.repeats.members(set),
    })).filter(({ rows }) => !sameTensors(tensor, rows));
    if (differing.length === 0) return tensor;
    if (rule === 'mean') return withMeanTensors(tensor, differing);
    const { target, rows } = differing[0];
    throw new WinnowError(
      'tensors-differ',
      `The samples of ${keyText(into.repeats.keys, target)} (positions ${rows.slice(0, 10).join(', ')}) ` +
        `differ in tensor "${tensor.name}", so they may not be one sample. ` +
        'To combine them anyway, set tensors to keep or mean.',
    );
  });
}

/** Excludes all but one row of each set of repeats, after combining values into it if asked. */
export function resolveRepeats(
  frame: Frame,
  { by, keep = 'first', combine = new Map(), tensors = 'error' }: Resolution,
): { frame: Frame; sets: number; excluded: number } {
  if (!TENSOR_RULES.includes(tensors)) {
    throw new WinnowError('usage', 'Set tensors to error, keep or mean.');
  }
  const repeats = findRepeats(frame, by);
  const into = { repeats, kept: keptRows(repeats, keep) };
  const combines = combine.size > 0 || tensors === 'mean';
  if (combines && keep === 'none') {
    throw new WinnowError('usage', 'Combined values need a row to go to. Keep the first or last.');
  }
  const surplus = surplusRows(repeats, keep);
  const reason = `repeated ${repeats.keys.map(({ name }) => name).join(', ')}`;
  const { marks } = setExcluded(frame, surplus, reason).frame;
  const combined = [...combine].map(([name, rule]) => combinedColumn(frame, name, rule, into));
  const changes = combines &&
    repeats.count > 0 && {
      columns: combined.reduce<readonly Column[]>(replaceByName, frame.columns),
      tensors: combinedTensors(frame, tensors, into),
    };
  return {
    frame: derive('resolve', [frame], { marks, ...changes }),
    sets: repeats.count,
    excluded: surplus.length,
  };
}
