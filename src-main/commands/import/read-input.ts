import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DiskEntry, extensionOf, type Entry } from '../../formats/folder/entry.ts';
import { isExportFolder } from '../../formats/folder/list.ts';
import { naming } from '../../formats/limits.ts';
import { isTableFile } from '../../formats/table.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Frame } from '../../frame/frame.ts';
import { withRowSources } from '../../frame/marks.ts';
import { sourceName } from '../sources.ts';
import { holdsArraySets, idxSets, keyFor, npySets, type ArraySet } from './array-sets.ts';
import { readArrays } from './arrays.ts';
import { openArchive, openFiles, openFolder, sourcesOf, type Collection } from './collection.ts';
import type { ImportOptions } from './fields.ts';
import { nothingToImport } from './refusals.ts';
import { someOf, type Reading } from './reading.ts';

type Form = 'folder' | 'zip' | 'npz' | 'npy' | 'table' | 'file';

const EXPORT_NOTES = /^(manifest\.json|croissant\.json|SHA256SUMS|README\.md|[^/]+\.py)$/;

export function formOf(path: string): Form {
  const stats = statSync(path);
  if (stats.isDirectory()) return 'folder';
  if (!stats.isFile()) {
    throw new WinnowError('not-a-file', `${path} is a pipe or a device. Save the data in a file.`);
  }
  const name = sourceName(path);
  const extension = extensionOf(name);
  if (extension === 'zip' || extension === 'npz' || extension === 'npy') return extension;
  return isTableFile(name) ? 'table' : 'file';
}

/** Says outright what the user left implied, which is also the form that a step records. */
export function settleInput(input: ImportOptions): ImportOptions {
  const { sources, x, y, metadata, pathColumn } = input;
  const tables = sources.filter((path) => formOf(path) === 'table');
  const others = sources.filter((path) => !tables.includes(path));
  const hasArrays = x !== undefined || y !== undefined;
  if (metadata === undefined && tables.length === 1) {
    const describesOthers = hasArrays || others.length > 0 || pathColumn !== undefined;
    if (describesOthers) return settleInput({ ...input, sources: others, metadata: tables[0] });
  }
  if (x === undefined && y !== undefined && sources.length === 1) {
    return { ...input, sources: [], x: sources[0] };
  }
  if (hasArrays || sources.length > 0) return input;
  if (metadata === undefined) {
    throw new WinnowError(
      'usage',
      'Name what to import: a folder, a zip, a table, or arrays with --x.',
    );
  }
  // A table that names files, with no folder given, means the files around it.
  return pathColumn === undefined
    ? { ...input, sources: [metadata], metadata: undefined }
    : { ...input, sources: [dirname(resolve(metadata))], skipUnlisted: true };
}

/** The arrays of a file: those in an npz, or the file itself as `role`. */
export async function openArrayFile(
  reading: Reading,
  path: string,
  role: 'x' | 'y',
): Promise<{ collection: Collection; sets: ArraySet[] }> {
  const form = formOf(path);
  if (form === 'folder' || form === 'table') {
    const remedy =
      form === 'table' ? 'Give a table with --metadata.' : 'Give it without --x or --y.';
    throw new WinnowError('usage', `${path} is a ${form}, not an npy, npz or IDX file. ${remedy}`);
  }
  const head = await naming(path, () => new DiskEntry(path).readAt(0, 2));
  if (head.toString('latin1') !== 'PK') {
    const collection = openFiles(reading, [path]);
    return {
      collection,
      sets: [{ split: null, arrays: new Map([[role, collection.entries[0]]]) }],
    };
  }
  const collection = await openArchive(reading, path);
  const sets = npySets(collection.entries);
  if (sets.length > 0) return { collection, sets };
  throw new WinnowError(
    'no-samples',
    `${collection.name} holds no arrays. Save them with numpy.savez.`,
  );
}

/** The one array of a file that plays `role`. */
export function soleArray(
  reading: Reading,
  { name }: Collection,
  sets: readonly ArraySet[],
  role: 'x' | 'y',
): Entry {
  const [{ arrays }] = sets;
  const key = arrays.size === 1 ? [...arrays.keys()][0] : keyFor(role, arrays, reading.options);
  const entry = sets.length === 1 && key !== undefined && arrays.get(key);
  if (entry) return entry;
  const names = sets.flatMap((set) => [...set.arrays.values()].map(({ path }) => path));
  throw new WinnowError(
    'unknown-array',
    `${name} holds ${someOf(names)}. Choose one with --${role}-key, or save it alone.`,
  );
}

async function readNamedArrays(
  reading: Reading,
  x: string | undefined,
  y: string | undefined,
): Promise<Frame[]> {
  const samples = x === undefined ? null : await openArrayFile(reading, x, 'x');
  if (samples && (y === undefined || y === x)) {
    return readArrays(reading, samples.sets, (entry) => samples.collection.sourceOf(entry));
  }
  const labels = await openArrayFile(reading, y ?? '', 'y');
  const yEntry = soleArray(reading, labels.collection, labels.sets, 'y');
  const arrays = new Map([[reading.options.yKey ?? 'y', yEntry]]);
  if (samples)
    arrays.set(
      reading.options.xKey ?? 'x',
      soleArray(reading, samples.collection, samples.sets, 'x'),
    );
  return readArrays(reading, [{ split: null, arrays }], (entry) =>
    (samples && entry !== yEntry ? samples : labels).collection.sourceOf(entry),
  );
}

function skipOthers(
  reading: Reading,
  entries: readonly Entry[],
  used: readonly (Entry | undefined)[],
): void {
  const taken = new Set(used);
  for (const entry of entries) {
    if (!taken.has(entry))
      reading.skipped.push({ file: entry.path, reason: 'not part of the data' });
  }
}

async function readCollection(reading: Reading, collection: Collection): Promise<Frame[]> {
  const isExport = isExportFolder(collection.entries.map(({ path }) => path));
  const entries = collection.entries.filter(({ path }) => !isExport || !EXPORT_NOTES.test(path));
  let sets = reading.options.kind ? [] : idxSets(entries);
  if (sets.length === 0 && !reading.options.kind && holdsArraySets(entries))
    sets = npySets(entries);
  if (sets.length > 0) {
    skipOthers(
      reading,
      entries,
      sets.flatMap(({ arrays, table }) => [...arrays.values(), table]),
    );
    const frames = await readArrays(reading, sets, (entry) => collection.sourceOf(entry));
    sourcesOf(collection, entries);
    return frames;
  }
  const [{ sortFiles }, { readShards, shardsOf }] = await Promise.all([
    import('./sample-files.ts'),
    import('./shards.ts'),
  ]);
  const [files, shards] = [sortFiles(reading, entries), shardsOf(entries)];
  // A dataset's page may have a picture or two beside its shards.
  const isMostlyShards =
    /^(parquet|arrow)$/.test(extensionOf(shards[0]?.path ?? '')) &&
    !reading.options.kind &&
    reading.options.metadata === undefined &&
    shards.some(({ path }) => /-\d+-of-\d+/.test(path));
  if (files && !isMostlyShards)
    return (await import('./folder.ts')).readFolder(reading, collection, files);
  if (shards.length === 0) throw nothingToImport(reading, collection.name, entries);
  refuseMetadata(reading);
  skipOthers(reading, entries, shards);
  return readShards(reading, collection, shards, isExport);
}

function refuseMetadata({ options }: Reading): void {
  if (options.metadata === undefined) return;
  throw new WinnowError(
    'usage',
    'A table of metadata goes with one folder or one set of arrays. Import them one at a time, or use "winnow join".',
  );
}

async function readPath(reading: Reading, path: string, form: Form): Promise<Frame[]> {
  if (form === 'folder') return readCollection(reading, openFolder(reading, path));
  if (form === 'zip') return readCollection(reading, await openArchive(reading, path));
  if (form !== 'table') return readNamedArrays(reading, path, undefined);
  refuseMetadata(reading);
  const { frame, source } = await reading.readTable(path);
  return reading.wasImported([source]) ? [] : [withRowSources(frame, [source.sha256])];
}

/** The samples of everything that the user named, in that order; single files come last. */
export async function readInput(reading: Reading): Promise<Frame[]> {
  const { x, y, sources } = reading.options;
  const forms = new Map(sources.map((path) => [path, formOf(path)]));
  const arrays = [...forms.keys()].filter((path) => forms.get(path) === 'npy');
  // x.npy and y.npy, named together, belong together.
  if (arrays.length > 1 && holdsArraySets(openFiles(reading, arrays).entries)) {
    for (const path of arrays) forms.set(path, 'file');
  }
  const files = [...forms.keys()].filter((path) => forms.get(path) === 'file');
  const readers = [...forms]
    .filter(([, form]) => form !== 'file')
    .map(
      ([path, form]) =>
        () =>
          readPath(reading, path, form),
    );
  if (x !== undefined || y !== undefined) readers.unshift(() => readNamedArrays(reading, x, y));
  if (files.length > 0) readers.push(() => readCollection(reading, openFiles(reading, files)));
  if (readers.length > 1) refuseMetadata(reading);
  const frames: Frame[] = [];
  for (const read of readers) frames.push(...(await read()));
  return frames;
}
