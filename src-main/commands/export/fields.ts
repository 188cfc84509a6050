import { describeField, type RecordField } from '../../formats/export/croissant.ts';
import type { Scalar } from '../../formats/table/field.ts';
import { uniqueNames } from '../../formats/table/header.ts';
import type { TableLayout } from '../../formats/table/layout.ts';
import { Column } from '../../frame/column.ts';
import { derive, type Frame } from '../../frame/frame.ts';
import { findMark, TAGS } from '../../frame/marks.ts';
import type { ColumnType } from '../../frame/value.ts';
import { codedVector, type CodedVector } from '../../frame/vector.ts';

/** The columns, then the tags under a name that no column has. */
export function flatColumns(frame: Frame): Column[] {
  const tags = findMark(frame, TAGS);
  if (!tags) return [...frame.columns];
  const names = uniqueNames(
    [...frame.columns, tags].map(({ name }, position) => ({ name, position })),
  );
  return [...frame.columns, tags.with({ name: names.at(-1) })];
}

/** An untagged sample gets an empty list, so that `'blurry' in tags` works on every row. */
export function withEmptyLists(tags: Column): Column {
  const { codes, dictionary } = tags.vector as CodedVector;
  const filled = codes.map((code) => (code < 0 ? dictionary.length : code));
  return Column.of(tags.name, codedVector('list', filled, [...dictionary, []]));
}

/** The column of the folders format that holds the paths of a tensor's files. */
export function pathField(stem: string): string {
  return stem === 'x' ? 'file_name' : `${stem}_path`;
}

/** Renames the columns that would be taken for, or overwritten by, a folder's files. */
export function freePathFields(
  frame: Frame,
  stems: readonly string[],
  warn: (warning: string) => void,
): Frame {
  const reserved = ['image', 'audio', ...stems.map(pathField)];
  const taken = new Set(frame.columns.map(({ name }) => name));
  const renamed = new Map<string | null, string>();
  for (const { name } of frame.columns) {
    if (!reserved.includes(name) && !/(^|_)file_names?$/.test(name)) continue;
    let free = `${name}_`;
    while (taken.has(free)) free += '_';
    taken.add(free);
    renamed.set(name, free);
    warn(
      `Column "${name}" is written as "${free}", since readers of this format reserve its name.`,
    );
  }
  const { id, label } = frame.roles;
  return derive('export', [frame], {
    columns: frame.columns.map((column) =>
      column.with({ name: renamed.get(column.name) ?? column.name }),
    ),
    roles: { id: renamed.get(id) ?? id, label: renamed.get(label) ?? label },
  });
}

function typeOfScalar(scalar: Scalar): ColumnType {
  if (scalar.startsWith('timestamp')) return 'date';
  if (scalar.startsWith('float')) return 'float';
  return scalar === 'bool' ? 'boolean' : scalar.includes('int') ? 'integer' : 'text';
}

/** The fields as Croissant describes them. It has no form for arrays that differ in shape. */
export function recordFields({ fields, description }: TableLayout, asText: boolean): RecordField[] {
  return fields.flatMap(({ name, leaves }): RecordField[] => {
    const column = description.columns.find((known) => known.name === name);
    const tensor = description.tensors.find(({ field }) => field === name);
    const positions = column?.classes ? ' A position in the list "classes" of manifest.json.' : '';
    const about = `${describeField(column?.attrs ?? tensor?.attrs ?? {})}${positions}`.trim();
    if (leaves.length > 1)
      return tensor?.form === 'files' && tensor.kind === 'picture'
        ? [{ name, type: 'picture', description: about }]
        : [];
    const [{ scalar, isList }] = leaves;
    const type = asText && isList ? 'text' : typeOfScalar(scalar);
    return [{ name, type, repeated: isList && !asText, description: about }];
  });
}
