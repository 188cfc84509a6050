import { badFile, checkLimit } from '../limits.ts';
import type { Pixels } from './pixels.ts';

const [HASH, NEWLINE, RETURN, SPACE, ZERO] = [35, 10, 13, 32, 48];

const cutShort = (): Error => badFile('The picture is cut short. Copy it again.');
const malformed = (): Error => badFile('The PGM, PPM or PBM file is malformed. Save it again.');

/** Reads the decimal numbers of a header or a plain-text body, past spaces and comments. */
class Numbers {
  readonly #bytes: Uint8Array;
  at = 2;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  next(mostDigits = 10): number {
    const bytes = this.#bytes;
    for (let inComment = false; ; this.at++) {
      if (this.at >= bytes.length) throw cutShort();
      const byte = bytes[this.at];
      inComment = byte === HASH || (inComment && byte !== NEWLINE && byte !== RETURN);
      if (!inComment && byte > SPACE) break;
    }
    const start = this.at;
    let value = 0;
    while (this.at - start < mostDigits && bytes[this.at] >= ZERO && bytes[this.at] <= ZERO + 9) {
      value = value * 10 + bytes[this.at++] - ZERO;
    }
    if (this.at === start) throw malformed();
    return value;
  }
}

/** PBM, PGM and PPM, binary or plain. Values are stretched to the full 8 or 16 bits. */
export function decodePnm(bytes: Uint8Array): Pixels {
  const variant = bytes[1] - ZERO;
  const [isPlain, isBitmap] = [variant <= 3, variant % 3 === 1];
  const numbers = new Numbers(bytes);
  const [width, height] = [numbers.next(), numbers.next()];
  const most = isBitmap ? 1 : numbers.next();
  if (width === 0 || height === 0 || most === 0 || most > 65535) throw malformed();
  checkLimit('pixels', width * height);
  const channels = variant % 3 === 0 ? 3 : 1;
  const [count, isWide, rowBytes] = [width * height * channels, most > 255, Math.ceil(width / 8)];
  const body = bytes.subarray(numbers.at + 1);
  const least = isPlain ? count : isBitmap ? rowBytes * height : count * (isWide ? 2 : 1);
  if (body.length < least) throw cutShort();
  if (!isPlain && most === 255) return { width, height, channels, data: body.subarray(0, count) };

  const valueAt = (i: number): number => {
    if (isPlain) return numbers.next(isBitmap ? 1 : 10);
    if (!isBitmap) return isWide ? (body[2 * i] << 8) | body[2 * i + 1] : body[i];
    const x = i % width;
    return (body[((i - x) / width) * rowBytes + (x >> 3)] >> (7 - (x & 7))) & 1;
  };
  const data = isWide ? new Uint16Array(count) : new Uint8Array(count);
  const full = isWide ? 65535 : 255;
  for (let i = 0; i < count; i++) {
    const value = Math.min(valueAt(i), most);
    // In a bitmap, 1 is ink.
    data[i] = Math.round(((isBitmap ? 1 - value : value) * full) / most);
  }
  return { width, height, channels, data };
}
