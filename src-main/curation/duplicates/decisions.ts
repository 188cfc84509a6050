import type { Frame } from '../../frame/frame.ts';
import { EXCLUDED, findMark, setExcluded, withMark, withoutMark } from '../../frame/marks.ts';
import { allPositions, numberVector } from '../../frame/vector.ts';
import { CONFIRMED, DISMISSED } from './exact.ts';
import { Links } from './links.ts';

export type Action = 'keep-best' | 'keep-together' | 'dismiss' | 'reopen';

/** `rows` are copies of each other, the best first; `apart` looked like them but are not. */
export type Verdict = { rows: readonly number[]; apart: readonly number[] };

/** Why the other members of a group are excluded. */
const REASON = 'duplicate';
const OPERATION = 'duplicates';

export function markNumbers(frame: Frame, name: string): Float64Array | null {
  const vector = findMark(frame, name)?.vector;
  return vector?.layout === 'numbers' ? vector.numbers : null;
}

type Lists = readonly (readonly number[])[];

/** Takes the rows of `leave` out of their groups, then joins each of `join`. */
function regroup(frame: Frame, name: string, leave: Lists, join: Lists): Frame {
  const before = markNumbers(frame, name);
  const numbers = before?.slice() ?? new Float64Array(frame.length).fill(NaN);
  for (const rows of leave) for (const row of rows) numbers[row] = NaN;
  const links = new Links(frame.length);
  links.joinValues(numberVector('integer', numbers), allPositions(frame.length));
  for (const rows of join) for (const row of rows) links.join(rows[0], row);
  const roots = links.shared();
  if (!roots) return before ? withoutMark(frame, name, OPERATION) : frame;
  for (let row = 0; row < roots.length; row++) numbers[row] = roots[row] < 0 ? NaN : roots[row];
  if (before?.every((number, row) => Object.is(number, numbers[row]))) return frame;
  return withMark(frame, name, numberVector('integer', numbers), OPERATION);
}

/** `changed` counts the samples that were excluded or restored. The same frame if nothing changes. */
export function decide(
  frame: Frame,
  action: Action,
  verdicts: readonly Verdict[],
): { frame: Frame; changed: number } {
  const copies = verdicts.map(({ rows }) => rows);
  const reasons = findMark(frame, EXCLUDED);
  if (action === 'dismiss' || action === 'reopen') {
    const freed = regroup(frame, CONFIRMED, copies, []);
    const marked =
      action === 'dismiss'
        ? regroup(freed, DISMISSED, [], copies)
        : regroup(freed, DISMISSED, copies, []);
    const dropped = copies.flat().filter((row) => reasons?.get(row) === REASON);
    return setExcluded(marked, Int32Array.from(dropped), null);
  }
  const partial = verdicts.filter(({ apart }) => apart.length > 0);
  const outsiders = partial.map(({ apart }) => apart);
  const wholes = partial.map(({ rows, apart }) => [...rows, ...apart]);
  const marked = regroup(regroup(frame, CONFIRMED, outsiders, copies), DISMISSED, [], wholes);
  const others = action === 'keep-best' ? copies.flatMap((rows) => rows.slice(1)) : [];
  const present = others.filter((row) => !reasons?.get(row));
  return setExcluded(marked, Int32Array.from(present), REASON);
}
