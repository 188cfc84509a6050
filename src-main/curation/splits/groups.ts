import { getColumn, type Frame } from '../../frame/frame.ts';
import type { Positions, Vector } from '../../frame/vector.ts';
import { Links } from '../duplicates/links.ts';
import type { SplitTask } from './assign.ts';
import type { LeftOut } from './report.ts';
import { keepRows, NO_PART } from './rows.ts';

const SEVERAL_PARTS = -2;

type Tie = (links: Links, rows: Positions) => void;

/** Whole numbers that lie close together, such as patient numbers, as codes; else null. */
function denseCodes(vector: Vector): Int32Array | null {
  if (vector.layout !== 'numbers' || vector.type !== 'integer') return null;
  const { numbers } = vector;
  let least = Infinity;
  for (let row = 0; row < numbers.length; row++) if (numbers[row] < least) least = numbers[row];
  const codes = new Int32Array(numbers.length);
  for (let row = 0; row < numbers.length; row++) {
    const code = numbers[row] - least;
    if (code >= numbers.length) return null;
    codes[row] = code >= 0 ? code : -1;
  }
  return codes;
}

/** Each way in which samples belong together: a group column, or being copies. */
function tiesOf(frame: Frame, { group = [], copies }: SplitTask): Tie[] {
  const byCodes =
    (codes: Int32Array): Tie =>
    (links, rows) =>
      links.joinCodes(codes, frame.length, rows);
  const ties = group.map((name): Tie => {
    const { vector } = getColumn(frame, name);
    const codes = denseCodes(vector);
    return codes ? byCodes(codes) : (links, rows) => links.joinValues(vector, rows);
  });
  if (copies) ties.push(byCodes(copies));
  return ties;
}

function link(length: number, ties: readonly Tie[], rows: Positions): Int32Array {
  const links = new Links(length);
  for (const tie of ties) tie(links, rows);
  return links.roots();
}

/** The first row of each row's group; null when nothing ties samples together. */
export function findRoots(frame: Frame, task: SplitTask): Int32Array | null {
  const ties = tiesOf(frame, task);
  return ties.length > 0 ? link(frame.length, ties, task.rows) : null;
}

function claim(parts: Int32Array, at: number, part: number): void {
  if (part !== NO_PART && parts[at] !== part)
    parts[at] = parts[at] === NO_PART ? part : SEVERAL_PARTS;
}

/**
 * The part that each unplaced row is bound to. A value that placed samples hold binds a row to
 * their part; any other value binds unplaced rows to each other. So a sample that links two parts
 * does not drag down those that merely join one of them.
 */
function boundParts(
  frame: Frame,
  task: SplitTask,
  fixed: Int32Array,
  unplaced: Positions,
): Int32Array {
  const { length } = frame;
  const { rows, bystanders = [], wished } = task;
  const all = new Int32Array(rows.length + bystanders.length);
  all.set(rows);
  all.set(bystanders, rows.length);
  const bound = wished?.slice() ?? new Int32Array(length).fill(NO_PART);
  const links = new Links(length);
  for (const tie of tiesOf(frame, task)) {
    const firsts = link(length, [tie], all);
    const partOfValue = new Int32Array(length).fill(NO_PART);
    for (let i = 0; i < all.length; i++) claim(partOfValue, firsts[all[i]], fixed[all[i]]);
    for (let i = 0; i < unplaced.length; i++) {
      const row = unplaced[i];
      if (partOfValue[firsts[row]] === NO_PART) links.join(row, firsts[row]);
      else claim(bound, row, partOfValue[firsts[row]]);
    }
  }
  const roots = links.roots();
  for (let i = 0; i < unplaced.length; i++) claim(bound, roots[unplaced[i]], bound[unplaced[i]]);
  for (let i = 0; i < unplaced.length; i++) bound[unplaced[i]] = bound[roots[unplaced[i]]];
  return bound;
}

/** Sends samples after the placed members of their groups, and returns those still free. */
export function followGroups(
  frame: Frame,
  task: SplitTask,
  partOfRow: Int32Array,
  leftOut: LeftOut,
): Positions {
  const { rows, fixed, wished, firstFollower = Infinity } = task;
  if (!fixed) return rows;
  const unplaced = keepRows(rows, (row) => fixed[row] === NO_PART);
  const bound = boundParts(frame, task, fixed, unplaced);
  return keepRows(unplaced, (row) => {
    const part = bound[row];
    if (part === SEVERAL_PARTS) leftOut.bridging.push(row);
    else if (part >= task.parts.length && row < firstFollower && wished?.[row] !== part)
      leftOut.related.push(row);
    else partOfRow[row] = part;
    return part === NO_PART;
  });
}
