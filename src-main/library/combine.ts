import { Column } from '../frame/column.ts';
import { concatVectors } from '../frame/combine.ts';
import { concat as concatFrames } from '../frame/concat.ts';
import { roleColumn } from '../frame/frame.ts';
import { align as alignFrames } from '../frame/operations/ids.ts';
import { toFrame, type Frame, type JoinOptions } from './frame.ts';
import { afresh, heldBy } from './held.ts';

/** The rows of all frames in turn. Columns come in first-seen order; see `lineage.warnings`. */
export function concat(frames: readonly Frame[]): Frame {
  const inputs = frames.map(heldBy);
  const subsets = new Map([...inputs].reverse().flatMap((input) => [...input.subsets]));
  const result = afresh(concatFrames(inputs.map(({ frame }) => frame)), subsets);
  const label = roleColumn(result.frame, 'label');
  if (!label) return toFrame(result);
  const wider = new Set(
    inputs.flatMap(({ frame, allLabels }) =>
      allLabels && frame.roles.label === label.name ? [allLabels.vector] : [],
    ),
  );
  const allLabels = concatVectors([
    label.vector,
    ...[...wider].filter((v) => v.type === label.type),
  ]);
  return toFrame({ ...result, allLabels: Column.of(label.name, allLabels) });
}

/** The same as `frame.join(table, options)`. */
export function join(frame: Frame, table: Frame, options: JoinOptions): Frame {
  return frame.join(table, options);
}

/** Views of the rows whose ids both frames have, in the left one's order. Repeats are an error. */
export function align(left: Frame, right: Frame): [Frame, Frame] {
  const [a, b] = [heldBy(left), heldBy(right)];
  const [inLeft, inRight] = alignFrames(a.frame, b.frame);
  return [toFrame({ ...a, frame: inLeft }), toFrame({ ...b, frame: inRight })];
}
