import type { Info } from '../../app/workspace.svelte.ts';

export type TableColumn = {
  name: string;
  type: string;
  left: number;
  width: number;
  isNumber: boolean;
};

const USUAL_WIDTH = 100;

const widthFor = (characters: number): number => Math.min(Math.ceil(28 + 7.4 * characters), 320);

/** A width for a column, from the longest of some of its values. */
export function fittingWidth(texts: readonly string[]): number {
  return widthFor(Math.max('missing'.length, ...texts.map((text) => text.length)));
}

/** Lays the columns out from `left`. One that was not resized fits its name and its first values. */
export function placeColumns(
  columns: Info['columns'],
  resized: ReadonlyMap<string, number>,
  fitted: ReadonlyMap<string, number>,
  left: number,
): TableColumn[] {
  let end = left;
  return columns.map(({ name, type }) => {
    const width =
      resized.get(name) ?? Math.max(fitted.get(name) ?? USUAL_WIDTH, widthFor(name.length + 2));
    end += width;
    return {
      name,
      type,
      left: end - width,
      width,
      isNumber: type === 'integer' || type === 'float',
    };
  });
}
