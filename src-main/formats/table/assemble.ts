import { Column } from '../../frame/column.ts';
import { messageOf, WinnowError } from '../../frame/errors.ts';
import { factorize } from '../../frame/factorize.ts';
import { compareText } from '../../frame/json.ts';
import { TAGS } from '../../frame/marks.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { isList, valueToText } from '../../frame/value.ts';
import { numberVector, takeVector, vectorOf, type Vector } from '../../frame/vector.ts';
import { blockLength, type Block } from './block.ts';
import { collectorFor, type Collecting, type Collector } from './field-collector.ts';
import { SchemaNotes, type Metadata, type SchemaField } from './field-notes.ts';
import { uniqueNames } from './header.ts';
import { badTable, checkColumnCount, checkRowCount } from './limits.ts';
import { retype } from './retype.ts';
import type { ReadColumn, ReadTable, TableHost, TableOptions } from './types.ts';

export type Warn = (column: string, message: string) => void;

/** A Parquet or Arrow file. Every field has at least one block, which may be empty. */
export interface ColumnarFile {
  readonly metadata: Metadata;
  readonly fields: readonly SchemaField[];
  blocks(
    warn: Warn,
    wanted: readonly boolean[],
  ): Iterable<[field: number, Block]> | AsyncIterable<[field: number, Block]>;
}

function tagsMark(vector: Vector): Column {
  const { codes, values } = factorize(vector);
  const lists = values.map((value) => {
    const tags = isList(value) ? [...new Set(value.map(valueToText))].filter(Boolean) : [];
    return tags.length > 0 ? tags.sort(compareText) : null;
  });
  return Column.of(TAGS, takeVector(vectorOf(lists, 'list'), codes));
}

/** Another program's first picture, sound or volume column is the samples' `x`. */
function nameTensors(tensors: readonly TensorColumn[], isOwn: boolean): TensorColumn[] {
  const hasX = isOwn || tensors.some(({ name }) => name === 'x');
  const main = hasX ? undefined : tensors.find(({ kind }) => kind !== 'array');
  const names = uniqueNames(
    tensors.map((tensor, position) => ({ name: tensor === main ? 'x' : tensor.name, position })),
  );
  return tensors.map((tensor, i) => tensor.with({ name: names[i] }));
}

/** A range that does not fit the rows is left over from a larger table; pandas ignores it too. */
function indexColumn({ range }: SchemaNotes, length: number, position: number): ReadColumn[] {
  if (!range || Math.ceil((range.stop - range.start) / range.step) !== length) return [];
  const numbers = new Float64Array(length).map((_, row) => range.start + row * range.step);
  return [{ name: range.name, position, vector: numberVector('integer', numbers) }];
}

async function assemble(
  file: string,
  source: ColumnarFile,
  options: TableOptions,
  host: TableHost,
): Promise<ReadTable> {
  const { fields } = source;
  checkColumnCount(file, fields.length);
  const schema = new SchemaNotes(file, source.metadata);
  const notes = fields.map((field) => schema.about(field));
  const warnings = new Set<string>();
  const typed = new Set(options.types?.map((entry) => entry.slice(0, entry.lastIndexOf('='))));
  const warn: Warn = (column, message) => void warnings.add(`column "${column}" ${message}`);
  for (const { name, durationUnit } of fields)
    if (durationUnit) warn(name, `holds durations, which are now counts of ${durationUnit}.`);
  const collecting: Collecting = { file, host, typed, warn };
  const collectors: Collector[] = [];
  // A file of nothing but tensors must still give its length.
  const skips = host.skipsTensors && notes.some(({ tensor }) => !tensor);
  const wanted = notes.map(({ tensor }) => !(skips && tensor));
  const counts = fields.map(() => 0);
  for await (const [index, block] of source.blocks(warn, wanted)) {
    checkRowCount(file, (counts[index] += blockLength(block)));
    collectors[index] ??= await collectorFor(fields[index].name, notes[index], block, collecting);
    await collectors[index].add(block);
  }
  const lengths = counts.filter((_, index) => wanted[index]);
  if (new Set(lengths).size > 1) throw new Error('its columns differ in length');
  const collected = collectors.map((collector) => collector.finish());
  const all = collected.flatMap(({ columns }, position) =>
    columns.map((column) => ({ ...column, position })),
  );
  const { own } = schema;
  all.push(...indexColumn(schema, lengths[0] ?? 0, fields.length));
  const tags = all.find(({ name, vector }) => name === own?.tags && vector.type === 'list');
  const classed = fields.filter((_, i) => notes[i].classes).map(({ name }) => name);
  const label = classed.includes('label') ? 'label' : classed.length === 1 ? classed[0] : null;
  return {
    length: lengths[0] ?? 0,
    columns: retype(
      file,
      all.filter((column) => column !== tags),
      options,
    ),
    encoding: null,
    warnings: [...warnings],
    problems: collected.flatMap(({ problems }) => problems),
    parts: {
      ...(own
        ? { name: own.name, rules: own.rules, flags: own.flags, roles: own.roles }
        : { roles: { id: null, label } }),
      attrs: schema.attrs,
      marks: tags ? [tagsMark(tags.vector)] : [],
      tensors: nameTensors(
        collected.flatMap(({ tensors }) => tensors),
        own !== undefined,
      ),
    },
  };
}

/** Reads what `open` gives. An error from the format's library means that the file is damaged. */
export async function readColumnar(
  file: string,
  open: (host: TableHost) => Promise<ColumnarFile>,
  options: TableOptions,
  host: TableHost,
): Promise<ReadTable> {
  let cancellation: unknown;
  const progress: TableHost['progress'] = (done, total) => {
    try {
      host.progress(done, total);
    } catch (error) {
      throw (cancellation = error);
    }
  };
  try {
    return await assemble(file, await open({ ...host, progress }), options, host);
  } catch (error) {
    const isSystem = error instanceof Error && 'syscall' in error;
    if (error instanceof WinnowError || isSystem || error === cancellation) throw error;
    const type = /^Unrecognized type: "(\w+)"/.exec(messageOf(error))?.[1];
    if (type && !/^(undefined|NONE)$/.test(type))
      throw unsupported(file, null, `Arrow's ${type} type`);
    throw badTable(file, `it is cut or damaged (${messageOf(error)}). Copy or write it again.`);
  }
}

export function unsupported(file: string, column: string | null, feature: string): WinnowError {
  const which = column === null ? 'a column' : `column "${column}"`;
  const message = `${file}: ${which} uses ${feature}, which Winnow does not read. Convert or drop that column first.`;
  return new WinnowError('unsupported', message, { file, column });
}
