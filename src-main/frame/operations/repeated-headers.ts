import type { Column } from '../column.ts';
import type { Frame } from '../frame.ts';
import { renameColumns } from './columns.ts';

const NUMBERED = /^(.+)\.([1-9]\d*)$/s;

/** The name that a file's header repeated, if the reader gave this column a numbered one for it. */
function repeatedName({ name, provenance }: Column): string | null {
  const base = NUMBERED.exec(name)?.[1];
  const isAsRead = provenance.inputs.length === 0 && !provenance.operations.includes('rename');
  return base && isAsRead && provenance.sources.some(({ column }) => column === base) ? base : null;
}

/** Which `base` of its header this is, from 1. The reader skipped numbers that real names had. */
function occurrence(frame: Frame, column: Column, base: string): number {
  const number = Number(column.name.slice(base.length + 1));
  const skipped = frame.columns.filter((other) => {
    const [, stem, digits] = NUMBERED.exec(other.name) ?? [];
    return stem === base && Number(digits) < number && repeatedName(other) === null;
  });
  return number + 1 - skipped.length;
}

/**
 * Renames columns so that the n-th `a` of each header has one name in all frames, and never the
 * name of a real `a.1`. Names that an earlier frame has given stay.
 */
export function matchRepeatedHeaders(frames: readonly Frame[]): {
  frames: readonly Frame[];
  warnings: string[];
} {
  if (frames.length < 2 || !frames.some(({ columns }) => columns.some(repeatedName))) {
    return { frames, warnings: [] };
  }
  const inUse = new Set(frames.flatMap(({ columns }) => columns.map(({ name }) => name)));
  const [names, given, warnings] = [new Map<string, string>(), new Set<string>(), [] as string[]];
  const nameOf = (frame: Frame, column: Column): string => {
    const base = repeatedName(column);
    const nth = base === null ? 1 : occurrence(frame, column, base);
    const identity = `${nth} ${base ?? column.name}`;
    const known = names.get(identity);
    if (known !== undefined) return known;
    let { name } = column;
    for (let n = 1; given.has(name) || (n > 1 && inUse.has(name)); n++) {
      name = `${base ?? column.name}.${n}`;
    }
    if (base !== null) {
      warnings.push(`A header repeats "${base}": number ${nth} of each file is column "${name}".`);
    } else if (name !== column.name) {
      warnings.push(`"${column.name}" stands for a repeated name, so the real one is "${name}".`);
    }
    names.set(identity, name);
    given.add(name);
    return name;
  };
  const renamed = frames.map((frame) => {
    const pairs = frame.columns.map((column) => [column.name, nameOf(frame, column)] as const);
    const changes = new Map(pairs.filter(([from, to]) => from !== to));
    if (changes.size === 0) return frame;
    const { roles } = renameColumns(frame, changes);
    const columns = frame.columns.map((column, i) => column.with({ name: pairs[i][1] }));
    return { ...frame, roles, columns };
  });
  return { frames: renamed, warnings };
}
