/** An item's crowd is as far from it as its third-nearest neighbour. */
const RANK = 3;
/** A pair is ordinary if its crowd is this many times as far off. */
const USUAL_LEAD = 4;
const LEAST_FACTOR = 0.7;

/**
 * Among tiny pictures, whole classes share an outline: any two pairs of trousers look alike. So
 * a pair's distance is weighed by how far it stands out from the look-alikes around it.
 */
export class Crowds {
  readonly #nearest: Float32Array;

  constructor(count: number) {
    this.#nearest = new Float32Array(count * RANK).fill(1);
  }

  meet(a: number, b: number, distance: number): void {
    for (const item of [a, b]) {
      let farther = distance;
      for (let at = item * RANK; at < (item + 1) * RANK; at++) {
        const held = this.#nearest[at];
        this.#nearest[at] = Math.min(held, farther);
        farther = Math.max(held, farther);
      }
    }
  }

  weigh(a: number, b: number, distance: number): number {
    const crowd = Math.sqrt(this.#nearest[(a + 1) * RANK - 1] * this.#nearest[(b + 1) * RANK - 1]);
    const factor = (USUAL_LEAD * distance) / Math.max(crowd, distance, 1e-9);
    return distance * Math.max(LEAST_FACTOR, factor);
  }
}
