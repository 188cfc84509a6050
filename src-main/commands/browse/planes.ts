import { toNumbers, type NdArray } from '../../frame/dtype.ts';
import type { TensorInfo } from '../../frame/tensor.ts';

type Axis = { size: number; stride: number };

/** How a tensor's axes are shown. Axes of size 1 are left out. */
export interface Layout {
  readonly axes: readonly Axis[];
  readonly colour: Axis | null;
  /** NIfTI stores x, y, z, time with y pointing up; all else stores …, z, y, x with y down. */
  readonly isXFirst: boolean;
}

export function layoutOf(
  { shape, encoding }: TensorInfo,
  isXFirst = encoding?.startsWith('nii') ?? false,
): Layout {
  const axes = shape
    .map((size, axis) => ({ size, stride: shape.slice(axis + 1).reduce((a, b) => a * b, 1) }))
    .filter(({ size }) => size !== 1);
  const last = axes[axes.length - 1];
  let colour: Axis | null = null;
  if (axes.length >= 3 && !isXFirst) {
    if (last.size === 3 || (last.size === 4 && axes.length === 3)) colour = last;
    else if (last.size === 2 && encoding !== null && encoding !== 'npy') colour = last;
    else if (axes.length === 3 && axes[0].size === 3) colour = axes[0];
  }
  return { axes: axes.filter((axis) => axis !== colour), colour, isXFirst };
}

/** A tensor's elements as plain numbers, with the least and greatest that are finite. */
export type Elements = { numbers: ArrayLike<number>; min: number; max: number };

export function elementsOf(array: NdArray): Elements {
  const isPlain = !/float16|complex|int64/.test(array.dtype);
  const numbers = isPlain ? (array.data as ArrayLike<number>) : toNumbers(array);
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    const number = numbers[i];
    if (number < min && number > -Infinity) min = number;
    if (number > max && number < Infinity) max = number;
  }
  return min <= max ? { numbers, min, max } : { numbers, min: 0, max: 0 };
}

/** `across` is the axis that is paged through; `at` has an index for each axis, or null. */
export type Cut = { across?: number; at?: readonly (number | null)[] };

export interface Plane {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  /** Every `step`th element is kept, each way. */
  readonly step: number;
  readonly values: Float32Array;
  /** The axes that could be paged through, and those that are held at an index. */
  readonly directions: number[];
  readonly held: { axis: number; size: number; index: number }[];
}

/** One slice, at most `side` each way. Without a cut, it is the middle one of the first volume. */
export function cutPlane(
  numbers: ArrayLike<number>,
  layout: Layout,
  side: number,
  cut: Cut = {},
): Plane {
  const { axes, colour, isXFirst } = layout;
  const all = axes.map((_, axis) => axis);
  const space = isXFirst ? all.slice(0, 3) : all.slice(-3);
  const directions = space.length < 3 ? [] : isXFirst ? space.toReversed() : space;
  const across = directions.find((axis) => axis === cut.across) ?? directions.at(0);
  const shown = space.filter((axis) => axis !== across).map((axis) => axes[axis]);
  const [down, right] = isXFirst ? shown.toReversed() : shown;
  const held = [
    ...(across === undefined ? [] : [across]),
    ...all.filter((a) => !space.includes(a)),
  ].map((axis) => {
    const { size } = axes[axis];
    const index = cut.at?.[axis] ?? (axis === across ? size >> 1 : 0);
    return { axis, size, index: Math.min(index, size - 1) };
  });
  const origin = held.reduce((sum, { axis, index }) => sum + index * axes[axis].stride, 0);
  const step = Math.ceil(Math.max(down.size, right.size) / side);
  const [height, width] = [Math.ceil(down.size / step), Math.ceil(right.size / step)];
  const { size: channels, stride: channelStride } = colour ?? { size: 1, stride: 0 };
  const values = new Float32Array(width * height * channels);
  for (let y = 0, next = 0; y < height; y++) {
    const line = origin + (isXFirst ? down.size - 1 - y * step : y * step) * down.stride;
    for (let x = 0; x < width; x++) {
      const place = line + x * step * right.stride;
      for (let c = 0; c < channels; c++) values[next++] = numbers[place + c * channelStride];
    }
  }
  return { width, height, channels, step, values, directions, held };
}

/** The least and greatest value in each of `count` equal stretches, in turn. */
export function envelope(numbers: ArrayLike<number>, count: number): Float32Array {
  const ends = new Float32Array(2 * count);
  for (let part = 0; part < count; part++) {
    const end = Math.floor(((part + 1) * numbers.length) / count);
    let [low, high] = [Infinity, -Infinity];
    for (let i = Math.floor((part * numbers.length) / count); i < end; i++) {
      if (numbers[i] < low) low = numbers[i];
      if (numbers[i] > high) high = numbers[i];
    }
    ends.set([low, high], 2 * part);
  }
  return ends;
}
