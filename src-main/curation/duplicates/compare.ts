import { Aligner, displacement, overhang, type Warp } from './align.ts';
import { isPlain, patternDistance, soften } from './pattern.ts';
import { COLOUR_SIDE, GREY_BYTES, SIDE, SKETCH_BYTES } from './sketch.ts';

const SKETCH_PATTERN = { noise: 6, isLocal: false };
const STARTING_SCALES = [1, 0.85, 1 / 0.85];
const GOOD_START = 0.02;
const MOST_STARTING_MISFIT = 0.5;
const MOST_COARSE_STEPS = 10;
/** Aligning goes on only while a step promises to remove this share of the misfit. */
const LEAST_PROMISE = 0.12;
const MOST_ALIGNED_MISFIT = 0.12;
const CLOSE_ENOUGH = 0.005;
/** A sketch of a large picture holds enough to be sure at a greater distance than a tiny one's. */
const LARGE_SCALE = 0.6;
/** Shrinking a JPEG while decoding it can move its sketch by up to this share of its side. */
const SKETCH_SLIP = 0.03;
/** A warp below this is no crop or shift at all. */
const STILL = 0.006;
const LEAST_COLOUR = 6;
const LEAST_COLOUR_AGREEMENT = 0.7;

/** What is known of two pictures beyond their sketches. */
export type Pairing = { mirrored: boolean; isSameSize: boolean; isTiny: boolean };

/** `distance` runs from 0 for copies to 1. With `doubt`, only the fine detail can settle it. */
export type Likeness = { distance: number; doubt?: { warp: Warp | null; mirrored: boolean } };

const UNLIKE: Likeness = { distance: 1 };

function halve(source: Float32Array, into: Float32Array): void {
  const half = SIDE / 2;
  for (let y = 0; y < half; y++) {
    for (let x = 0, at = 2 * y * SIDE; x < half; x++, at += 2)
      into[y * half + x] =
        (source[at] + source[at + 1] + source[at + SIDE] + source[at + SIDE + 1]) / 4;
  }
}

/** Compares sketches closely: lays one over the other, then looks at the detail block by block. */
export class SketchComparer {
  readonly #sketches: Uint8Array;
  readonly #coarse = new Aligner(SIDE / 2);
  readonly #fine = new Aligner(SIDE);

  constructor(sketches: Uint8Array) {
    this.#sketches = sketches;
  }

  #grey(slot: number): Uint8Array {
    return this.#sketches.subarray(slot * SKETCH_BYTES, slot * SKETCH_BYTES + GREY_BYTES);
  }

  #load(slot: number, mirrored: boolean, into: Float32Array): void {
    const grey = this.#grey(slot);
    if (!mirrored) into.set(grey);
    else for (let i = 0; i < GREY_BYTES; i++) into[i ^ (SIDE - 1)] = grey[i];
  }

  /** A grey picture agrees with any colours. */
  #coloursAgree(a: number, b: number, mirrored: boolean): boolean {
    const flip = mirrored ? 2 * (COLOUR_SIDE - 1) : 0;
    const length = SKETCH_BYTES - GREY_BYTES;
    let [aa, bb, ab] = [0, 0, 0];
    for (let i = 0; i < length; i++) {
      const first = (this.#sketches[a * SKETCH_BYTES + GREY_BYTES + i] << 24) >> 24;
      const second = (this.#sketches[b * SKETCH_BYTES + GREY_BYTES + (i ^ flip)] << 24) >> 24;
      aa += first * first;
      bb += second * second;
      ab += first * second;
    }
    const isGrey = Math.min(aa, bb) < LEAST_COLOUR * LEAST_COLOUR * length;
    return isGrey || ab >= LEAST_COLOUR_AGREEMENT * Math.sqrt(aa * bb);
  }

  /** Aligning finds only what is close, so it sets out from the most promising of a few zooms. */
  #bestStart(): Warp | null {
    let [best, least]: [Warp | null, number] = [null, MOST_STARTING_MISFIT];
    for (const scale of STARTING_SCALES) {
      const warp = { scaleX: scale, shiftX: 0, scaleY: scale, shiftY: 0 };
      if (this.#coarse.step(warp) && this.#coarse.promised < least)
        [best, least] = [warp, this.#coarse.promised];
      if (least < GOOD_START) break;
    }
    return best;
  }

  /** The crop that lays the loaded sketches over each other, if there is one. */
  #align(): Warp | null {
    const [coarse, fine] = [this.#coarse, this.#fine];
    soften(fine.fixed, SIDE);
    soften(fine.moving, SIDE);
    halve(fine.fixed, coarse.fixed);
    halve(fine.moving, coarse.moving);
    const warp = this.#bestStart();
    if (!warp) return null;
    for (let step = 0; step < MOST_COARSE_STEPS; step++) {
      if (!coarse.step(warp)) return null;
      if (!(coarse.promised < coarse.misfit * (1 - LEAST_PROMISE))) break;
    }
    const fits = coarse.promised < MOST_ALIGNED_MISFIT && fine.step(warp);
    return fits && overhang(warp) <= SKETCH_SLIP ? warp : null;
  }

  compare(a: number, b: number, { mirrored, isSameSize, isTiny }: Pairing): Likeness {
    if (!this.#coloursAgree(a, b, mirrored)) return UNLIKE;
    if (isPlain(this.#grey(a), SIDE) || isPlain(this.#grey(b), SIDE)) return UNLIKE;
    const fine = this.#fine;
    this.#load(a, false, fine.fixed);
    this.#load(b, mirrored, fine.moving);
    const direct =
      (isTiny ? 1 : LARGE_SCALE) * patternDistance(fine.fixed, fine.moving, SIDE, SKETCH_PATTERN);
    const warp = isTiny || direct < CLOSE_ENOUGH ? null : this.#align();
    if (!warp || (isSameSize && displacement(warp) < STILL)) {
      // Two forms filled in on one template have one size, and differ only in fine detail.
      const isSure = isTiny || !isSameSize || direct < CLOSE_ENOUGH;
      return { distance: direct, doubt: isSure ? undefined : { warp: null, mirrored } };
    }
    fine.apply(warp);
    const aligned = LARGE_SCALE * patternDistance(fine.fixed, fine.warped, SIDE, SKETCH_PATTERN);
    // Two shots from one camera have one size, and also differ by a small shift.
    return {
      distance: Math.min(direct, aligned),
      doubt: isSameSize ? { warp, mirrored } : undefined,
    };
  }
}

export const DETAIL_SIDE = 96;
const DETAIL_PATTERN = { noise: 2, isLocal: true };
/** Pictures that already lie over each other may differ by heavy compression, and no more. */
const IN_PLACE_PATTERN = { noise: 30, isLocal: true };
const IN_PLACE_SCALE = 0.5;
const DETAIL_STEPS = 3;
/** Brings this measure to the scale of the sketches'. */
const DETAIL_SCALE = 0.5;
/** A crop rarely changes the proportions, or shows what the original lacks. These double the distance. */
const UNUSUAL_STRETCH = 0.05;
const UNUSUAL_OVERHANG = 0.015;

/** Settles a doubt with two grey squares of a higher resolution, at most `DETAIL_SIDE`. */
export function detailDistance(
  a: Uint8Array,
  b: Uint8Array,
  doubt: NonNullable<Likeness['doubt']>,
): number {
  const side = Math.sqrt(a.length);
  const aligner = new Aligner(side);
  aligner.fixed.set(a);
  aligner.moving.set(b);
  for (let y = 0; doubt.mirrored && y < side; y++)
    aligner.moving.subarray(y * side, (y + 1) * side).reverse();
  const inPlace = (): number =>
    IN_PLACE_SCALE * patternDistance(aligner.fixed, aligner.moving, side, IN_PLACE_PATTERN);
  if (!doubt.warp) return inPlace();
  const warp = { ...doubt.warp };
  for (let step = 0; step < DETAIL_STEPS; step++) if (!aligner.step(warp)) return 1;
  if (displacement(warp) < STILL / 2) return inPlace();
  aligner.apply(warp);
  const stretch = Math.abs(warp.scaleX / warp.scaleY - 1);
  const oddness = stretch / UNUSUAL_STRETCH + Math.max(0, overhang(warp)) / UNUSUAL_OVERHANG;
  const distance = patternDistance(aligner.fixed, aligner.warped, side, DETAIL_PATTERN);
  return DETAIL_SCALE * distance * (1 + oddness);
}
