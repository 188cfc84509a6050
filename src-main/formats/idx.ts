import { itemSize, type DType } from '../frame/dtype.ts';
import { badFile } from './limits.ts';
import { checkArraySize, type ArrayHeader } from './npy/header.ts';

const TYPES = new Map<number, DType>([
  [0x08, 'uint8'],
  [0x09, 'int8'],
  [0x0b, 'int16'],
  [0x0c, 'int32'],
  [0x0d, 'float32'],
  [0x0e, 'float64'],
]);

export function isIdx(head: Uint8Array): boolean {
  return head[0] === 0 && head[1] === 0 && TYPES.has(head[2]) && head[3] > 0;
}

/** The format of MNIST: a type, a rank and the sizes, then big-endian elements in C order. */
export function parseIdxHeader(head: Buffer, fileSize: number): ArrayHeader {
  const dtype = TYPES.get(head[2]);
  if (!dtype || !isIdx(head)) throw badFile('It is not an IDX file. Download it again.');
  const dataStart = 4 + 4 * head[3];
  if (head.length < dataStart) throw badFile('It is cut short inside its header. Copy it again.');
  const shape = Array.from({ length: head[3] }, (_, axis) => head.readUInt32BE(4 + 4 * axis));
  const itemBytes = itemSize(dtype);
  const header = { dtype, itemBytes, shape, bigEndian: true, fortranOrder: false, dataStart };
  checkArraySize(header, fileSize);
  return header;
}
