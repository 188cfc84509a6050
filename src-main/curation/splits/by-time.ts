import { WinnowError } from '../../frame/errors.ts';
import { getColumn, type Frame } from '../../frame/frame.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';
import { keepRows } from './rows.ts';
import { partSizes } from './sizes.ts';

export function timesOf(frame: Frame, name: string): Float64Array {
  const { vector, type } = getColumn(frame, name);
  if (vector.layout === 'numbers' && type !== 'boolean') return vector.numbers;
  throw new WinnowError(
    'bad-split',
    `Column "${name}" holds ${type}, which has no order in time. Choose a date or a number.`,
  );
}

/** A group is as late as its last sample, so no part holds anything later than its own period. */
export function groupTimes(
  times: Float64Array,
  rows: Positions,
  roots: Int32Array | null,
): Float64Array {
  if (!roots) return times;
  const latest = times.slice();
  for (let i = 0; i < rows.length; i++) {
    const [time, root] = [times[rows[i]], roots[rows[i]]];
    if (time > latest[root] || Number.isNaN(latest[root])) latest[root] = time;
  }
  for (let i = 0; i < rows.length; i++) latest[rows[i]] = latest[roots[rows[i]]];
  return latest;
}

/** The last time in each part: the cuts nearest to the exact sizes that part no equal times. */
export function periodEnds(
  times: Float64Array,
  rows: Positions,
  weights: readonly number[],
): number[] {
  const sorted = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[i] = times[rows[i]];
  sorted.sort();
  const cuts = keepRows(allPositions(rows.length + 1), (i) => i > 0 && sorted[i] !== sorted[i - 1]);
  let [wanted, cut] = [0, -1];
  return partSizes(sorted.length, weights).map((size, part) => {
    wanted += size;
    // Each later part keeps a time of its own, while there are enough.
    const last = cuts.length - weights.length + part;
    cut = Math.min(cut + 1, cuts.length - 1);
    while (cut < last && Math.abs(cuts[cut + 1] - wanted) <= Math.abs(cuts[cut] - wanted)) cut++;
    return sorted[cuts[cut] - 1];
  });
}

/** The last time that each part holds already. */
export function heldEnds(
  times: Float64Array,
  rows: Positions,
  partOfRow: Int32Array,
  width: number,
): number[] {
  const ends = Array<number>(width).fill(-Infinity);
  for (let i = 0; i < rows.length; i++) {
    const part = partOfRow[rows[i]];
    if (times[rows[i]] > ends[part]) ends[part] = times[rows[i]];
  }
  return ends;
}

export function placeByTime(
  times: Float64Array,
  rows: Positions,
  ends: readonly number[],
  partOfRow: Int32Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    let part = 0;
    while (part < ends.length - 1 && times[rows[i]] > ends[part]) part++;
    partOfRow[rows[i]] = part;
  }
}
