import { Column, type ColumnSource } from '../frame/column.ts';
import { derive, type Frame } from '../frame/frame.ts';
import { packedDictionary, packedText } from '../frame/packed-texts.ts';
import type { Vector } from '../frame/vector.ts';
import { openBytes, startsWith, type ByteSource, type TableFile } from './table/bytes.ts';
import { uniqueNames } from './table/header.ts';
import { badTable } from './table/limits.ts';
import { memorySink } from './table/memory-sink.ts';
import type { Problem, ReadTable, TableFormat, TableHost, TableOptions } from './table/types.ts';

export type { TableFile, TableOptions };

/** A table of any format. Its warnings and problems name the file. */
export type Table = Required<ReadTable> & { file: string; format: TableFormat };

type Reader = (source: ByteSource, options: TableOptions, host: TableHost) => Promise<ReadTable>;

const READERS: Record<TableFormat, () => Promise<Reader>> = {
  csv: async () => (await import('./csv/read.ts')).readCsv,
  xlsx: async () => (await import('./xlsx/read.ts')).readXlsx,
  json: async () => (await import('./json/read.ts')).readJson,
  parquet: async () => (await import('./parquet/read.ts')).readParquet,
  arrow: async () => (await import('./arrow/read.ts')).readArrow,
};

const TEXT_NAME = /\.(csv|tsv|tab|psv|txt|json|jsonl|ndjson)(\.gz)?$/i;
const BINARY_NAME = /\.(xlsx|xlsm|parquet|pq|arrow|arrows|feather|ipc)$/i;
const MOST_WARNINGS = 30;

/** What often lies under a table's name, by its first bytes. */
const IMPOSTORS: readonly [start: RegExp, problem: string][] = [
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer. Fetch the file with "git lfs pull".'],
  [/^\s*<(!doctype html|html[ >])/i, 'this is a web page, not a table. Download the file itself.'],
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    'this is an old or password-protected Excel file. Save it as plain xlsx or CSV.',
  ],
];

export function isTableFile(name: string): boolean {
  return TEXT_NAME.test(name) || BINARY_NAME.test(name);
}

/** By content where a format has a signature, else by name. */
function formatOf(source: ByteSource): TableFormat {
  const head = source.read(0, 64);
  const impostor = IMPOSTORS.find(([start]) => start.test(head.toString('latin1')));
  if (impostor) throw badTable(source.name, impostor[1]);
  if (startsWith(head, 'PAR1') && !TEXT_NAME.test(source.name)) return 'parquet';
  if (startsWith(head, 'PAR1\x15')) return 'parquet';
  if (startsWith(head, 'ARROW1\0') || startsWith(head, '\xff\xff\xff\xff')) return 'arrow';
  if (startsWith(head, 'PK\x03\x04')) return 'xlsx';
  const extension = BINARY_NAME.exec(source.name)?.[1];
  if (extension) {
    const problem = `it does not begin as a .${extension} file does. It may be empty, cut, encrypted, or of an old version.`;
    throw badTable(source.name, problem);
  }
  return /\.(json|jsonl|ndjson)(\.gz)?$/i.test(source.name) ? 'json' : 'csv';
}

const NO_HOST: TableHost = {
  progress: () => undefined,
  createSink: memorySink,
};

/** Reads CSV, TSV, xlsx, JSON, JSON Lines, Parquet or Arrow. */
export async function readTable(
  file: TableFile,
  options: TableOptions = {},
  host: Partial<TableHost> = {},
): Promise<Table> {
  const source = openBytes(file);
  try {
    const format = formatOf(source);
    const read = await READERS[format]();
    const table = await read(source, options, { ...NO_HOST, ...host });
    const warnings = [...table.warnings, ...repeatWarnings(table), ...totalWarnings(table)];
    const more = warnings.splice(MOST_WARNINGS).length;
    if (more > 0) warnings.push(`there are ${more} more notes like these.`);
    const problems: Problem[] = table.problems ?? [];
    const named = warnings.map((warning) => `${source.name}: ${warning}`);
    return { parts: {}, ...table, file: source.name, format, warnings: named, problems };
  } finally {
    source.close();
  }
}

/** One text cell, without making the strings of all the others. */
function textAt(vector: Vector, row: number): string {
  if (vector.layout !== 'codes' || vector.type !== 'text' || vector.codes[row] < 0) return '';
  const [packed, code] = [packedDictionary(vector), vector.codes[row]];
  return packed ? packedText(packed, code) : (vector.dictionary[code] as string);
}

function totalWarnings({ columns, length }: ReadTable): string[] {
  const first = length > 1 && columns.length > 1 ? textAt(columns[0].vector, length - 1) : '';
  if (!/^(grand )?(totals?|sum|summe|average):?$/i.test(first.trim())) return [];
  return [
    `the last row begins with "${first}". It is a sample now: exclude it if it is a sum of the others.`,
  ];
}

function repeatWarnings({ columns }: ReadTable): string[] {
  return uniqueNames(columns).flatMap((unique, i) => {
    const { name, position } = columns[i];
    if (unique === name || name.trim() === '') return [];
    return [`the name "${name}" repeats, so column ${position + 1} is now "${unique}".`];
  });
}

/** The table as a frame, in which every column and tensor knows its place in the file. */
export function tableFrame({ file, length, columns, parts }: Table, sha256: string): Frame {
  const names = uniqueNames(columns);
  const here = (column: string, position: number | null): ColumnSource => ({
    file,
    column,
    position,
    sha256,
  });
  return derive('read', [], {
    ...parts,
    length,
    columns: columns.map(({ name, position, vector, attrs, provenance }, i) =>
      Column.of(names[i], vector, {
        attrs,
        provenance: {
          sources: [...(provenance?.sources ?? []), here(name, position)],
          operations: [...new Set([...(provenance?.operations ?? []), 'read'])],
          inputs: provenance?.inputs ?? [],
        },
      }),
    ),
    tensors: (parts.tensors ?? []).map((tensor) =>
      tensor.with({ sources: [...tensor.sources, here(tensor.name, null)] }),
    ),
  });
}
