import { inflateRawSync } from 'node:zlib';
import dicomParser, { type DataSet } from 'dicom-parser';
import { elementCount, itemSize, type DType, type NdArray } from '../../frame/dtype.ts';
import { badFile, isFileFault, LIMITS } from '../limits.ts';
import { readElements, swapBytes } from '../npy/layout.ts';

const ROOT = '1.2.840.10008.1.2';
const [BIG_ENDIAN, DEFLATED] = [`${ROOT}.2`, `${ROOT}.1.99`];
const UNCOMPRESSED = [ROOT, `${ROOT}.1`, BIG_ENDIAN, DEFLATED];
const COMPRESSIONS: readonly [ending: RegExp, name: string][] = [
  [/^\.5$/, 'RLE Lossless'],
  [/^\.4\.8[01]$/, 'JPEG-LS'],
  [/^\.4\.(9[0-3]|20[1-3])$/, 'JPEG 2000'],
  [/^\.4\.(57|70)$/, 'JPEG Lossless'],
  [/^\.4\.5[01]$/, 'JPEG'],
  [/^\.4\.10\d/, 'video'],
];
const [PIXELS, FLOAT_PIXELS, DOUBLE_PIXELS] = ['x7fe00010', 'x7fe00008', 'x7fe00009'];

export interface Dicom {
  readonly data: DataSet;
  readonly dtype: DType;
  /** [rows, columns], with frames before and colours after where there are several. */
  readonly shape: number[];
  readonly frames: number;
  readonly pixelTag: string;
  readonly bigEndian: boolean;
}

function inflater(bytes: Uint8Array, position: number): Buffer {
  const maxOutputLength = LIMITS.sampleBytes.most - position;
  const rest = inflateRawSync(bytes.subarray(position), { maxOutputLength });
  return Buffer.concat([bytes.subarray(0, position), rest]);
}

function pixelType(data: DataSet, tag: string): DType {
  if (tag !== PIXELS) return tag === FLOAT_PIXELS ? 'float32' : 'float64';
  const bits = data.uint16('x00280100');
  if (bits === 8 || bits === 16 || bits === 32) {
    return data.uint16('x00280103') === 1 ? `int${bits}` : `uint${bits}`;
  }
  throw badFile(`DICOM with ${bits ?? 'no'} bits a pixel is not supported. Convert it to NIfTI.`);
}

function parse(bytes: Uint8Array): Dicom {
  const syntax = dicomParser.readPart10Header(bytes).string('x00020010') ?? '';
  if (!UNCOMPRESSED.includes(syntax)) {
    const name = COMPRESSIONS.find(([ending]) => ending.test(syntax.slice(ROOT.length)))?.[1];
    throw badFile(
      `DICOM with ${name ?? 'this'} compression (transfer syntax ${syntax.slice(0, 64)}) is not supported. ` +
        'Decompress it first, with gdcmconv --raw for example.',
    );
  }
  const data = dicomParser.parseDicom(bytes, { inflater });
  const pixelTag = [PIXELS, FLOAT_PIXELS, DOUBLE_PIXELS].find((tag) => tag in data.elements);
  if (!pixelTag)
    throw badFile('This DICOM file has no pixels: it is a report, a plan or an index.');
  const photometric = data.string('x00280004') ?? '';
  if (/^(PALETTE|YBR)/.test(photometric)) {
    throw badFile(`DICOM in ${photometric.slice(0, 16)} is not supported. Convert it to RGB.`);
  }
  const short = (tag: string): number =>
    (data.elements[tag]?.length === 2 && data.uint16(tag)) || 0;
  const isWhole = Object.values(data.elements).every(
    ({ dataOffset, length }) => dataOffset + length <= data.byteArray.length,
  );
  if (!isWhole) throw badFile('The DICOM file is cut short. Copy it again.');
  const [frames, colours] = [data.intString('x00280008') || 1, short('x00280002') || 1];
  const shape = [short('x00280010'), short('x00280011')];
  if (frames !== 1) shape.unshift(frames);
  if (colours > 1) shape.push(colours);
  const dtype = pixelType(data, pixelTag);
  const size = elementCount(shape) * itemSize(dtype);
  if (size <= 0 || size > data.elements[pixelTag].length) {
    throw badFile('The DICOM file holds fewer pixels than its header promises. Copy it again.');
  }
  return { data, dtype, shape, frames, pixelTag, bigEndian: syntax === BIG_ENDIAN };
}

/** Parses a file, and checks that its pixels are uncompressed and all there. */
export function openDicom(bytes: Uint8Array): Dicom {
  try {
    return parse(bytes);
  } catch (error) {
    if (isFileFault(error)) throw error;
    // dicom-parser throws strings and bare objects.
    throw badFile('The DICOM file is cut short, damaged or lacks its header. Copy it again.');
  }
}

/** Colour planes, one after another in each frame, as interleaved pixels. */
function interleave(array: NdArray, frames: number): NdArray {
  const [planes, data] = [array.data as Uint8Array, array.data.slice()];
  const colours = array.shape[array.shape.length - 1];
  const frameSize = planes.length / frames;
  for (let i = 0; i < planes.length; i++) {
    const inFrame = i % frameSize;
    const plane = (inFrame % colours) * (frameSize / colours);
    data[i] = planes[i - inFrame + plane + Math.floor(inFrame / colours)];
  }
  return { ...array, data };
}

/** The stored values, as pydicom's `pixel_array` gives them: not rescaled or windowed. */
export function decodeDicom(bytes: Uint8Array): NdArray {
  const { data, dtype, shape, frames, pixelTag, bigEndian } = openDicom(bytes);
  const { dataOffset, length, vr } = data.elements[pixelTag];
  let stored: Uint8Array = data.byteArray.subarray(dataOffset, dataOffset + length);
  if (bigEndian && itemSize(dtype) === 1 && vr === 'OW' && length % 2 === 0) {
    swapBytes((stored = new Uint8Array(stored)), 2);
  }
  const array = readElements(stored, {
    dtype,
    shape,
    dataStart: 0,
    bigEndian,
    fortranOrder: false,
  });
  const used = pixelTag === PIXELS ? (data.uint16('x00280101') ?? 0) : 0;
  if (used > 0 && used < 8 * itemSize(dtype)) {
    // The bits above those in use may hold anything, such as an overlay.
    const [values, spare] = [array.data as Int32Array, 32 - used];
    const isSigned = dtype.startsWith('int');
    for (let i = 0; i < values.length; i++) {
      values[i] = isSigned ? (values[i] << spare) >> spare : (values[i] << spare) >>> spare;
    }
  }
  const isPlanar = shape.length > (frames > 1 ? 3 : 2) && data.uint16('x00280006') === 1;
  return isPlanar ? interleave(array, frames) : array;
}
