const BLOCK = 4;
const AREA = BLOCK * BLOCK;
/** Two pictures must share this share of their blocks' worth of detail to be called copies. */
const LEAST_DETAIL = 0.08;
/** A block this bright may have lost its detail to brightening. */
const BURNT = 243;

export interface PatternOptions {
  /** The variance, in grey levels, of what compression does to a block. Less is not detail. */
  readonly noise: number;
  /** Whether a few blocks that differ a lot count for more than many that differ a little. */
  readonly isLocal: boolean;
}

/**
 * 0 where every block of two square pictures has the same pattern, and 1 where none has. Each
 * block with detail counts alike, so a shared outline cannot outweigh a different print. Blocks
 * that hold a NaN are skipped.
 */
export function patternDistance(
  a: Float32Array,
  b: Float32Array,
  side: number,
  { noise, isLocal }: PatternOptions,
): number {
  let detail = 0;
  let distance = 0;
  for (let top = 0; top + BLOCK <= side; top += BLOCK) {
    for (let left = 0; left + BLOCK <= side; left += BLOCK) {
      let sumA = 0;
      let sumB = 0;
      let squaresA = 0;
      let squaresB = 0;
      let products = 0;
      for (let y = top; y < top + BLOCK; y++) {
        for (let at = y * side + left, end = at + BLOCK; at < end; at++) {
          const first = a[at];
          const second = b[at];
          sumA += first;
          sumB += second;
          squaresA += first * first;
          squaresB += second * second;
          products += first * second;
        }
      }
      if (!(sumA < BURNT * AREA && sumB < BURNT * AREA)) continue;
      const varianceA = (squaresA - (sumA * sumA) / AREA) / AREA;
      const varianceB = (squaresB - (sumB * sumB) / AREA) / AREA;
      const covariance = (products - (sumA * sumB) / AREA) / AREA;
      const spread = varianceA > varianceB ? varianceA : varianceB;
      const weight = spread / (spread + noise);
      const agreement = (covariance + noise) / Math.sqrt((varianceA + noise) * (varianceB + noise));
      const miss = agreement > 0 ? 1 - agreement : 1;
      detail += weight;
      distance += weight * (isLocal ? miss * miss : miss);
    }
  }
  if (detail < (LEAST_DETAIL * side * side) / AREA) return 1;
  return isLocal ? Math.sqrt(distance / detail) : distance / detail;
}

/** Blurs a square in place by 1-2-1 along both axes, so that resampling leaves no trace. */
export function soften(values: Float32Array, side: number): void {
  for (const [along, across] of [
    [1, side],
    [side, 1],
  ]) {
    for (let line = 0; line < side; line++) {
      let before = values[line * across];
      for (let i = 0, at = line * across; i < side; i++, at += along) {
        const own = values[at];
        values[at] = (before + 2 * own + (i + 1 < side ? values[at + along] : own)) / 4;
        before = own;
      }
    }
  }
}

/** More than rounding can bend a smooth slope. */
const LEAST_BEND = 6;
const LEAST_BENDS = 8;

/** True for one colour or a smooth slope: such pictures look alike without being copies. */
export function isPlain(grey: Uint8Array, side: number): boolean {
  let bends = 0;
  for (let y = 1; y < side - 1; y++) {
    for (let at = y * side + 1, end = at + side - 2; at < end; at++) {
      const around = grey[at - 1] + grey[at + 1] + grey[at - side] + grey[at + side];
      if (Math.abs(around - 4 * grey[at]) >= LEAST_BEND && ++bends >= LEAST_BENDS) return false;
    }
  }
  return true;
}
