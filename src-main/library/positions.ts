import { WinnowError } from '../frame/errors.ts';
import type { Frame } from '../frame/frame.ts';
import { seededRandom, shuffle } from '../frame/random.ts';
import { allPositions, maskToPositions, type Positions } from '../frame/vector.ts';

export function requireCount(what: string, count: number, least: number, most = Infinity): void {
  if (Number.isInteger(count) && count >= least && count <= most) return;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw new WinnowError('usage', `${what} is ${count}. Give a whole number, ${range}.`);
}

/** Checked here, since an Int32Array would turn 1.5 or 2 ** 32 into some other row in silence. */
export function listedPositions({ length }: Frame, positions: Iterable<number>): Positions {
  return Int32Array.from(positions, (position) => {
    if (Number.isInteger(position) && position >= 0 && position < length) return position;
    throw new WinnowError(
      'out-of-range',
      `Position ${position} does not exist: there are ${length} samples, counted from 0.`,
    );
  });
}

export function otherPositions(frame: Frame, positions: Iterable<number>): Positions {
  const mask = new Uint8Array(frame.length).fill(1);
  for (const position of listedPositions(frame, positions)) mask[position] = 0;
  return maskToPositions(mask);
}

export function maskedPositions({ length }: Frame, mask: ArrayLike<boolean | number>): Positions {
  if (mask.length === length) return maskToPositions(Uint8Array.from(mask, (bit) => (bit ? 1 : 0)));
  throw new WinnowError(
    'length-mismatch',
    `The mask has ${mask.length} entries, but there are ${length} rows. Give one for each row.`,
  );
}

/** As `Array.prototype.slice` counts, without listing every row first. */
export function slicedPositions({ length }: Frame, start = 0, end = length): Positions {
  const [from, to] = [start, end].map((at) =>
    Math.trunc(at < 0 ? Math.max(0, length + at) : Math.min(at, length)),
  );
  return Int32Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

export function sampledPositions({ length }: Frame, count: number, seed: number): Positions {
  requireCount('The size of the sample', count, 0, length);
  return shuffle(allPositions(length), seededRandom(seed)).subarray(0, count);
}
