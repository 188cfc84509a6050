import { arrayFromBytes, elementCount, itemSize, type NdArray } from '../frame/dtype.ts';
import { WinnowError } from '../frame/errors.ts';
import type { TensorColumn, TensorInfo } from '../frame/tensor.ts';
import { inOrder } from './decoder/in-order.ts';
import { decoders } from './decoder/pool.ts';
import type { Thumbnail } from './decoder/protocol.ts';
import { pixelsToArray, type PictureOptions } from './pictures/pixels.ts';
import { conformArray } from './pictures/resample.ts';
import { isPictureEncoding } from './pictures/sniff.ts';
import { decodeWav } from './wav.ts';

export { encodePng, hasPictureShape } from './pictures/png.ts';
export type { PictureOptions as DecodeOptions };

async function decodeOther(info: TensorInfo, bytes: Uint8Array): Promise<NdArray> {
  switch (info.encoding) {
    case null:
      return arrayFromBytes(info.dtype, info.shape, bytes);
    case 'wav':
      return decodeWav(bytes);
    case 'npy':
      return (await import('./npy/read.ts')).decodeNpy(bytes);
    case 'nii':
    case 'nii.gz':
      return (await import('./nifti.ts')).decodeNifti(bytes);
    case 'dcm':
      return (await import('./dicom/read.ts')).decodeDicom(bytes);
    default:
      throw new WinnowError('bad-file', `Winnow cannot decode "${info.encoding}". Update Winnow.`);
  }
}

/** The values of one stored tensor. Without options, they have `info`'s type and shape. */
export async function decodeTensor(
  info: TensorInfo,
  bytes: Uint8Array,
  options: PictureOptions = {},
): Promise<NdArray> {
  if (!isPictureEncoding(info.encoding))
    return conformArray(await decodeOther(info, bytes), options);
  return pixelsToArray(await decoders.run('decode', bytes, options));
}

/** `array` is null where a row has no tensor, or where `error` says why it cannot be read. */
export type DecodedRow = { row: number; array: NdArray | null; error?: WinnowError };

/** Decodes `rows` several at a time, in bounded memory, and yields them in order. */
export function decodeRows(
  tensor: TensorColumn,
  rows: ArrayLike<number>,
  options: PictureOptions = {},
): AsyncGenerator<DecodedRow> {
  const heldBytes = (index: number): number => {
    const info = tensor.info(rows[index]);
    const shape = options.resize ? [options.resize.width, options.resize.height, 4] : info?.shape;
    return info && shape ? info.byteLength + elementCount(shape) * itemSize(info.dtype) : 0;
  };
  return inOrder(rows.length, heldBytes, async (index): Promise<DecodedRow> => {
    const row = rows[index];
    try {
      const [info, bytes] = [tensor.info(row), tensor.bytes(row)];
      return { row, array: info && bytes && (await decodeTensor(info, bytes, options)) };
    } catch (error) {
      if (!(error instanceof WinnowError) || error.code === 'no-decoder') throw error;
      return { row, array: null, error };
    }
  });
}

/** An upright JPEG or PNG of a picture file, at most `side` pixels each way and never enlarged. */
export function pictureThumbnail(bytes: Uint8Array, side: number): Promise<Thumbnail> {
  return decoders.run('thumbnail', bytes, { side });
}
