import { addRow, bitAt, emptyBits, type Bits } from '../../curation/facets/bits.ts';
import { Filter } from '../../curation/facets/filter.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorizeSorted, type Factors } from '../../frame/factorize.ts';
import { getColumn, type Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { seededRandom, shuffle } from '../../frame/random.ts';
import { byRank, sortedPositions } from '../../frame/sort.ts';
import { valueToJson } from '../../frame/value.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';
import type { Project } from '../../store/project.ts';
import type { ProjectState } from '../../store/state.ts';
import { formatCount } from '../words.ts';
import type { FilterSpec, ViewSpec } from './fields.ts';
import { Latest } from './latest.ts';

const MOST_GROUPS = 20_000;

type Group = { value: Json; count: number };
type View = { rows: Positions; groups: Group[] | null };
type Order = { rows: Positions; groups: Factors | null };

const filters = new Latest<ProjectState, Filter>();
const orders = new Latest<Project, Order>();
const views = new Latest<Project, View>();

/** Undoing an import can leave the window with positions that no longer exist. */
function existing(frame: Frame, rows: readonly number[]): Positions {
  return Int32Array.from(new Set(rows.filter((row) => row < frame.length)));
}

export function filterOf(state: ProjectState, { where, rows }: FilterSpec): Filter {
  return filters.get(state, [where, rows?.join()], () => {
    const within = rows ? emptyBits(state.frame.length) : null;
    if (rows && within) for (const row of existing(state.frame, rows)) addRow(within, row);
    return new Filter(state, where, within);
  });
}

function byGroup(rows: Positions, { codes, values }: Factors): Positions {
  const ranks = codes.map((code) => (code < 0 ? values.length : code));
  return byRank(rows, ranks, values.length + 1);
}

/** All samples in order, before the query: a new query or a tag then costs no sorting. */
function orderOf(project: Project, frame: Frame, spec: ViewSpec): Order {
  const { sort, shuffle: seed, groupBy } = spec;
  const names = [...sort.map(({ column }) => column), ...(groupBy === null ? [] : [groupBy])];
  const settings = JSON.stringify([frame.length, sort, seed, groupBy, spec.rows]);
  const inputs = [settings, ...names.map((name) => getColumn(frame, name).vector)];
  return orders.get(project, inputs, () => {
    let rows = spec.rows ? existing(frame, spec.rows) : allPositions(frame.length);
    if (seed !== null) shuffle(rows, seededRandom(seed));
    rows = sortedPositions(frame, sort, rows);
    const groups = groupBy === null ? null : factorizeSorted(getColumn(frame, groupBy).vector);
    return { rows: groups ? byGroup(rows, groups) : rows, groups };
  });
}

function keepMatches(order: Positions, bits: Bits, matches: number): Positions {
  // One spare slot lets the loop write without a branch.
  const rows = new Int32Array(matches + 1);
  for (let i = 0, next = 0; i < order.length; i++) {
    rows[next] = order[i];
    next += bitAt(bits, order[i]);
  }
  return rows.subarray(0, matches);
}

function listGroups(rows: Positions, { codes, values }: Factors, column: string | null): Group[] {
  const groups: Group[] = [];
  for (let start = 0, end = 0; start < rows.length; start = end) {
    const code = codes[rows[start]];
    while (end < rows.length && codes[rows[end]] === code) end++;
    groups.push({ value: code < 0 ? null : valueToJson(values[code]), count: end - start });
    if (groups.length <= MOST_GROUPS) continue;
    throw new WinnowError(
      'too-many-groups',
      `"${column}" has over ${formatCount(MOST_GROUPS)} values here, which is too many to group by. ` +
        'Sort by it, or narrow the query.',
    );
  }
  return groups;
}

/** The positions that a view shows, in order, and its groups. */
export function viewOf(project: Project, state: ProjectState, spec: ViewSpec): View {
  const { all } = filterOf(state, spec);
  const { bits, matches } = all;
  const isImportOrder =
    !spec.rows && spec.sort.length === 0 && spec.shuffle === null && spec.groupBy === null;
  if (bits && isImportOrder) return { rows: all.listRows(), groups: null };
  const order = orderOf(project, state.frame, spec);
  return views.get(project, [bits, order], () => {
    const rows = bits ? keepMatches(order.rows, bits, matches) : order.rows;
    return { rows, groups: order.groups && listGroups(rows, order.groups, spec.groupBy) };
  });
}
