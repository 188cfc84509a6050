import type { Entry } from '../../formats/folder/entry.ts';
import { naming } from '../../formats/limits.ts';
import { isColumn, readColumn, readOneHot } from '../../formats/npy/column.ts';
import { numericType, openArray, sampleBlocks, type ArrayFile } from '../../formats/npy/read.ts';
import type { Column, ColumnSource } from '../../frame/column.ts';
import { concat } from '../../frame/concat.ts';
import { WinnowError } from '../../frame/errors.ts';
import { roleColumn, type Frame } from '../../frame/frame.ts';
import { withRowSources } from '../../frame/marks.ts';
import { arrayInfo, TensorColumn } from '../../frame/tensor.ts';
import { allPositions, codedVector, type Vector } from '../../frame/vector.ts';
import type { Source } from '../../store/state.ts';
import { counted } from '../words.ts';
import { keyFor, type ArraySet } from './array-sets.ts';
import { assemble, madeColumn, type NameClash } from './assemble.ts';
import { tryTableEntry } from './collection.ts';
import { madeFrom, PREVIEW_SAMPLES, type Reading } from './reading.ts';

export type SourceOf = (entry: Entry) => Source;

export function openNamed(entry: Entry): Promise<ArrayFile> {
  return naming(entry.path, () => openArray(entry));
}

/** Streams an array into the project. A preview takes its first samples only. */
export function storeArray(
  reading: Reading,
  name: string,
  array: ArrayFile,
): Promise<TensorColumn> {
  return naming(array.entry.path, async () => {
    const info = arrayInfo(numericType(array), array.shape.slice(1));
    const wanted = reading.isPreview ? Math.min(PREVIEW_SAMPLES, array.samples) : array.samples;
    const sink = reading.createSink();
    let done = 0;
    for await (const block of sampleBlocks(array)) {
      const count = Math.min(block.length / info.byteLength, wanted - done);
      sink.append(info, block.subarray(0, count * info.byteLength), count);
      reading.progress(`Reading ${array.entry.path}`, (done += count), wanted);
      if (reading.isPreview && done === wanted) break;
    }
    const slots = wanted < array.samples ? allPositions(array.samples).fill(-1, wanted) : null;
    return new TensorColumn({ name, segments: [sink.finish()], slots });
  });
}

export function lengthMismatch(first: string, second: string): WinnowError {
  return new WinnowError(
    'length-mismatch',
    `${first}, but ${second}. They are matched by position, so give both the same samples in the same order.`,
  );
}

const holds = ({ entry, samples }: ArrayFile): string => `${entry.path} has ${counted(samples)}`;

/** A set's arrays under the names that they get in the project: x, y, and others' own. */
async function openSet(reading: Reading, { arrays }: ArraySet): Promise<Map<string, ArrayFile>> {
  const opened = new Map<string, ArrayFile>();
  for (const [key, entry] of arrays) opened.set(key, await openNamed(entry));
  const yKey = keyFor('y', arrays, reading.options);
  const others = [...opened].filter(([key]) => key !== yKey);
  const largest = others.toSorted(([, a], [, b]) => b.entry.size - a.entry.size).at(0);
  const xKey = keyFor('x', arrays, reading.options) ?? largest?.[0];
  const [x, y] = [xKey, yKey].map((key) => (key === undefined ? undefined : opened.get(key)));
  if (x && y && x.samples !== y.samples) throw lengthMismatch(holds(x), holds(y));
  const named = new Map(
    Object.entries({ x, y }).flatMap(([name, a]) => (a ? [[name, a] as const] : [])),
  );
  for (const [key, array] of others.filter(([key]) => key !== xKey)) {
    if (array.samples === (x ?? y)?.samples)
      named.set(named.has(key) ? `${key}_array` : key, array);
    else reading.warnings.push(`${holds(array)}, unlike the others, so it was left out.`);
  }
  return named;
}

function constant(value: string, length: number): Vector {
  return codedVector('text', new Int32Array(length), [value]);
}

async function readSet(reading: Reading, set: ArraySet, sourceOf: SourceOf): Promise<Frame> {
  const arrays = await openSet(reading, set);
  const [first] = arrays.values();
  const table = set.table && reading.useTable(await tryTableEntry(reading, set.table)).frame;
  if (table && table.length !== first.samples) {
    throw lengthMismatch(holds(first), `${set.table.path} has ${counted(table.length, 'row')}`);
  }
  const made = {
    length: first.samples,
    columns: [] as Column[],
    tensors: [] as TensorColumn[],
    marks: [],
  };
  const origin = ({ entry }: ArrayFile): ColumnSource[] => {
    const source = sourceOf(entry);
    return [madeFrom(source, source.file === entry.path ? null : entry.path)];
  };
  for (const [name, array] of arrays) {
    const vector = await naming(array.entry.path, () => {
      if (name !== 'x' && isColumn(array)) return readColumn(array);
      return name === 'y' ? readOneHot(array) : null;
    });
    if (!vector) {
      const tensor = await storeArray(reading, name, array);
      made.tensors.push(tensor.with({ sources: origin(array) }));
    } else if (name !== 'y' || !table || !roleColumn(table, 'label')) {
      // In an export, y only numbers the classes that its table names.
      made.columns.push(madeColumn(name === 'y' ? 'label' : name, vector, origin(array)));
    }
  }
  if (set.idPrefix !== undefined) {
    const ids = Array.from({ length: made.length }, (_, row) => `${set.idPrefix}/${row}`);
    made.columns.unshift(
      madeColumn('id', codedVector('text', allPositions(made.length), ids), origin(first)),
    );
  }
  if (set.split !== null && !table) {
    made.columns.push(
      madeColumn('original_split', constant(set.split, made.length), origin(first)),
    );
  }
  return assemble(made, table ?? null, clashRule(reading));
}

function clashRule({ options }: Reading): NameClash {
  return (name) =>
    name === 'label' && options.label !== name
      ? { yields: 'table', as: 'table_label' }
      : { yields: 'made', as: name === 'label' ? 'y' : `source_${name}` };
}

/** The samples of all sets in turn, with `--metadata` beside them by position. */
export async function readArrays(
  reading: Reading,
  sets: readonly ArraySet[],
  sourceOf: SourceOf,
): Promise<Frame[]> {
  const { metadata } = reading.options;
  const table = metadata === undefined ? null : await reading.readTable(metadata);
  if (table) {
    // Checked from the headers, before gigabytes are copied in vain.
    const firsts = [];
    for (const set of sets) firsts.push([...(await openSet(reading, set)).values()][0]);
    const samples = firsts.reduce((sum, array) => sum + array.samples, 0);
    if (samples !== table.frame.length) {
      const arrays = firsts.length === 1 ? holds(firsts[0]) : `The arrays have ${counted(samples)}`;
      throw lengthMismatch(
        arrays,
        `${table.source.file} has ${counted(table.frame.length, 'row')}`,
      );
    }
  }
  const frames: Frame[] = [];
  for (const set of sets) frames.push(await readSet(reading, set, sourceOf));
  for (const { lineage } of frames) reading.warnings.push(...lineage.warnings);
  let frame = frames.length === 1 ? frames[0] : concat(frames);
  if (table) frame = assemble(frame, table.frame, clashRule(reading));
  reading.warnings.push(...frame.lineage.warnings);
  const sources = [...new Set(sets.flatMap(({ arrays }) => [...arrays.values()].map(sourceOf)))];
  if (table) sources.push(table.source);
  return reading.wasImported(sources)
    ? []
    : [
        withRowSources(
          frame,
          sources.map(({ sha256 }) => sha256),
        ),
      ];
}
