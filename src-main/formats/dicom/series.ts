import { arrayFromBytes, bytesOf, elementCount, itemSize } from '../../frame/dtype.ts';
import { toNumbers, type NdArray } from '../../frame/dtype.ts';
import { checkLimit } from '../limits.ts';
import { decodeDicom, type Dicom } from './read.ts';

/** Where a file lies in its series. */
export interface Slice {
  /** Equal for files that belong in one volume: same series, size, type and orientation. */
  readonly stack: string;
  /** Millimetres along the slices' normal, where the file says. */
  readonly position: number | undefined;
  readonly number: number | undefined;
  readonly slope: number;
  readonly intercept: number;
}

/** Each of these pictures is a view of its own, even where a series holds several. */
const PROJECTIONS = ['CR', 'DX', 'MG', 'IO', 'PX', 'XA', 'RF', 'US', 'OP', 'XC', 'ES'];

/** Null for a file that stands alone. */
export function sliceOf({ data, dtype, shape, frames }: Dicom): Slice | null {
  const series = data.string('x0020000e');
  if (!series || frames > 1 || PROJECTIONS.includes(data.string('x00080060') ?? '')) return null;
  const numbers = (tag: string): number[] => (data.string(tag) ?? '').split('\\').map(parseFloat);
  const [axes, [x, y, z]] = [numbers('x00200037'), numbers('x00200032')];
  const [a, b, c, d, e, f] = axes;
  const position = x * (b * f - c * e) + y * (c * d - a * f) + z * (a * e - b * d);
  const finite = (value?: number): number | undefined =>
    Number.isFinite(value) ? value : undefined;
  return {
    stack: [series, dtype, shape, axes.map((value) => Math.round(value * 100))].join(' '),
    position: finite(position),
    number: finite(data.intString('x00200013')),
    slope: finite(data.floatString('x00281053')) ?? 1,
    intercept: finite(data.floatString('x00281052')) ?? 0,
  };
}

/** Sorted by position, or else by instance number; null if neither tells all of them apart. */
export function inSliceOrder<T extends { slice: Slice }>(files: readonly T[]): T[] | null {
  for (const key of ['position', 'number'] as const) {
    const places = new Set(files.map(({ slice }) => slice[key]));
    if (places.size < files.length || places.has(undefined)) continue;
    return files.toSorted((a, b) => (a.slice[key] ?? 0) - (b.slice[key] ?? 0));
  }
  return null;
}

/** Stored values of different scales cannot share an array, so such a series is rescaled. */
export function differInScale(slices: readonly Slice[]): boolean {
  return slices.some((s) => s.slope !== slices[0].slope || s.intercept !== slices[0].intercept);
}

/** One array, [slices, rows, columns]. `read` gives each slice's file. */
export function stackSlices(
  slices: readonly Slice[],
  read: (index: number) => Uint8Array,
): NdArray {
  const first = decodeDicom(read(0));
  const rescales = differInScale(slices);
  const dtype = rescales ? 'float32' : first.dtype;
  const size = elementCount(first.shape) * itemSize(dtype);
  checkLimit('sampleBytes', size * slices.length);
  const bytes = new Uint8Array(size * slices.length);
  slices.forEach(({ slope, intercept }, index) => {
    const array = index === 0 ? first : decodeDicom(read(index));
    const values = rescales
      ? new Float32Array(toNumbers(array).map((value) => value * slope + intercept))
      : array.data;
    bytes.set(bytesOf(values), index * size);
  });
  return arrayFromBytes(dtype, [slices.length, ...first.shape], bytes);
}
