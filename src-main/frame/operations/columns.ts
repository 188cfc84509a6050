import { Cells, type Column } from '../column.ts';
import { WinnowError } from '../errors.ts';
import { derive, findColumn, getColumn, withColumn, type Frame } from '../frame.ts';
import type { Vector } from '../vector.ts';

function requireName(name: string): void {
  if (name.trim() === '') throw new WinnowError('usage', "A column's name cannot be blank.");
}

/** All names change at once, so two columns can swap theirs. Roles follow. */
export function renameColumns(frame: Frame, names: ReadonlyMap<string, string>): Frame {
  for (const [from, to] of names) {
    getColumn(frame, from);
    requireName(to);
  }
  const follow = (name: string | null): string | null => name && (names.get(name) ?? name);
  return derive('rename', [frame], {
    columns: frame.columns.map((column) => {
      const name = names.get(column.name);
      return name === undefined ? column : { name, cells: column.cells, from: [column] };
    }),
    roles: { id: follow(frame.roles.id), label: follow(frame.roles.label) },
  });
}

/** Only these columns, in this order. Tensors stay. */
export function pickColumns(frame: Frame, names: readonly string[]): Frame {
  return derive('pick', [frame], { columns: names.map((name) => getColumn(frame, name)) });
}

export function dropColumns(frame: Frame, names: readonly string[]): Frame {
  const dropped = new Set(names.map((name) => getColumn(frame, name)));
  return derive('drop', [frame], { columns: frame.columns.filter((c) => !dropped.has(c)) });
}

/**
 * Sets a column to values computed from `inputs`, whose sources and shared attributes it takes.
 * A column that is replaced keeps its history, and its own sources stay on record.
 */
export function withComputed(
  frame: Frame,
  name: string,
  { vector, inputs }: { vector: Vector; inputs: readonly Column[] },
  operation = 'compute',
): Frame {
  requireName(name);
  const [old, cells] = [findColumn(frame, name), Cells.of(vector)];
  if (!old) return withColumn(frame, { name, cells, from: inputs, computed: true }, operation);
  const others = inputs.filter((input) => input !== old);
  const read = [...new Set([...old.provenance.inputs, ...others.map((input) => input.name)])];
  const continued = old.with({ provenance: { ...old.provenance, inputs: read } });
  const sourcesOnly = others.map((input) =>
    input.with({ attrs: {}, provenance: { ...input.provenance, operations: [], inputs: [] } }),
  );
  return withColumn(frame, { name, cells, from: [continued, ...sourcesOnly] }, operation);
}
