import { Cells, Column } from './column.ts';
import { concatVectors, isAllMissing } from './combine.ts';
import { WinnowError } from './errors.ts';
import { derive, findColumn, findTensor, type Frame, type MergedColumn } from './frame.ts';
import { matchRepeatedHeaders } from './operations/repeated-headers.ts';
import type { TensorColumn } from './tensor.ts';
import { missingVector, type Vector } from './vector.ts';

function namesInOrder(lists: readonly (readonly { name: string }[])[]): string[] {
  return [...new Set(lists.flatMap((list) => list.map(({ name }) => name)))];
}

function stackColumns(
  frames: readonly Frame[],
  found: readonly (Column | undefined)[],
): { from: Column[]; vector: Vector } {
  const from = found.filter((column) => column !== undefined);
  const parts = frames.map(
    (frame, i) => found[i]?.vector ?? missingVector(from[0].type, frame.length),
  );
  return { from, vector: concatVectors(parts) };
}

function stackTensors(frames: readonly Frame[], name: string, length: number): TensorColumn {
  const found = frames.map((frame) => findTensor(frame, name));
  const present = found.filter((tensor) => tensor !== undefined);
  const inOrder = found.every((tensor) => tensor?.slots === null);
  const slots = inOrder ? null : new Int32Array(length).fill(-1);
  let [row, base] = [0, 0];
  found.forEach((tensor, index) => {
    for (let i = 0; slots && tensor && i < tensor.length; i++) {
      const slot = tensor.slots ? tensor.slots[i] : i;
      if (slot >= 0) slots[row + i] = base + slot;
    }
    row += frames[index].length;
    base += tensor?.slotCount ?? 0;
  });
  const sources = present.flatMap((tensor) => tensor.sources);
  return present[0].with({
    sources: [...new Map(sources.map((source) => [source.sha256, source])).values()],
    segments: present.flatMap((tensor) => tensor.segments),
    slots,
  });
}

/** Rows of all frames in turn. Columns come in first-seen order; widened ones are reported. */
export function concat(inputs: readonly Frame[]): Frame {
  if (inputs.length === 0) throw new WinnowError('usage', 'Give at least one frame to concat.');
  const { frames, warnings } = matchRepeatedHeaders(inputs);
  const length = frames.reduce((sum, frame) => sum + frame.length, 0);
  const columns = namesInOrder(frames.map((frame) => frame.columns)).map((name): MergedColumn => {
    const { from, vector } = stackColumns(
      frames,
      frames.map((frame) => findColumn(frame, name)),
    );
    const types = new Set(from.filter((c) => !isAllMissing(c.vector)).map(({ type }) => type));
    if (types.size > 1) {
      warnings.push(
        `Column "${name}" holds ${[...types].join(' and ')} values, so it is now ${vector.type}.`,
      );
    }
    return { name, from, cells: Cells.of(vector) };
  });
  const marks = namesInOrder(frames.map((frame) => frame.marks)).map((name) => {
    const found = frames.map((frame) => findColumn({ columns: frame.marks }, name));
    const { from, vector } = stackColumns(frames, found);
    return new Column(from[0], Cells.of(vector));
  });
  const tensorNames = namesInOrder(frames.map((frame) => frame.tensors));
  const tensors = tensorNames.map((name) => stackTensors(frames, name, length));
  return derive('concat', frames, { length, columns, marks, tensors, warnings });
}
