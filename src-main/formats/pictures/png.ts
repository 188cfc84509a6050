import { crc32, deflateSync } from 'node:zlib';
import { bytesOf, type NdArray } from '../../frame/dtype.ts';
import { WinnowError } from '../../frame/errors.ts';
import { swapBytes } from '../npy/layout.ts';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** PNG's colour type for one to four channels. */
const COLOUR_TYPES = [0, 4, 2, 6];

function chunk(type: string, body: Uint8Array): Buffer {
  const bytes = Buffer.alloc(body.length + 12);
  bytes.writeUInt32BE(body.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(body, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), body.length + 8);
  return bytes;
}

/** True for [h, w] and [h, w, c] with at most four channels. */
export function hasPictureShape(shape: readonly number[]): boolean {
  const fits = shape.length === 2 || (shape.length === 3 && shape[2] <= 4);
  return fits && shape.every((size) => size > 0);
}

/** A lossless PNG of uint8 or uint16 pixels. It needs no decoder process. */
export function encodePng({ dtype, shape, data }: NdArray): Uint8Array {
  if ((dtype !== 'uint8' && dtype !== 'uint16') || !hasPictureShape(shape)) {
    throw new WinnowError(
      'not-a-picture',
      `A ${dtype} tensor of shape [${shape.join(', ')}] cannot be written as PNG. Choose a format that holds arrays.`,
    );
  }
  const [height, width, channels = 1] = shape;
  const bytes = dtype === 'uint16' ? bytesOf(data).slice() : bytesOf(data);
  swapBytes(bytes, data.BYTES_PER_ELEMENT);
  const rowBytes = bytes.length / height;
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let y = 0; y < height; y++) {
    rows.set(bytes.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  }
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  header.set([8 * data.BYTES_PER_ELEMENT, COLOUR_TYPES[channels - 1]], 8);
  const parts = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows))];
  return Buffer.concat([SIGNATURE, ...parts, chunk('IEND', new Uint8Array())]);
}
