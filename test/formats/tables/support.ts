import { readTableFrame, type TableOptions } from '../../../src-main/commands/table-fields.ts';
import { valueToJson } from '../../../src-main/frame/value.ts';

/** Reads `content` as a file of that name, and gives its columns as plain values. */
export async function read(
  content: string | Uint8Array,
  options: TableOptions = {},
  name = 't.csv',
) {
  const table = await readTableFrame({ name, bytes: Buffer.from(content) }, options);
  const { columns } = table.frame;
  return {
    ...table,
    names: columns.map((column) => column.name),
    types: columns.map((column) => column.type),
    values: columns.map((column) => column.toArray().map(valueToJson)),
    notes: table.warnings.join('\n'),
  };
}
