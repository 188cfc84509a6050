// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- jstat ships no types
/// <reference path="./jstat.d.ts" />
import jStat from 'jstat';

/** The chance of any false finding in one audit. */
export const ALPHA = 0.01;
/** Below this many samples, no test is trusted. */
export const FEWEST_SAMPLES = 20;
const Z_95 = 1.959963984540054;

export type Interval = [low: number, high: number];

/** The first index of the largest value. */
export function indexOfMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

function upperGamma(shape: number, x: number): number {
  return x > 0 ? Math.min(1, Math.max(0, 1 - jStat.lowRegGamma(shape, x))) : 1;
}

/** Accurate to about 1e-9, so a far smaller chance comes out as 0. */
export function chiSquareTail(statistic: number, freedom: number): number {
  return freedom > 0 ? upperGamma(freedom / 2, statistic / 2) : 1;
}

/** The chance of `observed` or fewer, where a Poisson count has the mean `expected`. */
export function poissonAtMost(observed: number, expected: number): number {
  return upperGamma(observed + 1, expected);
}

/** Wilson's 95% score interval for a share. */
export function wilsonInterval(hits: number, count: number): Interval {
  const square = Z_95 ** 2;
  const middle = (hits + square / 2) / (count + square);
  const half = (Z_95 * Math.sqrt((hits * (count - hits)) / count + square / 4)) / (count + square);
  return [hits === 0 ? 0 : middle - half, hits === count ? 1 : middle + half];
}

/** Student's 95% interval for a mean. */
export function meanInterval(mean: number, variance: number, count: number): Interval | null {
  if (count < 2) return null;
  const half = jStat.studentt.inv(0.975, count - 1) * Math.sqrt(variance / count);
  return [mean - half, mean + half];
}

/** Holm's step-down correction, in the order given. */
export function holm(chances: readonly number[]): number[] {
  const adjusted = new Array<number>(chances.length);
  let running = 0;
  [...chances.keys()]
    .sort((a, b) => chances[a] - chances[b])
    .forEach((index, rank) => {
      running = Math.max(running, Math.min(1, (chances.length - rank) * chances[index]));
      adjusted[index] = running;
    });
  return adjusted;
}
