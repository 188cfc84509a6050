import type { Column } from '../../frame/column.ts';
import { elementCount } from '../../frame/dtype.ts';
import { roleColumn, type Frame } from '../../frame/frame.ts';
import { includedMask } from '../../frame/marks.ts';
import { valueKey } from '../../frame/value.ts';
import { mainTensor } from './exact.ts';
import { pictureLayout } from './sketch.ts';

/** Whether the rows hold more than one value. A missing value disagrees with none. */
export function differIn(column: Column | undefined, rows: readonly number[]): boolean {
  let first: string | undefined;
  return rows.some((row) => {
    const value = column?.get(row) ?? null;
    return value !== null && (first ??= valueKey(value)) !== valueKey(value);
  });
}

/**
 * Gives the member of a group to keep. Each test breaks the ties of the one before: not excluded,
 * preferred, labelled, most pixels, in colour, largest file, imported first.
 */
export function bestChooser(
  frame: Frame,
  isPreferred: (row: number) => boolean = () => false,
): (rows: readonly number[]) => number {
  const [tensor, labels] = [mainTensor(frame), roleColumn(frame, 'label')];
  const included = includedMask(frame);
  const meritsOf = (row: number): number[] => {
    const { shape = [], byteLength = 0 } = tensor?.info(row) ?? {};
    const layout = pictureLayout(shape);
    return [
      included[row],
      Number(isPreferred(row)),
      Number((labels?.get(row) ?? null) !== null),
      layout ? layout.height * layout.width : elementCount(shape),
      Math.min(3, layout?.channels ?? 0),
      byteLength,
      -row,
    ];
  };
  return (rows) =>
    rows.reduce((best, row) => {
      const held = meritsOf(best);
      const lead = meritsOf(row)
        .map((merit, index) => merit - held[index])
        .find((difference) => difference !== 0);
      return (lead ?? 0) > 0 ? row : best;
    });
}
