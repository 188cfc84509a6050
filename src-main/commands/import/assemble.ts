import { Column, type ColumnSource } from '../../frame/column.ts';
import { derive, findColumn, type Frame, type Roles } from '../../frame/frame.ts';
import { valueToText } from '../../frame/value.ts';
import type { Vector } from '../../frame/vector.ts';

export function madeColumn(name: string, vector: Vector, sources: ColumnSource[]): Column {
  return Column.of(name, vector, { provenance: { sources, operations: ['import'], inputs: [] } });
}

/** What an import worked out for itself from arrays or files. */
export type Made = Pick<Frame, 'length' | 'columns' | 'tensors' | 'marks'>;

function freeName(wanted: string, taken: readonly { name: string }[]): string {
  let name = wanted;
  for (let n = 2; taken.some((item) => item.name === name); n++) name = `${wanted}_${n}`;
  return name;
}

/** True if `column` says nothing that `other` does not. */
function addsNothing(column: Column, other: Column): boolean {
  for (let row = 0; row < column.length; row++) {
    const value = column.get(row);
    if (value !== null && valueToText(value) !== valueToText(other.get(row))) return false;
  }
  return true;
}

/** Where the import and a table both have a column: which gives way, and its other name. */
export type NameClash = (name: string) => { yields: 'made' | 'table'; as: string };

/** One frame of what an import made and, row for row, a table. */
export function assemble(made: Made, table: Frame | null, clash: NameClash): Frame {
  const warnings: string[] = [];
  const columns = [...(table?.columns ?? [])];
  for (const column of made.columns) {
    const rival = findColumn({ columns }, column.name);
    if (rival && addsNothing(column, rival)) continue;
    if (!rival) {
      columns.splice(column.name === 'id' ? 0 : columns.length, 0, column);
      continue;
    }
    const { yields, as } = clash(column.name);
    const name = freeName(as, [...columns, ...made.columns]);
    if (yields === 'table') columns[columns.indexOf(rival)] = rival.with({ name });
    columns.push(yields === 'made' ? column.with({ name }) : column);
    const whose = yields === 'table' ? "the table's" : 'the one from the files';
    warnings.push(`Two columns named "${column.name}" differ, so ${whose} is "${name}".`);
  }
  const tensors = [...made.tensors];
  for (const tensor of table?.tensors ?? []) {
    tensors.push(tensor.with({ name: freeName(tensor.name, tensors) }));
  }
  const marks = [...(table?.marks ?? []), ...made.marks];
  const { length } = made;
  return derive('import', table ? [table] : [], { length, columns, tensors, marks, warnings });
}

/** The roles that a file brought, or else columns called id and label in any case. */
export function defaultRoles({ columns, roles }: Frame): Roles {
  const named = (role: string): string | null =>
    (findColumn({ columns }, role) ?? columns.find(({ name }) => name.toLowerCase() === role))
      ?.name ?? null;
  return { id: roles.id ?? named('id'), label: roles.label ?? named('label') };
}
