import type { Info } from '../../app/workspace.svelte.ts';

export type TableColumn = {
  name: string;
  type: string;
  left: number;
  width: number;
  isNumber: boolean;
};

const USUAL_WIDTHS = new Map([
  ['text', 150],
  ['list', 180],
  ['date', 170],
  ['float', 110],
]);

/** Lays the columns out from `left`, each wide enough for its name unless it was resized. */
export function placeColumns(
  columns: Info['columns'],
  resized: ReadonlyMap<string, number>,
  left: number,
): TableColumn[] {
  let end = left;
  return columns.map(({ name, type }) => {
    const forName = Math.min(44 + 7 * name.length, 240);
    const width = resized.get(name) ?? Math.max(USUAL_WIDTHS.get(type) ?? 84, forName);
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
