import { valueToText } from '../../frame/value.ts';
import type { ByteSource } from '../table/bytes.ts';
import { badTable } from '../table/limits.ts';
import { retype } from '../table/retype.ts';
import { readAsText, type Utf8Text } from '../table/text.ts';
import type { ReadTable, TableHost, TableOptions } from '../table/types.ts';
import { Members, type Node } from './parser.ts';
import { Records, toValue } from './records.ts';
import { forEachValue } from './values.ts';

const isObject = (node: Node): node is Members => node instanceof Members;
const isRecordList = (node: Node): node is Members[] =>
  Array.isArray(node) && node.length > 0 && node.every(isObject);

/** Adds rows that are objects, single values, or lists under a header. */
class Rows {
  readonly records: Records;
  readonly #file: string;
  header: string[] | null;

  constructor(file: string, hasHeader: boolean) {
    [this.records, this.#file, this.header] = [new Records(file), file, hasHeader ? null : []];
  }

  add(node: Node): void {
    if (isObject(node)) return this.records.add(node.keys, node.values);
    if (!Array.isArray(node))
      return node === null ? this.records.add([], []) : this.records.add(['value'], [node]);
    if (!this.header && node.every((name) => typeof name === 'string'))
      return void (this.header = node);
    const header = (this.header ??= []);
    if (header.length > 0 && node.length > header.length) {
      const sizes = `${node.length} cells, but the header has ${header.length}`;
      throw badTable(this.#file, `row ${this.records.length + 1} has ${sizes}. Correct that row.`);
    }
    this.records.add(header.length > 0 ? header : node.map((_, i) => `column_${i + 1}`), node);
  }
}

/** A file that is one object: the forms that pandas writes, a wrapped list, or a mapping. */
function addDocument(
  file: string,
  { keys, values }: Members,
  rows: Rows,
  sheet: string | undefined,
): string[] {
  const member = (key: string): Node => values[keys.indexOf(key)] ?? null;
  const [columns, data] = [member('columns'), member('data')];
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    rows.header = columns.map((name) => valueToText(toValue(name)));
    for (const row of data) rows.add(row);
    return [];
  }
  const lists = keys.filter((_, i) => isRecordList(values[i]));
  if (lists.length > 0 || sheet !== undefined) {
    const chosen = sheet ?? (lists.length === 1 ? lists[0] : undefined);
    const list = chosen === undefined ? null : member(chosen);
    if (!Array.isArray(list))
      throw badTable(
        file,
        `choose a list of records with --sheet: ${lists.join(', ') || 'there is none'}.`,
      );
    for (const record of list) rows.add(record);
    const others = keys.filter((key) => key !== chosen && key !== 'schema');
    return others.length > 0
      ? [`the rows are the list "${chosen}"; left out: ${others.slice(0, 10).join(', ')}.`]
      : [];
  }
  if (values.every(Array.isArray) && new Set(values.map(({ length }) => length)).size === 1) {
    values[0].forEach((_, row) =>
      rows.records.add(
        keys,
        values.map((column) => column[row]),
      ),
    );
    return [];
  }
  if (
    values.every(isObject) &&
    values.every((column) => column.keys.every((key) => /^\d+$/.test(key)))
  ) {
    const byIndex = values.map(
      (column) => new Map(column.keys.map((key, i) => [key, column.values[i]])),
    );
    for (const index of new Set(values.flatMap((column) => column.keys))) {
      rows.records.add(
        keys,
        byIndex.map((column) => column.get(index) ?? null),
      );
    }
    return [];
  }
  values.forEach((value, i) => {
    if (isObject(value)) rows.records.add(['key', ...value.keys], [keys[i], ...value.values]);
    else rows.records.add(['key', 'value'], [keys[i], value]);
  });
  return [
    'it is one object, so each of its keys is a row, in the column "key". If it is one record, name the file .jsonl.',
  ];
}

async function readRecords(
  file: string,
  text: Utf8Text,
  options: TableOptions,
): Promise<Omit<ReadTable, 'encoding'>> {
  const isLines = /\.(jsonl|ndjson)(\.gz)?$/i.test(file);
  const rows = new Rows(file, options.headerLine !== 0);
  // The first value is held back: if no other follows, it is the whole document.
  const held: Node[] = [];
  let count = 0;
  await forEachValue(file, text, !isLines, (node, isInArray) => {
    if (count++ === 0 && !isInArray) held.push(node);
    else for (const row of [...held.splice(0), node]) rows.add(row);
  });
  const warnings: string[] = [];
  for (const only of held) {
    if (isObject(only) && !isLines) warnings.push(...addDocument(file, only, rows, options.sheet));
    else for (const row of isRecordList(only) ? only : [only]) rows.add(row);
  }
  const isTyped = (name: string): boolean =>
    (options.types ?? []).some((entry) => [name, '*'].some((n) => entry === `${n}=text`));
  const columns = rows.records.finish((column) => ({
    file,
    column,
    options: { ...options, decimal: '.' },
    type: isTyped(column) ? 'text' : undefined,
    warn: (message) => warnings.push(`column "${column}" ${message}`),
  }));
  if (columns.length === 0)
    throw badTable(file, 'there are no records. A table needs objects with named values.');
  return { length: rows.records.length, columns: retype(file, columns, options), warnings };
}

/** JSON or JSON Lines. */
export function readJson(
  source: ByteSource,
  options: TableOptions,
  host: TableHost,
): Promise<ReadTable> {
  return readAsText(source, options.encoding, host, (text) =>
    readRecords(source.name, text, options),
  );
}
