import { toNumbers, type NdArray } from '../../frame/dtype.ts';

/** A sketch is a picture stretched to a small grey square, followed by a coarse grid of colour. */
export const SIDE = 32;
export const GREY_BYTES = SIDE * SIDE;
export const COLOUR_SIDE = 4;
export const SKETCH_BYTES = GREY_BYTES + 2 * COLOUR_SIDE * COLOUR_SIDE;
const SMALLEST_SIDE = 8;

export type Size = { height: number; width: number };

/** Where an array keeps a picture's pixels. */
type Layout = Size & { channels: number; channelsFirst: boolean };

/** Null for a shape that is no picture, or too small a one to compare. */
export function pictureLayout(shape: readonly number[]): Layout | null {
  if (shape.length !== 2 && shape.length !== 3) return null;
  const channelsFirst = shape.length === 3 && shape[2] > 4;
  const [height, width, channels = 1] = channelsFirst ? [shape[1], shape[2], shape[0]] : shape;
  const fits = Math.min(height, width) >= SMALLEST_SIDE && channels >= 1 && channels <= 4;
  return fits ? { height, width, channels, channelsFirst } : null;
}

type Taps = { firsts: Int32Array; weights: Float32Array; reach: number };
const knownTaps = new Map<number, Taps>();

/** An antialiased bilinear filter from one length to another. */
function tapsFor(from: number, to: number): Taps {
  let taps = knownTaps.get(from * 2 ** 16 + to);
  if (taps) return taps;
  const radius = Math.max(1, from / to);
  const reach = from === to ? 1 : Math.min(from, Math.ceil(2 * radius));
  taps = { firsts: new Int32Array(to), weights: new Float32Array(to * reach), reach };
  for (let i = 0; i < to; i++) {
    const centre = ((i + 0.5) * from) / to - 0.5;
    const first = Math.max(0, Math.min(from - reach, Math.floor(centre - radius) + 1));
    const shares = Array.from({ length: reach }, (_, tap) => {
      return Math.max(0, 1 - Math.abs(first + tap - centre) / radius);
    });
    const total = shares.reduce((a, b) => a + b);
    taps.firsts[i] = first;
    taps.weights.set(
      shares.map((share) => share / total),
      i * reach,
    );
  }
  knownTaps.set(from * 2 ** 16 + to, taps);
  return taps;
}

const buffers: Float32Array[] = [];

/** Working space that the next picture overwrites: making it anew costs more than filling it. */
function scratch(index: number, length: number): Float32Array {
  if (buffers[index]?.length !== length) buffers[index] = new Float32Array(length);
  return buffers[index];
}

/** Resamples each line of `values`, and writes the result turned on its side. */
function resampleLines(values: Float32Array, from: number, to: number, into: Float32Array): void {
  const { firsts, weights, reach } = tapsFor(from, to);
  const lines = values.length / from;
  into.fill(0);
  for (let i = 0; i < to; i++) {
    for (let tap = 0; tap < reach; tap++) {
      const weight = weights[i * reach + tap];
      for (let at = i * lines, end = at + lines, source = firsts[i] + tap; at < end; at++) {
        into[at] += weight * values[source];
        source += from;
      }
    }
  }
}

/** `stretched` runs from an array's least value to its greatest; `natural` is 0 to 1 or 0 to 255 if they fit. */
export type Range = 'stretched' | 'natural';

/** An array's values from 0 to 255. Bytes stay as they are. */
function levelsOf(array: NdArray, range: Range): Uint8Array | Float64Array {
  if (array.dtype === 'uint8') return array.data as Uint8Array;
  const numbers = toNumbers(array);
  let [low, high] = [Infinity, -Infinity];
  for (const number of numbers) {
    if (!Number.isFinite(number)) continue;
    low = Math.min(low, number);
    high = Math.max(high, number);
  }
  if (range === 'natural' && low >= 0 && high <= 255) [low, high] = [0, high <= 1 ? 1 : 255];
  const scale = high > low ? 255 / (high - low) : 0;
  return numbers.map((number) => (Number.isFinite(number) ? (number - low) * scale : 0));
}

/** Brightness as a person sees it, at another size. Alpha is ignored. Valid until the next call. */
function greyPlane(values: ArrayLike<number>, layout: Layout, to: Size): Float32Array {
  const { height, width } = layout;
  const grey = scratch(0, height * width);
  const step = layout.channelsFirst ? 1 : layout.channels;
  const gap = layout.channels < 3 ? 0 : layout.channelsFirst ? grey.length : 1;
  if (layout.channels === 1) grey.set(values);
  else {
    for (let i = 0, at = 0; i < grey.length; i++, at += step)
      grey[i] = 0.299 * values[at] + 0.587 * values[at + gap] + 0.114 * values[at + 2 * gap];
  }
  if (height === to.height && width === to.width) return grey;
  const [narrowed, result] = [scratch(1, height * to.width), scratch(2, to.height * to.width)];
  resampleLines(grey, width, to.width, narrowed);
  resampleLines(narrowed, height, to.height, result);
  return result;
}

/** A picture as grey levels from 0 to 255 at another size; null for any other array. */
export function greyPicture(array: NdArray, size: Size, range: Range): Float32Array | null {
  const layout = pictureLayout(array.shape);
  return layout && greyPlane(levelsOf(array, range), layout, size).slice();
}

function writeColour(values: ArrayLike<number>, layout: Layout, into: Uint8Array): void {
  const { height, width } = layout;
  const step = layout.channelsFirst ? 1 : layout.channels;
  const gap = layout.channelsFirst ? height * width : 1;
  for (let cell = 0; cell < COLOUR_SIDE * COLOUR_SIDE; cell++) {
    const [top, bottom] = [0, 1].map((end) => (((cell >> 2) + end) * height) >> 2);
    const [left, right] = [0, 1].map((end) => (((cell & 3) + end) * width) >> 2);
    let [red, blue] = [0, 0];
    for (let y = top; y < bottom; y++) {
      for (let at = (y * width + left) * step, x = left; x < right; x++, at += step) {
        red += values[at] - values[at + gap];
        blue += values[at + 2 * gap] - values[at + gap];
      }
    }
    const scale = 2 * (bottom - top) * (right - left);
    into[GREY_BYTES + 2 * cell] = Math.round(red / scale);
    into[GREY_BYTES + 2 * cell + 1] = Math.round(blue / scale);
  }
}

/** Writes the sketch of a picture. Any other array leaves `into` blank, which matches nothing. */
export function writeSketch(array: NdArray, into: Uint8Array): void {
  const layout = pictureLayout(array.shape);
  if (!layout) return;
  const values = levelsOf(array, 'stretched');
  const grey = greyPlane(values, layout, { height: SIDE, width: SIDE });
  for (let i = 0; i < GREY_BYTES; i++) into[i] = grey[i] + 0.5;
  if (layout.channels >= 3) writeColour(values, layout, into);
}
