import type { Size } from './sketch.ts';

/** Pictures are measured at this size at most, so that blur means the same at any resolution. */
const LONGEST_SIDE = 256;
const REACH = 4;

export function measuringSize({ height, width }: Size): Size {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(height, width));
  const shrink = (side: number): number => Math.max(1, Math.round(side * scale));
  return { height: shrink(height), width: shrink(width) };
}

/**
 * The share of the steps between neighbours that survives a further blur, along one axis. A step
 * in a running mean is the difference between the value that enters it and the one that leaves.
 */
function survivingSteps(
  grey: Float32Array,
  [lines, lineGap]: [number, number],
  [length, gap]: [number, number],
): number {
  let steps = 0;
  let lost = 0;
  for (let i = 1; i < length; i++) {
    const entering = (Math.min(length - 1, i + REACH) - i) * gap;
    const leaving = (Math.max(0, i - REACH - 1) - i) * gap;
    for (let line = 0, at = i * gap; line < lines; line++, at += lineGap) {
      const step = Math.abs(grey[at] - grey[at - gap]);
      const drop = step - Math.abs(grey[at + entering] - grey[at + leaving]) / (2 * REACH + 1);
      steps += step;
      lost += (drop + Math.abs(drop)) / 2;
    }
  }
  return steps > 0 ? 1 - lost / steps : NaN;
}

/**
 * Brightness, contrast and blur of grey levels, each from 0 to 1. Blur is the measure of Crété
 * and others: blurring a picture that is blurred already changes it little.
 */
export function measureQuality(grey: Float32Array, { height, width }: Size): number[] {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < grey.length; i++) {
    sum += grey[i];
    squares += grey[i] * grey[i];
  }
  const mean = sum / grey.length;
  const deviation = Math.sqrt(Math.max(0, squares / grey.length - mean * mean));
  const blurs = [
    survivingSteps(grey, [height, width], [width, 1]),
    survivingSteps(grey, [width, 1], [height, width]),
  ].filter((blur) => !Number.isNaN(blur));
  return [mean / 255, deviation / 127.5, blurs.length > 0 ? Math.max(...blurs) : 1];
}
