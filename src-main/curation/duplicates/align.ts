/** Maps a place in one picture to the other, with both running from −½ to ½: x × scale + shift. */
export type Warp = { scaleX: number; shiftX: number; scaleY: number; shiftY: number };

/** The furthest that an edge moves. */
export function displacement({ scaleX, shiftX, scaleY, shiftY }: Warp): number {
  const along = (scale: number, shift: number): number => Math.abs(shift) + Math.abs(scale - 1) / 2;
  return Math.max(along(scaleX, shiftX), along(scaleY, shiftY));
}

/** How far the smaller view sticks out of the larger. A crop lies inside, at 0 or less. */
export function overhang({ scaleX, shiftX, scaleY, shiftY }: Warp): number {
  const along = (scale: number, shift: number): number => Math.abs(shift) - Math.abs(scale - 1) / 2;
  return Math.max(along(scaleX, shiftX), along(scaleY, shiftY));
}

/** Beyond these, one picture is no longer a slight crop of the other. */
const MOST_SCALE = 1.4;
const MOST_SHIFT = 0.17;
const TERMS = 6;

/** Solves the symmetric system in the upper triangle of `matrix`; its last column is the answer. */
function solve(matrix: Float64Array): void {
  const width = TERMS + 1;
  for (let row = 0; row < TERMS; row++) {
    matrix[row * width + row] = matrix[row * width + row] * 1.0001 + 1e-6;
    for (let below = row + 1; below < TERMS; below++) {
      const factor = matrix[row * width + below] / matrix[row * width + row];
      for (let i = below; i < width; i++)
        matrix[below * width + i] -= factor * matrix[row * width + i];
    }
  }
  for (let row = TERMS - 1; row >= 0; row--) {
    let rest = matrix[row * width + TERMS];
    for (let i = row + 1; i < TERMS; i++)
      rest -= matrix[row * width + i] * matrix[i * width + TERMS];
    matrix[row * width + TERMS] = rest / matrix[row * width + row];
  }
}

/** Lays one square picture over another, by Lucas and Kanade's method with gain and offset. */
export class Aligner {
  readonly side: number;
  readonly fixed: Float32Array;
  readonly moving: Float32Array;
  /** The moving picture as the fixed one sees it; NaN outside it. */
  readonly warped: Float32Array;
  /** The share of the fixed picture's variance that was unexplained before the last `step`. */
  misfit = 1;
  /** What that share should be after it. */
  promised = 1;
  readonly #turned: Float32Array;
  readonly #matrix = new Float64Array(TERMS * (TERMS + 1));
  readonly #row = new Float64Array(TERMS + 1);

  constructor(side: number) {
    this.side = side;
    [this.fixed, this.moving, this.warped, this.#turned] = [0, 0, 0, 0].map(
      () => new Float32Array(side * side),
    );
  }

  /** Catmull–Rom resampling along each line, written turned on its side. */
  #stretch(source: Float32Array, into: Float32Array, scale: number, shift: number): void {
    const { side } = this;
    const last = side - 1;
    for (let x = 0; x < side; x++) {
      const place = (x - last / 2) * scale + last / 2 + shift * side;
      const whole = Math.floor(place);
      const t = place - whole;
      const w0 = place < -0.25 || place > last + 0.25 ? NaN : ((2 - t) * t - 1) * t * 0.5;
      const w1 = (3 * t - 5) * t * t * 0.5 + 1;
      const w2 = ((4 - 3 * t) * t + 1) * t * 0.5;
      const w3 = (t - 1) * t * t * 0.5;
      const i0 = Math.min(last, Math.max(0, whole - 1));
      const i1 = Math.min(last, Math.max(0, whole));
      const i2 = Math.min(last, Math.max(0, whole + 1));
      const i3 = Math.min(last, Math.max(0, whole + 2));
      for (let y = 0, at = 0; y < side; y++, at += side) {
        into[x * side + y] =
          w0 * source[at + i0] + w1 * source[at + i1] + w2 * source[at + i2] + w3 * source[at + i3];
      }
    }
  }

  apply(warp: Warp): void {
    this.#stretch(this.moving, this.#turned, warp.scaleX, warp.shiftX);
    this.#stretch(this.#turned, this.warped, warp.scaleY, warp.shiftY);
  }

  /** Improves `warp` in place. False if it has left the range of a slight crop. */
  step(warp: Warp): boolean {
    this.apply(warp);
    const { side, fixed, warped } = this;
    const [matrix, row] = [this.#matrix.fill(0), this.#row];
    const middle = (side - 1) / 2;
    let squares = 0;
    for (let y = 1; y < side - 1; y++) {
      for (let x = 1, at = y * side + 1; x < side - 1; x++, at++) {
        const dx = (warped[at + 1] - warped[at - 1]) / 2;
        const dy = (warped[at + side] - warped[at - side]) / 2;
        if (Number.isNaN(dx + dy)) continue;
        row[0] = 1;
        row[1] = warped[at];
        row[2] = dx;
        row[3] = dx * (x - middle);
        row[4] = dy;
        row[5] = dy * (y - middle);
        row[6] = fixed[at];
        squares += fixed[at] * fixed[at];
        for (let i = 0; i < TERMS; i++) {
          const value = row[i];
          for (let j = i; j <= TERMS; j++) matrix[i * (TERMS + 1) + j] += value * row[j];
        }
      }
    }
    const answer = (term: number): number => matrix[term * (TERMS + 1) + TERMS];
    const [count, total] = [matrix[0], matrix[1]];
    const variance = squares - (answer(0) * answer(0)) / count;
    const covariance = answer(1) - (answer(0) * total) / count;
    const ownVariance = matrix[TERMS + 2] - (total * total) / count;
    this.misfit = 1 - (covariance * covariance) / (variance * ownVariance);
    for (let term = 0; term < TERMS; term++) row[term] = answer(term);
    solve(matrix);
    for (let term = 0; term < TERMS; term++) squares -= row[term] * answer(term);
    this.promised = squares / variance;
    const gain = answer(1);
    warp.shiftX += (warp.scaleX * answer(2)) / gain / side;
    warp.scaleX *= 1 + answer(3) / gain;
    warp.shiftY += (warp.scaleY * answer(4)) / gain / side;
    warp.scaleY *= 1 + answer(5) / gain;
    const scale = Math.max(warp.scaleX, warp.scaleY, 1 / warp.scaleX, 1 / warp.scaleY);
    const shift = Math.max(Math.abs(warp.shiftX), Math.abs(warp.shiftY));
    return (
      gain > 0 && warp.scaleX > 0 && warp.scaleY > 0 && scale < MOST_SCALE && shift < MOST_SHIFT
    );
  }
}
