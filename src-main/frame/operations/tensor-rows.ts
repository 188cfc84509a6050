import { arrayFromBytes, bytesOf, type NdArray } from '../dtype.ts';
import { WinnowError } from '../errors.ts';
import { canonicalJson } from '../json.ts';
import { listSegment, type TensorColumn, type TensorInfo } from '../tensor.ts';
import { allPositions, type Positions } from '../vector.ts';

/** Whether all of `rows` hold the same tensor, byte for byte. */
export function sameTensors(tensor: TensorColumn, rows: Positions): boolean {
  if (rows.length < 2) return true;
  const [form, first] = [canonicalJson(tensor.info(rows[0])), tensor.bytes(rows[0])];
  return rows.subarray(1).every((row) => {
    if (canonicalJson(tensor.info(row)) !== form) return false;
    const bytes = tensor.bytes(row);
    return !bytes || !first || Buffer.compare(bytes, first) === 0;
  });
}

function meanTensor(
  tensor: TensorColumn,
  rows: Positions,
): { info: TensorInfo; bytes: Uint8Array } {
  const { dtype, shape, data }: NdArray = tensor.take(rows).stack();
  if (dtype === 'float16' || data instanceof BigInt64Array || data instanceof BigUint64Array) {
    throw new WinnowError(
      'wrong-type',
      `Tensor "${tensor.name}" holds ${dtype}, which Winnow does not average. Keep one row's tensor.`,
    );
  }
  const size = data.length / rows.length;
  const totals = new Float64Array(size);
  for (let i = 0; i < data.length; i++) totals[i % size] += data[i];
  const isWhole = !/^(float|complex)/.test(dtype);
  const bytes = new Uint8Array(data.byteLength / rows.length);
  const result = arrayFromBytes(dtype, shape.slice(1), bytes).data as typeof data;
  totals.forEach((total, i) => {
    result[i] = isWhole ? Math.round(total / rows.length) : total / rows.length;
  });
  const info = { dtype, shape: shape.slice(1), encoding: null, byteLength: bytes.length };
  return { info, bytes: bytesOf(result) };
}

/** Gives each `target` row the mean of its `rows`, in the same type; whole numbers are rounded. */
export function withMeanTensors(
  tensor: TensorColumn,
  sets: readonly { target: number; rows: Positions }[],
): TensorColumn {
  const slots = tensor.slots?.slice() ?? allPositions(tensor.length);
  sets.forEach(({ target }, i) => (slots[target] = tensor.slotCount + i));
  const means = listSegment(sets.map(({ rows }) => meanTensor(tensor, rows)));
  return tensor.with({ segments: [...tensor.segments, means], slots });
}
