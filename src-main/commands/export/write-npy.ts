import { npyHeader } from '../../formats/npy/header.ts';
import { bytesOf, elementCount, itemSize, type NdArray } from '../../frame/dtype.ts';
import { roleColumn } from '../../frame/frame.ts';
import { arrayInfo } from '../../frame/tensor.ts';
import type { NumberVector, Positions } from '../../frame/vector.ts';
import { convertedRows } from './convert.ts';
import type { ExportJob, Written } from './job.ts';
import type { ExportPlan } from './plan.ts';
import { classAt } from './target.ts';
import { stackedForm, type TensorPlan } from './tensor-plan.ts';
import { writeMetadata } from './write-tables.ts';

const BLOCK_BYTES = 1 << 22;

/** `rows` in runs that fill about one block. */
function* batches(rows: Positions, rowBytes: number): Generator<Positions> {
  const size = Math.ceil(BLOCK_BYTES / Math.max(1, rowBytes));
  for (let at = 0; at < rows.length; at += size) yield rows.subarray(at, at + size);
}

/** The array at the start of each axis of a larger one, with zeros after it. */
function padded({ dtype, shape, data }: NdArray, to: readonly number[]): Uint8Array {
  const [source, item] = [bytesOf(data), itemSize(dtype)];
  if (shape.join() === to.join()) return source;
  const result = new Uint8Array(elementCount(to) * item);
  const place = (axis: number, from: number, at: number): void => {
    if (axis === shape.length - 1) {
      result.set(
        source.subarray(from * shape[axis] * item, (from + 1) * shape[axis] * item),
        at * to[axis] * item,
      );
      return;
    }
    for (let i = 0; i < shape[axis]; i++)
      place(axis + 1, from * shape[axis] + i, at * to[axis] + i);
  };
  place(0, 0, 0);
  return result;
}

async function* tensorFile(
  { plan, advance }: ExportJob,
  item: TensorPlan,
  rows: Positions,
): AsyncGenerator<Uint8Array> {
  const { tensor, forms, conversion, absent } = item;
  const { dtype, shape } = stackedForm(plan.frame, item, plan.options.pad);
  const { byteLength } = arrayInfo(dtype, shape);
  yield npyHeader(dtype, [rows.length, ...shape]);
  if (conversion || absent > 0 || forms.length > 1 || forms[0].encoding !== null) {
    for await (const array of convertedRows(plan.frame, item, rows)) {
      yield array ? padded(array, shape) : new Uint8Array(byteLength);
      advance(1);
    }
    return;
  }
  const block = new Uint8Array(BLOCK_BYTES + byteLength);
  for (const batch of batches(rows, byteLength)) {
    for (let i = 0; i < batch.length; i++) {
      const place = tensor.locate(batch[i]);
      place?.segment.copy(place.index, 1, block, i * byteLength);
    }
    yield block.subarray(0, batch.length * byteLength);
    advance(batch.length);
  }
}

/** Each row's true shape before padding; zeros where it has no tensor. */
function* shapesFile(item: TensorPlan, rows: Positions): Generator<Uint8Array> {
  const { tensor, conversion, forms } = item;
  const rank = forms[0].shape.length;
  yield npyHeader('int64', [rows.length, rank]);
  for (const row of rows) {
    const stored = tensor.info(row)?.shape;
    const shape = forms[0].shape.map((size, axis) => {
      const isSet = axis < 2 ? conversion?.resize : conversion?.channels;
      return stored ? (isSet ? size : stored[axis]) : 0;
    });
    yield bytesOf(BigInt64Array.from(shape, BigInt));
  }
}

function* labelFile(
  { frame, target, options }: ExportPlan,
  rows: Positions,
): Generator<Uint8Array> {
  const label = roleColumn(frame, 'label');
  const width = target.classes.length;
  if (label?.type === 'float') {
    const { numbers } = label.vector as NumberVector;
    yield npyHeader('float64', [rows.length]);
    for (const batch of batches(rows, 8))
      yield bytesOf(
        Float64Array.from(batch, (row) => (Number.isNaN(numbers[row]) ? NaN : numbers[row])),
      );
  } else if (options.oneHot || label?.type === 'list') {
    yield npyHeader('float32', [rows.length, width]);
    for (const batch of batches(rows, 4 * width)) {
      const hot = new Float32Array(batch.length * width);
      batch.forEach((row, i) => {
        for (const position of target.positions[target.codes[row]] ?? [])
          hot[i * width + position] = 1;
      });
      yield bytesOf(hot);
    }
  } else {
    yield npyHeader('int64', [rows.length]);
    for (const batch of batches(rows, 8)) {
      const halves = new Int32Array(2 * batch.length);
      for (let i = 0; i < batch.length; i++) {
        halves[2 * i] = classAt(target, batch[i]);
        halves[2 * i + 1] = halves[2 * i] >> 31;
      }
      yield bytesOf(halves);
    }
  }
}

export async function writeNpy(job: ExportJob): Promise<Written> {
  const { plan, files } = job;
  for (const { folder, rows } of plan.parts) {
    for (const item of plan.tensors) {
      await files.write(`${folder}/${item.stem}.npy`, tensorFile(job, item, rows));
      if (plan.options.pad)
        await files.write(`${folder}/${item.stem}_shape.npy`, shapesFile(item, rows));
    }
    if (plan.frame.roles.label !== null) {
      const stem = plan.target.kind === 'tensor' ? 'label' : 'y';
      await files.write(`${folder}/${stem}.npy`, labelFile(plan, rows));
    }
  }
  return writeMetadata(job, ({ folder }) => `${folder}/metadata.parquet`);
}
