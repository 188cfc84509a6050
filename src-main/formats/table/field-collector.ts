import { isUtf8 } from 'node:buffer';
import { concatVectors, isAllMissing } from '../../frame/combine.ts';
import { factorize } from '../../frame/factorize.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { isList, valueFromKey, type Value } from '../../frame/value.ts';
import {
  missingVector,
  takeVector,
  vectorLength,
  vectorOf,
  type Vector,
} from '../../frame/vector.ts';
import { blockVector, fieldsOf, unpick, type Block } from './block.ts';
import { arrayReader, exactFields, looksLikeArrays } from './block-tensors.ts';
import type { FieldNotes } from './field-notes.ts';
import { TensorCollector } from './tensor-collector.ts';
import type { Problem, ReadColumn, TableHost } from './types.ts';

export interface Collecting {
  readonly file: string;
  readonly host: TableHost;
  /** The columns that `--types` names, which are never tensors. */
  readonly typed: ReadonlySet<string>;
  readonly warn: (column: string, message: string) => void;
}

export type Collected = {
  columns: Omit<ReadColumn, 'position'>[];
  tensors: TensorColumn[];
  problems: Problem[];
};

/** Takes a field's blocks in row order, and makes columns and tensors of them. */
export interface Collector {
  add(block: Block): Promise<void> | void;
  finish(): Collected;
}

function mapValues(vector: Vector, map: (value: Value) => Value): Vector {
  const { codes, values } = factorize(vector);
  return takeVector(vectorOf(values.map(map)), codes);
}

/** Undoes what a writer did to fit the values into the format's types. */
function restored(vector: Vector, { column, classes }: FieldNotes): Vector {
  // Hugging Face marks a sample without a label with -1.
  const toClass = (value: Value): Value =>
    isList(value)
      ? value.map(toClass)
      : typeof value !== 'number'
        ? value
        : value < 0
          ? null
          : (classes?.[value] ?? value);
  if (column && isAllMissing(vector)) return missingVector(column.type, vectorLength(vector));
  let result = classes ? mapValues(vector, toClass) : vector;
  const form =
    result.type === 'text' && { list: /^\[/, integer: /^-?\d+$/ }[column?.type as 'list'];
  if (form && factorize(result).values.every((text) => form.test(text as string))) {
    result = mapValues(result, (text) =>
      column?.type === 'list' ? valueFromKey(text as string) : BigInt(text as string),
    );
  }
  return column?.type === 'float' && result.layout === 'numbers'
    ? { ...result, type: 'float' }
    : result;
}

function columnCollector(
  name: string,
  notes: FieldNotes,
  isBinary: boolean,
  { warn }: Collecting,
): Collector {
  const parts: Vector[] = [];
  const decoded = (vector: Vector): Vector => {
    const bytes = (text: Value): Buffer => Buffer.from(text as string, 'latin1');
    const isText = factorize(vector).values.every((text) => isUtf8(bytes(text)));
    if (!isText) warn(name, 'holds bytes that are not text, so they are shown in hexadecimal.');
    return mapValues(vector, (text) => bytes(text).toString(isText ? 'utf8' : 'hex'));
  };
  return {
    add: (block) => void parts.push(blockVector(block)),
    finish: () => {
      const all = concatVectors(parts.splice(0));
      const vector = restored(isBinary ? decoded(all) : all, notes);
      const column = { name, vector, attrs: notes.attrs, provenance: notes.column?.provenance };
      return { columns: [column], tensors: [], problems: [] };
    },
  };
}

const NO_NOTES: FieldNotes = { attrs: {}, isArray: false };

function tensorCollector(
  name: string,
  notes: FieldNotes,
  form: 'arrays' | 'files',
  collecting: Collecting,
): Collector {
  const tensors = new TensorCollector(collecting.file, name, collecting.host);
  const paths: Vector[] = [];
  const { tensor: own, attrs, shape } = notes;
  return {
    add: (block) => {
      if (form === 'arrays') return tensors.addArrays(block, { dtype: own?.dtype, shape });
      const [bytes, path] = exactFields(block, ['bytes', 'path']) ?? [block];
      if (path && !own) paths.push(blockVector(path));
      return tensors.addFiles(bytes);
    },
    finish: () => {
      const facts = own ? { name: own.name, kind: own.kind, sources: own.sources } : { name };
      const named = paths.length > 0 && !paths.every(isAllMissing);
      return {
        columns: named ? [{ name: `${name}.path`, vector: concatVectors(paths) }] : [],
        tensors: own || !tensors.isEmpty ? [tensors.finish({ ...facts, attrs })] : [],
        problems: tensors.problems,
      };
    },
  };
}

async function holdsFiles(block: Block): Promise<boolean> {
  const [bytes, path] = exactFields(block, ['bytes', 'path']) ?? [block];
  const { plain } = unpick(bytes);
  if (plain.kind !== 'binary' || path) return plain.kind === 'binary';
  const { kindByContent } = await import('../media.ts');
  return plain.values.slice(0, 10).some((file) => file.length > 32 && kindByContent(file) !== null);
}

/** Decides from a field's first block what it becomes. A struct becomes columns named `a.b`. */
export async function collectorFor(
  name: string,
  notes: FieldNotes,
  first: Block,
  collecting: Collecting,
): Promise<Collector> {
  if (!notes.column && !notes.classes && !collecting.typed.has(name)) {
    if (await holdsFiles(first)) return tensorCollector(name, notes, 'files', collecting);
    const isArray =
      notes.isArray || fieldsOf(first) ? arrayReader(first, {}) !== null : looksLikeArrays(first);
    if (isArray) return tensorCollector(name, notes, 'arrays', collecting);
  }
  const fields = fieldsOf(first);
  if (!fields)
    return columnCollector(name, notes, unpick(first).plain.kind === 'binary', collecting);
  const inner: Collector[] = [];
  for (const [key, block] of fields)
    inner.push(await collectorFor(`${name}.${key}`, NO_NOTES, block, collecting));
  return {
    add: async (block) => {
      for (const [i, [, field]] of (fieldsOf(block) ?? []).entries()) await inner[i].add(field);
    },
    finish: () => {
      const all = inner.map((collector) => collector.finish());
      return {
        columns: all.flatMap(({ columns }) => columns),
        tensors: all.flatMap(({ tensors }) => tensors),
        problems: all.flatMap(({ problems }) => problems),
      };
    },
  };
}
