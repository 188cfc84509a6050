import { checkLimit } from '../../limits.ts';
import { cameraFacts, type CameraFacts } from '../exif.ts';
import { pictureShape, SMALL_BYTES, SMALL_SIDE } from '../pixels.ts';
import { readScan, type Plane } from './scan.ts';
import { parseBaseline } from './segments.ts';

const LOBES = 3;
const MOST_FILTERS_KEPT = 2048;

type Filter = { firsts: Int32Array; weights: Float32Array; reach: number };
const filters = new Map<number, Filter>();

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** Lanczos weights from `extent` values, which need not be a whole number, to `SMALL_SIDE`. */
function filterFor(extent: number): Filter {
  let filter = filters.get(extent);
  if (filter) return filter;
  const [length, scale] = [Math.ceil(extent), Math.max(1, extent / SMALL_SIDE)];
  const reach = Math.min(length, Math.ceil(2 * LOBES * scale));
  filter = {
    firsts: new Int32Array(SMALL_SIDE),
    weights: new Float32Array(SMALL_SIDE * reach),
    reach,
  };
  for (let i = 0; i < SMALL_SIDE; i++) {
    const centre = ((i + 0.5) * extent) / SMALL_SIDE - 0.5;
    const first = Math.max(0, Math.min(length - reach, Math.ceil(centre - LOBES * scale)));
    const weights = filter.weights.subarray(i * reach, (i + 1) * reach);
    let sum = 0;
    for (let tap = 0; tap < reach; tap++) {
      const x = (first + tap - centre) / scale;
      sum += weights[tap] = Math.abs(x) < LOBES ? sinc(x) * sinc(x / LOBES) : 0;
    }
    for (let tap = 0; tap < reach; tap++) weights[tap] /= sum;
    filter.firsts[i] = first;
  }
  if (filters.size >= MOST_FILTERS_KEPT) filters.clear();
  filters.set(extent, filter);
  return filter;
}

/** Shrinks each of the first `lines` lines, and turns the result on its side. */
function shrinkLines({ values, stride }: Plane, lines: number, extent: number): Plane {
  const { firsts, weights, reach } = filterFor(extent);
  const result = new Float32Array(SMALL_SIDE * lines);
  for (let line = 0; line < lines; line++) {
    for (let i = 0; i < SMALL_SIDE; i++) {
      const start = line * stride + firsts[i];
      let total = 0;
      for (let tap = 0; tap < reach; tap++) total += weights[i * reach + tap] * values[start + tap];
      result[i * lines + line] = total;
    }
  }
  return { values: result, stride: lines };
}

/** RGB from Y, Cb and Cr, turned upright as an EXIF orientation from 1 to 8 asks. */
function toUprightRgb([y, cb, cr]: readonly Float32Array[], orientation: number): Uint8Array {
  const rgb = new Uint8ClampedArray(SMALL_BYTES);
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  for (let row = 0, to = 0; row < SMALL_SIDE; row++) {
    for (let column = 0; column < SMALL_SIDE; column++) {
      const across = orientation > 4 ? row : column;
      const down = orientation > 4 ? column : row;
      const from =
        (flipsY ? SMALL_SIDE - 1 - down : down) * SMALL_SIDE +
        (flipsX ? SMALL_SIDE - 1 - across : across);
      const grey = y[from] + 128;
      const blue = cb ? cb[from] : 0;
      const red = cr ? cr[from] : 0;
      rgb[to++] = grey + 1.402 * red;
      rgb[to++] = grey - 0.344136 * blue - 0.714136 * red;
      rgb[to++] = grey + 1.772 * blue;
    }
  }
  return new Uint8Array(rgb.buffer);
}

/**
 * Checks an ordinary JPEG and makes its small copy from the coarsest coefficients alone. Setting
 * up a libvips pipeline takes longer than this whole pass. Null leaves the file to sharp.
 */
export function glanceAtJpeg(
  bytes: Uint8Array,
): { shape: number[]; camera: CameraFacts; small: Uint8Array } | null {
  const jpeg = parseBaseline(bytes);
  if (!jpeg) return null;
  const { width, height, components } = jpeg;
  checkLimit('pixels', width * height);
  const side = ([1, 2, 4] as const).find((n) => Math.min(width, height) * n >= 8 * SMALL_SIDE);
  const camera = cameraFacts(jpeg.exif, jpeg.xmp);
  const { orientation } = camera;
  const planes = side && orientation && readScan(jpeg, side);
  if (!planes) return null;
  const shrunk = planes.map((plane, c) => {
    const across = (width * side * components[c].across) / components[0].across / 8;
    const down = (height * side * components[c].down) / components[0].down / 8;
    return shrinkLines(shrinkLines(plane, Math.ceil(down), across), SMALL_SIDE, down).values;
  });
  const [rows, columns] = orientation > 4 ? [width, height] : [height, width];
  return {
    shape: pictureShape(rows, columns, components.length),
    camera,
    small: toUprightRgb(shrunk, orientation),
  };
}
