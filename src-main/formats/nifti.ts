import { elementCount, itemSize, toNumbers, type DType, type NdArray } from '../frame/dtype.ts';
import { gunzipHead, gunzipPromised, isGzip } from './gzip.ts';
import { badFile, checkLimit } from './limits.ts';
import { readElements, type StoredLayout } from './npy/layout.ts';

const TYPES = new Map<number, DType>([
  [2, 'uint8'],
  [4, 'int16'],
  [8, 'int32'],
  [16, 'float32'],
  [32, 'complex64'],
  [64, 'float64'],
  [256, 'int8'],
  [512, 'uint16'],
  [768, 'uint32'],
  [1024, 'int64'],
  [1280, 'uint64'],
  [1792, 'complex128'],
]);
const [VERSION_1, VERSION_2] = [348, 540];
/** Millimetres in the header's unit of length: unknown, metre, millimetre, micrometre. */
const MILLIMETRES = [1, 1000, 1, 0.001];

export interface Nifti extends StoredLayout {
  readonly file: Uint8Array;
  /** Millimetres between voxels along each of the first three axes. */
  readonly spacing: number[];
  /** Null where the stored values are the real ones. */
  readonly scale: { slope: number; intercept: number } | null;
}

const textAt = (bytes: Uint8Array, at: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + 3));

export function isNifti(head: Uint8Array): boolean {
  return textAt(head, 344) === 'n+1' || textAt(head, 4) === 'n+2';
}

function parseHeader(head: Uint8Array): Omit<Nifti, 'file'> {
  const isWide = textAt(head, 4) === 'n+2';
  const size = isWide ? VERSION_2 : VERSION_1;
  if (!isNifti(head) || head.length < size) {
    throw badFile('It is not a whole NIfTI file. Save it again as .nii or .nii.gz.');
  }
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const little = view.getInt32(0, true) === size;
  // Version 2 has the same fields, twice or four times as wide and in other places.
  const real = (narrow: number, wide: number): number =>
    isWide ? view.getFloat64(wide, little) : view.getFloat32(narrow, little);
  const dim = (i: number): number =>
    isWide ? Number(view.getBigInt64(16 + 8 * i, little)) : view.getInt16(40 + 2 * i, little);
  const code = view.getInt16(isWide ? 12 : 70, little);
  const dtype = TYPES.get(code);
  if (!dtype) {
    const name = code === 128 || code === 2304 ? 'RGB voxels' : `data type ${code}`;
    throw badFile(`NIfTI with ${name} is not supported. Convert it to a plain number type.`);
  }
  const shape = Array.from({ length: dim(0) <= 7 ? dim(0) : 0 }, (_, axis) => dim(axis + 1));
  const offset = isWide ? Number(view.getBigInt64(168, little)) : view.getFloat32(108, little);
  if (shape.length === 0 || shape.some((length) => length < 1) || !Number.isInteger(offset)) {
    throw badFile('Its NIfTI header is malformed. Save it again.');
  }
  const unit = MILLIMETRES[(isWide ? view.getInt32(500, little) : head[123]) & 3];
  const [slope, intercept] = [real(112, 176), real(116, 184) || 0];
  const isScaled = Number.isFinite(slope) && slope !== 0 && (slope !== 1 || intercept !== 0);
  return {
    ...{ dtype, shape, bigEndian: !little, fortranOrder: true },
    dataStart: Math.max(offset, size + 4),
    spacing: shape.slice(0, 3).map((_, i) => Math.abs(real(80 + 4 * i, 112 + 8 * i)) * unit),
    scale: isScaled && !dtype.startsWith('complex') ? { slope, intercept } : null,
  };
}

/** Unpacks a .nii or .nii.gz file, and checks that all its voxels are there. */
export function openNifti(bytes: Uint8Array): Nifti {
  const header = parseHeader(isGzip(bytes) ? gunzipHead(bytes) : bytes);
  const count = elementCount(header.shape);
  checkLimit('sampleBytes', count * (header.scale ? 8 : itemSize(header.dtype)));
  const end = header.dataStart + count * itemSize(header.dtype);
  const file = isGzip(bytes) ? gunzipPromised(bytes, end) : bytes;
  if (file.length < end) throw badFile('The volume is cut short. Copy it again.');
  return { ...header, file };
}

/** The voxels as NiBabel gives them: axes x, y, z, t, and float64 where the header scales them. */
export function decodeNifti(bytes: Uint8Array): NdArray {
  const { file, scale, ...layout } = openNifti(bytes);
  const stored = readElements(file, layout);
  if (!scale) return stored;
  const data = toNumbers(stored);
  for (let i = 0; i < data.length; i++) data[i] = data[i] * scale.slope + scale.intercept;
  return { dtype: 'float64', shape: stored.shape, data };
}
