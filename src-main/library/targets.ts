import { classAt, planTarget, type Target } from '../commands/export/target.ts';
import type { NdArray } from '../frame/dtype.ts';
import { WinnowError } from '../frame/errors.ts';
import { getTensor, roleColumn } from '../frame/frame.ts';
import { valueAt } from '../frame/vector.ts';
import type { Held } from './held.ts';

/** Planned as an export plans it, so that both number the classes alike. */
export function targetOf({ frame, allLabels }: Held): Target {
  return planTarget(frame, allLabels?.vector);
}

export function oneHotOf(held: Held): NdArray {
  const { classes, codes, positions } = targetOf(held);
  const { length } = held.frame;
  if (classes.length === 0) {
    throw new WinnowError(
      'no-label',
      'One-hot targets need classes. Give the label role to a column of text, integers or lists.',
    );
  }
  const data = new Uint8Array(length * classes.length);
  codes.forEach((code, row) => {
    for (const position of positions[code] ?? []) data[row * classes.length + position] = 1;
  });
  return { dtype: 'uint8', shape: [length, classes.length], data };
}

export function targetsOf(held: Held): NdArray {
  const [{ frame }, target] = [held, targetOf(held)];
  const [label, shape, rows] = [
    roleColumn(frame, 'label'),
    [frame.length],
    { length: frame.length },
  ];
  if (target.kind === 'tensor') return getTensor(frame, 'y').stack();
  if (!label) {
    const remedy = "Give a column the label role, as in withRoles({ label: 'species' }).";
    throw new WinnowError('no-label', `These samples have no targets. ${remedy}`);
  }
  if (target.kind === 'classes') return oneHotOf(held);
  if (target.kind === 'class') {
    const data = Int32Array.from(rows, (_, row) => classAt(target, row));
    return { dtype: 'int32', shape, data };
  }
  const data = Float64Array.from(rows, (_, row) => Number(valueAt(label.vector, row) ?? NaN));
  return { dtype: 'float64', shape, data };
}
