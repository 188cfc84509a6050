import { arrayFromBytes, itemSize, type DType, type NdArray } from '../frame/dtype.ts';
import { badFile } from './limits.ts';

const [PCM, FLOAT, A_LAW, MU_LAW, EXTENSIBLE] = [1, 3, 6, 7, 0xfffe];
const COMPRESSIONS = new Map([
  [2, 'Microsoft ADPCM'],
  [0x11, 'IMA ADPCM'],
  [0x31, 'GSM'],
  [0x55, 'MP3'],
]);

export interface WavHeader {
  readonly rate: number;
  readonly channels: number;
  readonly dtype: DType;
  /** [frames], or [frames, channels]. */
  readonly shape: number[];
  readonly format: number;
  readonly sampleBytes: number;
  readonly bigEndian: boolean;
  readonly dataStart: number;
}

const tagAt = (bytes: Uint8Array, at: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + 4));

export function isWav(head: Uint8Array): boolean {
  return ['RIFF', 'RIFX', 'RF64'].includes(tagAt(head, 0)) && tagAt(head, 8) === 'WAVE';
}

function sampleType(format: number, bytes: number): DType {
  if ((format === A_LAW || format === MU_LAW) && bytes === 1) return 'int16';
  if (format === FLOAT && (bytes === 4 || bytes === 8)) return bytes === 4 ? 'float32' : 'float64';
  if (format === PCM && Number.isInteger(bytes) && bytes >= 1 && bytes <= 8) {
    return bytes === 1 ? 'uint8' : bytes === 2 ? 'int16' : bytes <= 4 ? 'int32' : 'int64';
  }
  const feature = COMPRESSIONS.get(format) ?? `format ${format} with ${bytes * 8}-bit samples`;
  throw badFile(`WAV in ${feature} is not supported. Convert it to PCM.`);
}

export function parseWavHeader(bytes: Uint8Array): WavHeader {
  if (!isWav(bytes)) throw badFile('It is not a WAV file. Convert it to WAV.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = tagAt(bytes, 0) !== 'RIFX';
  let formatAt = 0;
  let longSize: number | null = null;
  for (let at = 12; at + 8 <= bytes.length;) {
    const [tag, start] = [tagAt(bytes, at), at + 8];
    let size = view.getUint32(at + 4, little);
    // A recorder that writes to a pipe cannot know the size, and leaves the largest.
    if (tag === 'data' && size === 0xffffffff) size = longSize ?? bytes.length - start;
    if (start + size > bytes.length) break;
    if (tag === 'ds64' && size >= 16) longSize = Number(view.getBigUint64(start + 8, true));
    if (tag === 'fmt ' && size >= 16) formatAt = start;
    if (tag === 'data' && formatAt > 0) return describe(view, formatAt, start, size, little);
    at = start + size + (size % 2);
  }
  throw badFile('The WAV file is cut short or has no sound in it. Copy it again.');
}

function describe(
  view: DataView,
  formatAt: number,
  dataStart: number,
  size: number,
  little: boolean,
): WavHeader {
  const field = (offset: number): number => view.getUint16(formatAt + offset, little);
  const [channels, frameBytes] = [field(2), field(12)];
  const rate = view.getUint32(formatAt + 4, little);
  if (channels === 0 || frameBytes === 0 || rate === 0) {
    throw badFile('The WAV header is malformed. Save the sound again.');
  }
  const hasSubformat = field(0) === EXTENSIBLE && view.getUint32(formatAt - 4, little) >= 40;
  const format = hasSubformat ? view.getUint32(formatAt + 24, little) : field(0);
  const [sampleBytes, frames] = [frameBytes / channels, Math.floor(size / frameBytes)];
  const dtype = sampleType(format, sampleBytes);
  const shape = channels === 1 ? [frames] : [frames, channels];
  return { rate, channels, dtype, shape, format, sampleBytes, bigEndian: !little, dataStart };
}

/** G.711's expansion of one byte. */
function expand(byte: number, format: number): number {
  const bits = format === MU_LAW ? ~byte & 255 : byte ^ 0x55;
  const [exponent, mantissa] = [(bits >> 4) & 7, bits & 15];
  if (format === MU_LAW)
    return ((((mantissa << 3) + 132) << exponent) - 132) * (bits & 128 ? -1 : 1);
  const size = exponent === 0 ? (mantissa << 4) + 8 : ((mantissa << 4) + 264) << (exponent - 1);
  return bits & 128 ? size : -size;
}

/** The samples as SciPy gives them: odd widths sit in the high bytes of the next wider integer. */
export function decodeWav(bytes: Uint8Array): NdArray {
  const { dtype, shape, channels, format, sampleBytes, bigEndian, dataStart } =
    parseWavHeader(bytes);
  const count = shape[0] * channels;
  const data = bytes.subarray(dataStart, dataStart + count * sampleBytes);
  if (format === A_LAW || format === MU_LAW) {
    return { dtype, shape, data: Int16Array.from(data, (byte) => expand(byte, format)) };
  }
  const width = itemSize(dtype);
  if (width === sampleBytes && !bigEndian)
    return arrayFromBytes(dtype, shape, new Uint8Array(data));
  const wide = new Uint8Array(count * width);
  for (let byte = 0; byte < sampleBytes; byte++) {
    const place = bigEndian ? width - 1 - byte : width - sampleBytes + byte;
    for (let i = 0; i < count; i++) wide[i * width + place] = data[i * sampleBytes + byte];
  }
  return arrayFromBytes(dtype, shape, wide);
}
