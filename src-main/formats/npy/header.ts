import { DTYPES, elementCount, itemSize, type DType } from '../../frame/dtype.ts';
import { badFile, checkLimit } from '../limits.ts';

/** Arrays that can only become a column: UTF-32 text, byte strings and NumPy's datetime64. */
export type CellType = 'unicode' | 'bytes' | 'datetime';

export interface ArrayHeader {
  readonly dtype: DType | CellType;
  readonly itemBytes: number;
  readonly shape: readonly number[];
  readonly bigEndian: boolean;
  readonly fortranOrder: boolean;
  /** Where the elements begin. */
  readonly dataStart: number;
  /** For datetime64: 'D', 's', 'ns'… */
  readonly unit?: string;
}

const MAGIC = Buffer.from('\x93NUMPY', 'latin1');

export function isNpy(head: Uint8Array): boolean {
  return MAGIC.equals(head.subarray(0, MAGIC.length));
}

function typeCode(dtype: DType): string {
  return `${dtype[0]}${itemSize(dtype)}`;
}

/** What precedes the elements in an npy file, byte for byte as `numpy.save` writes it. */
export function npyHeader(dtype: DType, shape: readonly number[]): Uint8Array {
  const descr = `${itemSize(dtype) === 1 ? '|' : '<'}${typeCode(dtype)}`;
  const axes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  // NumPy leaves room for the first axis to grow to 21 digits, then aligns to 64 bytes.
  const room = ' '.repeat(shape.length > 0 ? 21 - String(shape[0]).length : 0);
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${axes}), }${room}`;
  const text = `${fields}${' '.repeat(64 - ((fields.length + 11) % 64))}\n`;
  const prefix = Buffer.from([1, 0, text.length & 255, text.length >> 8]);
  return Buffer.concat([MAGIC, prefix, Buffer.from(text, 'latin1')]);
}

const malformed = (): Error => badFile('Its npy header is malformed. Save the array again.');

function parseType(descr: string): Pick<ArrayHeader, 'dtype' | 'itemBytes' | 'unit'> {
  const [, letter, digits, unit] = /^[<>|=]?([a-zA-Z?])(\d{0,7})(?:\[(\w+)\])?$/.exec(descr) ?? [];
  if (letter === 'O') {
    throw badFile(
      'It holds pickled Python objects, which Winnow never loads. Save it again with a plain type: ' +
        'np.save(path, array.astype(str)) for text, np.save(path, np.stack(array)) for arrays, ' +
        'or one npy file for each sample if their shapes differ.',
    );
  }
  const size = Number(digits);
  if (letter === 'U' && size > 0) return { dtype: 'unicode', itemBytes: 4 * size };
  if (letter === 'S' && size > 0) return { dtype: 'bytes', itemBytes: size };
  if (letter === 'M' && size === 8) return { dtype: 'datetime', itemBytes: 8, unit };
  const dtype = DTYPES.find((known) => typeCode(known) === `${letter}${digits}`);
  if (dtype) return { dtype, itemBytes: size };
  throw badFile(
    `Its element type ${JSON.stringify(descr.slice(0, 20))} is not supported. Convert it with astype, to float64 for example.`,
  );
}

/** `head` is the file's first bytes: all, or at least as many as the limit on headers allows. */
export function parseNpyHeader(head: Buffer, fileSize: number): ArrayHeader {
  if (!isNpy(head)) throw badFile('It is not an npy file. Save the array with numpy.save.');
  if (head.length < 12) throw badFile('It is cut short inside its header. Copy it again.');
  const version = head[6];
  if (version < 1 || version > 3) throw badFile(`Npy version ${version} is not supported.`);
  const [start, length] = version === 1 ? [10, head.readUInt16LE(8)] : [12, head.readUInt32LE(8)];
  checkLimit('headerBytes', length);
  const dataStart = start + length;
  if (dataStart > head.length) throw badFile('It is cut short inside its header. Copy it again.');
  const text = head.toString('latin1', start, dataStart).replace(/\s+/g, '').replaceAll('"', "'");
  if (text.includes("'descr':[")) {
    throw badFile(
      'It is a structured array, which is not supported. Save each field as its own array, or all as a table.',
    );
  }
  const descr = /'descr':'([^']*)'/.exec(text)?.[1];
  const order = /'fortran_order':(True|False)/.exec(text)?.[1];
  const axes = /'shape':\(([\d,L]*)\)/.exec(text)?.[1].replace(/L|,$/g, '');
  if (descr === undefined || !order || axes === undefined) throw malformed();
  const sizes = axes === '' ? [] : axes.split(',');
  if (sizes.some((size) => size === '' || size.length > 15)) throw malformed();
  const header = {
    ...parseType(descr),
    shape: sizes.map(Number),
    bigEndian: descr.startsWith('>'),
    fortranOrder: order === 'True',
    dataStart,
  };
  checkArraySize(header, fileSize);
  return header;
}

/** Refuses a header that promises more than `fileSize` holds, before anything is allocated. */
export function checkArraySize(header: ArrayHeader, fileSize: number): void {
  const { shape, itemBytes, dataStart } = header;
  checkLimit('rank', shape.length);
  const promised = elementCount(shape) * itemBytes;
  if (promised <= fileSize - dataStart) return;
  const [wanted, held] = [promised, fileSize - dataStart].map((n) => n.toLocaleString('en-US'));
  throw badFile(
    `It is cut short: its header promises ${wanted} bytes for shape (${shape.join(', ')}), ` +
      `but it holds ${held}. Copy or save it again.`,
  );
}
