import { arrayFromBytes, elementCount, itemSize, toNumbers } from '../../frame/dtype.ts';
import type { DType, NdArray } from '../../frame/dtype.ts';
import { WinnowError } from '../../frame/errors.ts';
import { pictureShape, type PictureOptions } from './pixels.ts';
import { hasPictureShape } from './png.ts';

type Plane = { values: Float64Array; height: number; width: number; channels: number };

/** For each output position: the first input position that it draws on, and the weights. */
function taps(from: number, to: number, scale: number, nearest: boolean): [number, number[]][] {
  const reach = Math.max(1, 1 / scale);
  return Array.from({ length: to }, (_, index) => {
    const centre = from / 2 + (index + 0.5 - to / 2) / scale;
    if (centre < 0 || centre >= from) return [0, []];
    if (nearest) return [Math.floor(centre), [1]];
    const first = Math.max(0, Math.round(centre - reach));
    const length = Math.min(from, Math.round(centre + reach)) - first;
    const weights = Array.from({ length }, (_, i) =>
      Math.max(0, 1 - Math.abs(first + i + 0.5 - centre) / reach),
    );
    const sum = weights.reduce((a, b) => a + b);
    return [first, weights.map((weight) => weight / sum)];
  });
}

/** Resamples the middle axis of `values`, seen as [outer, from, inner]. */
function resampleAxis(
  values: Float64Array,
  from: number,
  inner: number,
  weightsOf: [number, number[]][],
): Float64Array {
  const outer = values.length / from / inner;
  const result = new Float64Array(outer * weightsOf.length * inner);
  for (let block = 0, to = 0; block < outer; block++) {
    for (const [first, weights] of weightsOf) {
      for (let tap = 0, at = (block * from + first) * inner; tap < weights.length; tap++) {
        for (let i = 0; i < inner; i++) result[to + i] += weights[tap] * values[at++];
      }
      to += inner;
    }
  }
  return result;
}

function resize(plane: Plane, target: NonNullable<PictureOptions['resize']>): Plane {
  const { width, height, fit = 'fill', nearest = false } = target;
  const stretch = [width / plane.width, height / plane.height];
  const even = fit === 'cover' ? Math.max(...stretch) : Math.min(...stretch);
  const [across, down] = fit === 'fill' ? stretch : [even, even];
  const { channels } = plane;
  const [columns, rows] = [
    taps(plane.width, width, across, nearest),
    taps(plane.height, height, down, nearest),
  ];
  const narrowed = resampleAxis(plane.values, plane.width, channels, columns);
  const values = resampleAxis(narrowed, plane.height, width * channels, rows);
  return { values, width, height, channels };
}

function withChannels(plane: Plane, channels: number, white: number): Plane {
  const { values: source, channels: from } = plane;
  const values = new Float64Array(plane.width * plane.height * channels);
  const step = from >= 3 ? 1 : 0;
  for (let at = 0, to = 0; to < values.length; at += from, to += channels) {
    const alpha = from % 2 === 0 ? source[at + from - 1] : white;
    const cover = channels === 4 ? 1 : alpha / white;
    const shown = (c: number): number => source[at + c * step] * cover + white * (1 - cover);
    if (channels === 1) values[to] = 0.299 * shown(0) + 0.587 * shown(1) + 0.114 * shown(2);
    else for (let c = 0; c < channels; c++) values[to + c] = c === 3 ? alpha : shown(c);
  }
  return { ...plane, values, channels };
}

function fromNumbers(dtype: DType, shape: number[], values: Float64Array): NdArray {
  const array = arrayFromBytes(dtype, shape, new Uint8Array(elementCount(shape) * itemSize(dtype)));
  const { data } = array;
  if (data instanceof BigInt64Array || data instanceof BigUint64Array) {
    values.forEach((value, i) => (data[i] = BigInt(Math.round(value))));
  } else data.set(dtype.startsWith('float') ? values : values.map(Math.round));
  return array;
}

/** Applies picture options to an array of any real type, with an antialiased bilinear filter. */
export function conformArray(array: NdArray, options: PictureOptions): NdArray {
  if (!options.resize && !options.channels) return array;
  const { dtype, shape } = array;
  if (!hasPictureShape(shape) || dtype.startsWith('complex')) {
    throw new WinnowError(
      'not-a-picture',
      `A ${dtype} tensor of shape [${shape.join(', ')}] is not a picture, so it cannot be resized. Leave that option out.`,
    );
  }
  const [height, width, channels = 1] = shape;
  const target = { width, height, ...options.resize, channels: options.channels ?? channels };
  const isSized = target.width === width && target.height === height;
  if (isSized && target.channels === channels) return array;
  let plane: Plane = { values: toNumbers(array), height, width, channels };
  const white = dtype === 'uint8' ? 255 : dtype === 'uint16' ? 65535 : 1;
  if (target.channels !== channels) plane = withChannels(plane, target.channels, white);
  if (!isSized) plane = resize(plane, target);
  const result = pictureShape(plane.height, plane.width, plane.channels);
  return fromNumbers(dtype === 'float16' ? 'float32' : dtype, result, plane.values);
}
