import { badFile, checkLimit } from '../limits.ts';
import type { Pixels } from './pixels.ts';

const [PLAIN, RLE8, RLE4, BITFIELDS] = [0, 1, 2, 3];
const FILE_HEADER = 14;
const OS2_HEADER = 12;

const cutShort = (): Error => badFile('The picture is cut short. Copy it again.');

interface Bitmap {
  readonly file: Buffer;
  readonly body: Buffer;
  readonly headerSize: number;
  readonly width: number;
  readonly height: number;
  readonly bits: number;
  readonly compression: number;
  /** The stored row that holds row `y` from the top. */
  readonly storedRow: (y: number) => number;
  readonly rowBytes: number;
}

function parseHeader(file: Buffer): Bitmap {
  if (file.length < FILE_HEADER + OS2_HEADER) throw cutShort();
  const headerSize = file.readUInt32LE(FILE_HEADER);
  const isOs2 = headerSize === OS2_HEADER;
  if (file.length < FILE_HEADER + (isOs2 ? 0 : Math.max(40, headerSize))) throw cutShort();
  const width = isOs2 ? file.readUInt16LE(18) : file.readInt32LE(18);
  const signedHeight = isOs2 ? file.readUInt16LE(20) : file.readInt32LE(22);
  const bits = file.readUInt16LE(isOs2 ? 24 : 28);
  const compression = isOs2 ? PLAIN : file.readUInt32LE(30);
  const height = Math.abs(signedHeight);
  if (width <= 0 || height === 0) throw badFile('The BMP header is malformed. Save it again.');
  checkLimit('pixels', width * height);
  const depths = [[1, 2, 4, 8, 16, 24, 32], [8], [4], [16, 32]].at(compression);
  if (!depths?.includes(bits)) {
    throw badFile(
      `BMP with compression ${compression} and ${bits} bits a pixel is not supported. Save it as PNG.`,
    );
  }
  const body = file.subarray(file.readUInt32LE(10));
  const rowBytes = Math.ceil((width * bits) / 32) * 4;
  const needed = rowBytes * (height - 1) + Math.ceil((width * bits) / 8);
  if (compression !== RLE8 && compression !== RLE4 && body.length < needed) throw cutShort();
  const storedRow = (y: number): number => (signedHeight < 0 ? y : height - 1 - y);
  return { file, body, headerSize, width, height, bits, compression, storedRow, rowBytes };
}

/** Palette indices in stored row order. */
function unpackRuns({ body, width, height, bits }: Bitmap): Uint8Array {
  const indices = new Uint8Array(width * height);
  const nibble = (byte: number, i: number): number => (i % 2 === 0 ? byte >> 4 : byte & 15);
  for (let at = 0, x = 0, y = 0; y < height;) {
    if (at + 2 > body.length) throw cutShort();
    const [count, value] = [body[at++], body[at++]];
    if (count > 0) {
      for (let i = 0; i < count && x < width; i++)
        indices[y * width + x++] = bits === 8 ? value : nibble(value, i);
    } else if (value === 0) [x, y] = [0, y + 1];
    else if (value === 1) break;
    else if (value === 2) [x, y] = [x + body[at++], y + body[at++]];
    else {
      for (let i = 0; i < value && x < width; i++)
        indices[y * width + x++] = bits === 8 ? body[at + i] : nibble(body[at + (i >> 1)], i);
      at += Math.ceil((value * bits) / 16) * 2;
    }
  }
  return indices;
}

function decodeIndexed(bitmap: Bitmap): Pixels {
  const { file, body, headerSize, width, height, bits, rowBytes } = bitmap;
  const entryBytes = headerSize === OS2_HEADER ? 3 : 4;
  const table = file.subarray(FILE_HEADER + headerSize, file.readUInt32LE(10));
  const palette = new Uint8Array(256 * 3);
  for (let i = 0; i < 3 << bits; i++) {
    palette[i] = table.at(Math.floor(i / 3) * entryBytes + 2 - (i % 3)) ?? 0;
  }
  const channels = palette.every((value, i) => value === palette[i - (i % 3)]) ? 1 : 3;
  const runs = bitmap.compression === PLAIN ? null : unpackRuns(bitmap);
  const data = new Uint8Array(width * height * channels);
  for (let y = 0, to = 0; y < height; y++) {
    const row = bitmap.storedRow(y);
    for (let x = 0, bit = 0; x < width; x++, bit += bits) {
      const index = runs
        ? runs[row * width + x]
        : (body[row * rowBytes + (bit >>> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
      for (let channel = 0; channel < channels; channel++)
        data[to++] = palette[index * 3 + channel];
    }
  }
  return { width, height, channels, data };
}

function colourMasks({ file, headerSize, bits, compression }: Bitmap): number[] {
  if (compression !== BITFIELDS) return bits === 16 ? [0x7c00, 0x3e0, 31] : [0xff0000, 0xff00, 255];
  if (file.length < 66) throw cutShort();
  const alpha = headerSize >= 56 ? file.readUInt32LE(66) : 0;
  return [...[54, 58, 62].map((at) => file.readUInt32LE(at)), ...(alpha ? [alpha] : [])];
}

function decodeDirect(bitmap: Bitmap): Pixels {
  const { body, width, height, bits, rowBytes } = bitmap;
  const masks = colourMasks(bitmap);
  const [channels, size] = [masks.length === 4 ? 4 : 3, bits / 8] as const;
  const data = new Uint8Array(width * height * channels);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, at = bitmap.storedRow(y) * rowBytes; x < width; x++, at += size) {
      let word = 0;
      for (let byte = 0; byte < size; byte++) word |= body[at + byte] << (8 * byte);
      for (let c = 0; c < channels; c++) data[to++] = (((word & masks[c]) >>> 0) * 255) / masks[c];
    }
  }
  return { width, height, channels, data };
}

/** Windows and OS/2 bitmaps: palettes, run lengths and bit fields. */
export function decodeBmp(bytes: Uint8Array): Pixels {
  const bitmap = parseHeader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  return bitmap.bits <= 8 ? decodeIndexed(bitmap) : decodeDirect(bitmap);
}
