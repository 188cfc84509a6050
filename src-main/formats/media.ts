import { elementCount } from '../frame/dtype.ts';
import type { TensorInfo, TensorKind } from '../frame/tensor.ts';
import type { Value } from '../frame/value.ts';
import { decoders } from './decoder/pool.ts';
import type { Slice } from './dicom/series.ts';
import { extensionOf } from './folder/entry.ts';
import { gunzipHead, isGzip } from './gzip.ts';
import { badFile } from './limits.ts';
import { isNifti, openNifti } from './nifti.ts';
import { isNpy, parseNpyHeader } from './npy/header.ts';
import { numericType } from './npy/read.ts';
import { pictureEncoding } from './pictures/sniff.ts';
import { isWav, parseWavHeader } from './wav.ts';

/** What an original file gives away about people. */
export type PrivateFields = 'location' | 'patient';

/** One sample's file, checked to be whole. */
export interface Media {
  readonly kind: TensorKind;
  readonly info: TensorInfo;
  /** Values for the columns that this format makes. */
  readonly facts: Readonly<Record<string, Value | undefined>>;
  readonly privateFields?: PrivateFields;
  /** Pictures: the small RGB copy, and whether there are pages or frames after the first. */
  readonly small?: Uint8Array;
  readonly hasMorePages?: boolean;
  readonly slice?: Slice | null;
}

/** Enough of a file's start to tell its format. */
export const HEAD_BYTES = 1024;

const EXTENSIONS: readonly [TensorKind, RegExp][] = [
  ['picture', /^(jpe?g|jpe|jfif|png|gif|webp|tiff?|avif|bmp|dib|p[bgpn]m)$/],
  ['picture', /^(hei[cf]|svg|jp2|jxl|exr|psd|cr[23]|nef|arw|dng)$/],
  ['sound', /^(wave?|mp3|flac|ogg|opus|m4a|aac|aiff?|wma)$/],
  ['volume', /^(nii|dcm|dicom|ima|mh[ad]|nrrd|hdr|mgz)$/],
  ['array', /^npy$/],
];
const READABLE =
  /^(jpe?g|jpe|jfif|png|gif|webp|tiff?|avif|bmp|dib|p[bgpn]m|wave?|nii|dcm|dicom|ima|npy)$/;
const CONVERT_TO = { picture: 'JPEG or PNG', sound: 'WAV', volume: 'NIfTI', array: 'npy' };

/** What a file's name promises, in a format that Winnow reads or not. */
export function kindByName(path: string): TensorKind | null {
  const extension = extensionOf(path);
  return EXTENSIONS.find(([, pattern]) => pattern.test(extension))?.[0] ?? null;
}

function isDicom(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(128, 132)) === 'DICM';
}

export function kindByContent(head: Uint8Array): TensorKind | null {
  // A DICOM file may open with a TIFF header.
  if (isDicom(head)) return 'volume';
  if (pictureEncoding(head)) return 'picture';
  if (isWav(head)) return 'sound';
  if (isNpy(head)) return 'array';
  return isNifti(isGzip(head) ? gunzipHead(head) : head) ? 'volume' : null;
}

async function inspectPicture(bytes: Uint8Array): Promise<Media> {
  const { encoding, dtype, shape, pages, camera, small } = await decoders.run(
    'inspect',
    bytes,
    null,
  );
  return {
    kind: 'picture',
    info: { dtype, shape, encoding, byteLength: bytes.length },
    facts: {
      width: shape[1],
      height: shape[0],
      camera_make: camera.make,
      camera_model: camera.model,
      date_taken: camera.taken === undefined ? undefined : new Date(camera.taken),
    },
    privateFields: camera.hasLocation ? 'location' : undefined,
    small,
    hasMorePages: pages > 1,
  };
}

function inspectSound(bytes: Uint8Array): Media {
  const { dtype, shape, rate, channels } = parseWavHeader(bytes);
  return {
    kind: 'sound',
    info: { dtype, shape, encoding: 'wav', byteLength: bytes.length },
    facts: { duration: shape[0] / rate, sample_rate: rate, channels },
  };
}

function inspectNifti(bytes: Uint8Array): Media {
  const { dtype, shape, scale, spacing } = openNifti(bytes);
  const encoding = isGzip(bytes) ? 'nii.gz' : 'nii';
  // The header holds 32-bit floats, in which 2.2 reads as 2.2000000477.
  const [x, y, z] = spacing.map((size) => Number(size.toPrecision(7)));
  return {
    kind: 'volume',
    info: {
      dtype: scale ? 'float64' : dtype,
      shape: [...shape],
      encoding,
      byteLength: bytes.length,
    },
    facts: { spacing_x: x, spacing_y: y, spacing_z: z },
  };
}

async function inspectDicom(bytes: Uint8Array): Promise<Media> {
  const [{ openDicom }, { dicomFields, hasPatientFields }, { sliceOf }] = await Promise.all([
    import('./dicom/read.ts'),
    import('./dicom/fields.ts'),
    import('./dicom/series.ts'),
  ]);
  const dicom = openDicom(bytes);
  const { data, dtype, shape, frames } = dicom;
  return {
    kind: 'volume',
    info: { dtype, shape, encoding: 'dcm', byteLength: bytes.length },
    facts: { slices: frames, ...dicomFields(data) },
    privateFields: hasPatientFields(data) ? 'patient' : undefined,
    slice: sliceOf(dicom),
  };
}

function inspectNpy(bytes: Uint8Array): Media {
  const header = parseNpyHeader(
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    bytes.length,
  );
  const [dtype, shape] = [numericType(header), [...header.shape]];
  if (elementCount(shape) === 0) throw badFile(`Its shape (${shape.join(', ')}) holds no values.`);
  return {
    kind: 'array',
    info: { dtype, shape, encoding: 'npy', byteLength: bytes.length },
    facts: {},
  };
}

function unreadable(bytes: Uint8Array, name: string): Error {
  if (bytes.length === 0) return badFile('The file is empty. Copy it again.');
  const [kind, extension] = [kindByName(name), extensionOf(name)];
  if (kind && !READABLE.test(extension)) {
    return badFile(
      `The ${extension.toUpperCase()} format is not supported. Convert it to ${CONVERT_TO[kind]}.`,
    );
  }
  const wanted = kind === 'array' ? 'NumPy array' : (kind ?? 'picture, sound or volume');
  return badFile(`Its content is not a ${wanted} that Winnow reads. Copy or save it again.`);
}

/**
 * Describes a picture, sound, volume or npy file by its content; `name` only words a refusal.
 * Throws an error for which `isFileFault` holds if the file cannot be used.
 */
export async function inspectMedia(bytes: Uint8Array, name = ''): Promise<Media> {
  switch (kindByContent(bytes)) {
    case 'picture':
      return inspectPicture(bytes);
    case 'sound':
      return inspectSound(bytes);
    case 'volume':
      return isDicom(bytes) ? inspectDicom(bytes) : inspectNifti(bytes);
    case 'array':
      return inspectNpy(bytes);
    case null:
      throw unreadable(bytes, name);
  }
}
