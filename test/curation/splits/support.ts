import { assignParts, type SplitTask } from '../../../src-main/curation/splits/assign.ts';
import { parseRatios } from '../../../src-main/curation/splits/settings.ts';
import { seededRandom } from '../../../src-main/frame/random.ts';
import type { Value } from '../../../src-main/frame/value.ts';
import { allPositions } from '../../../src-main/frame/vector.ts';
import { frameOf } from '../../support/project.ts';

export type Table = Record<string, Value[]>;

export const range = (length: number) => Array.from({ length }, (_, i) => i);

/** Splits a table, and names each row's part. */
export function split(table: Table, ratios: string, options: Partial<SplitTask> = {}) {
  const frame = frameOf(table);
  const task = { parts: parseRatios(ratios), rows: allPositions(frame.length), ...options };
  const result = assignParts(frame, task);
  const names = Array.from(result.partOfRow, (part) => (part < 0 ? null : result.parts[part].name));
  return { ...result, names, sizes: result.parts.map(({ count }) => count) };
}

/** Synthetic patients of very unequal size, each with one label out of three unequal ones. */
export function lumpyTable(groups: number, seed: number, largest = 60) {
  const random = seededRandom(seed);
  const table = { id: [] as string[], label: [] as string[], patient: [] as string[] };
  for (const group of range(groups)) {
    const [draw, size] = [random(), random()];
    for (let left = 1 + Math.floor(size * size * size * largest); left > 0; left--) {
      table.id.push(`s${table.id.length}`);
      table.label.push(draw < 0.6 ? 'common' : draw < 0.85 ? 'middling' : 'rare');
      table.patient.push(`p${group}`);
    }
  }
  return table;
}

/** The values of `keys` that occur in more than one part. */
export function spanning(keys: readonly Value[], parts: readonly Value[]): Value[] {
  const first = new Map<Value, Value>();
  const found = keys.filter((key, row) => {
    if (key === null || parts[row] === null) return false;
    if (!first.has(key)) first.set(key, parts[row]);
    return first.get(key) !== parts[row];
  });
  return [...new Set(found)];
}

/** The share of the rows that `isMember` picks which lie in `part`. */
export function shareIn(parts: readonly Value[], part: string, isMember: (row: number) => boolean) {
  const members = parts.filter((_, row) => isMember(row));
  return members.filter((name) => name === part).length / members.length;
}
