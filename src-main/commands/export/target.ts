import { factorizeSorted } from '../../frame/factorize.ts';
import { findTensor, roleColumn, type Frame } from '../../frame/frame.ts';
import { compareNatural, isList, valueKey, type Value } from '../../frame/value.ts';
import type { Positions, Vector } from '../../frame/vector.ts';
import type { Manifest } from '../../formats/export/manifest.ts';

/** The label as a model takes it. */
export interface Target {
  readonly kind: Manifest['target'];
  /** One list for all parts. Empty when the label is a number or absent. */
  readonly classes: readonly Value[];
  /** Each row's code into `positions`; -1 for no label. */
  readonly codes: Int32Array;
  /** For each distinct label, its positions in `classes`: one, or any number for a list. */
  readonly positions: readonly (readonly number[])[];
}

function classesIn(label: Value): readonly Value[] {
  return isList(label) ? label.filter((item) => item !== null) : [label];
}

/** `classesFrom` may hold more labels than `frame` does, never fewer. */
export function planTarget(frame: Frame, classesFrom?: Vector): Target {
  const label = roleColumn(frame, 'label');
  const asTensor = findTensor(frame, 'y') ? 'tensor' : null;
  if (!label || label.type === 'float') {
    const kind = asTensor ?? (label ? 'number' : null);
    return { kind, classes: [], codes: new Int32Array(), positions: [] };
  }
  const { codes, values } = factorizeSorted(label.vector);
  const known = (classesFrom ? factorizeSorted(classesFrom).values : values).flatMap(classesIn);
  const classes = [...new Map(known.map((value) => [valueKey(value), value])).values()].sort(
    compareNatural,
  );
  const positionOf = new Map(classes.map((value, position) => [valueKey(value), position]));
  const positions = values.map((value) => [
    ...new Set(classesIn(value).flatMap((item) => positionOf.get(valueKey(item)) ?? [])),
  ]);
  const kind = asTensor ?? (label.type === 'list' ? 'classes' : 'class');
  return { kind, classes, codes, positions };
}

/** A row's one class, or -1. */
export function classAt({ codes, positions }: Target, row: number): number {
  return codes[row] >= 0 ? (positions[codes[row]][0] ?? -1) : -1;
}

export function countClasses({ classes, codes, positions }: Target, rows: Positions): number[] {
  const counts = classes.map(() => 0);
  if (classes.length === 0) return counts;
  const uses = new Int32Array(positions.length + 1);
  for (let i = 0; i < rows.length; i++) uses[codes[rows[i]] + 1]++;
  positions.forEach((ofLabel, code) => {
    for (const position of ofLabel) counts[position] += uses[code + 1];
  });
  return counts;
}
