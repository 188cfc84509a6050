import { arrayFromBytes, itemSize, type DType } from '../../frame/dtype.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import type { Positions } from '../../frame/vector.ts';
import { npyHeader } from '../npy/header.ts';
import type { Entry, Field, LeafData, Scalar } from './field.ts';
import type { TensorMetadata } from './metadata.ts';

/** The name under which a row's file is written, or null for none. */
export type FileNamer = (tensor: TensorColumn, row: number) => string | null;

/** A complex number is written as its real and imaginary parts in turn. */
function scalarOf(dtype: DType): DType & Scalar {
  return dtype === 'complex64' ? 'float32' : dtype === 'complex128' ? 'float64' : dtype;
}

function presentRows(tensor: TensorColumn, rows: Positions): Uint8Array {
  const { slots } = tensor;
  return slots
    ? Uint8Array.from(rows, (row) => Number(slots[row] >= 0))
    : new Uint8Array(rows.length).fill(1);
}

function elements(tensor: TensorColumn, dtype: DType, rows: Positions): LeafData {
  const scalar = scalarOf(dtype);
  const size = itemSize(scalar);
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach(
    (row, i) => (offsets[i + 1] = offsets[i] + (tensor.info(row)?.byteLength ?? 0) / size),
  );
  const bytes = new Uint8Array(offsets[rows.length] * size);
  rows.forEach((row, i) => {
    const place = tensor.locate(row);
    place?.segment.copy(place.index, 1, bytes, offsets[i] * size);
  });
  return { scalars: { kind: 'elements', data: arrayFromBytes(scalar, [], bytes).data }, offsets };
}

function shapes(tensor: TensorColumn, rows: Positions): LeafData {
  const all = Array.from(rows, (row) => tensor.info(row)?.shape ?? []);
  const offsets = new Int32Array(rows.length + 1);
  all.forEach((shape, i) => (offsets[i + 1] = offsets[i] + shape.length));
  return { scalars: { kind: 'numbers', numbers: Float64Array.from(all.flat()) }, offsets };
}

function perRow(rows: Positions, entryOf: (row: number) => Entry | null): LeafData {
  const entries: Entry[] = [];
  const codes = rows.map((row) => {
    const entry = entryOf(row);
    return entry === null ? -1 : entries.push(entry) - 1;
  });
  return { scalars: { kind: 'coded', codes, entries } };
}

/** The original file. A plain array among files, or among arrays of another type, becomes npy. */
function fileOf(tensor: TensorColumn, row: number): Uint8Array | null {
  const [info, bytes] = [tensor.info(row), tensor.bytes(row)];
  if (!info || !bytes || info.encoding !== null) return bytes;
  return Buffer.concat([npyHeader(info.dtype, info.shape), bytes]);
}

export function tensorField(
  name: string,
  tensor: TensorColumn,
  fileName: FileNamer,
): { field: Field; metadata: TensorMetadata } {
  const { dtype, shape, encoded } = tensor.summary();
  const isFixed = shape !== null && !shape.includes(null);
  const form = encoded || dtype === null ? 'files' : isFixed ? 'fixed' : 'ragged';
  const { kind, attrs } = tensor;
  const sources = [...tensor.sources];
  const metadata = {
    name: tensor.name,
    field: name,
    kind,
    form,
    dtype,
    shape,
    attrs,
    sources,
  } as const;
  const make = (leaves: Field['leaves'], read: (rows: Positions) => LeafData[]): Field => ({
    name,
    leaves,
    weigh: (row) => tensor.info(row)?.byteLength ?? 0,
    read: (rows) => ({ present: presentRows(tensor, rows), leaves: read(rows) }),
  });
  if (encoded || dtype === null) {
    const field = make(
      [
        { name: 'bytes', scalar: 'binary', isList: false },
        { name: 'path', scalar: 'string', isList: false },
      ],
      (rows) => [
        perRow(rows, (row) => fileOf(tensor, row)),
        perRow(rows, (row) => tensor.info(row) && fileName(tensor, row)),
      ],
    );
    return { field, metadata };
  }
  const data = { name: 'data', scalar: scalarOf(dtype), isList: true };
  if (!isFixed) {
    const leaves = [data, { name: 'shape', scalar: 'int64', isList: true } as const];
    return {
      field: make(leaves, (rows) => [elements(tensor, dtype, rows), shapes(tensor, rows)]),
      metadata,
    };
  }
  const first = tensor.length > 0 && !tensor.slots?.includes(-1) ? tensor.info(0) : null;
  const size = first?.byteLength ? first.byteLength / itemSize(data.scalar) : undefined;
  return { field: make([{ ...data, size }], (rows) => [elements(tensor, dtype, rows)]), metadata };
}
