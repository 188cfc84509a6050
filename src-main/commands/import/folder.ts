import { withoutExtension } from '../../formats/folder/entry.ts';
import type { Column } from '../../frame/column.ts';
import { isAllMissing } from '../../frame/combine.ts';
import { derive, type Frame } from '../../frame/frame.ts';
import { SOURCES, withMark } from '../../frame/marks.ts';
import type { ColumnType } from '../../frame/value.ts';
import { codedVector, gather, vectorOf, type Vector } from '../../frame/vector.ts';
import { counted } from '../words.ts';
import { assemble, madeColumn, type NameClash } from './assemble.ts';
import { sourcesOf, type Collection } from './collection.ts';
import { findFolderTable, pairRows, type FolderTable, type Pairs } from './folder-table.ts';
import { PathMatcher } from './match-paths.ts';
import { folderNames, patternColumns } from './path-columns.ts';
import { madeFrom, someOf, type Reading } from './reading.ts';
import { groupSamples, type SampleFiles, type SortedFiles } from './sample-files.ts';
import { storeFiles, type StoredFiles } from './store-files.ts';

/** Facts that are measurements, even where every value happens to be whole. */
const MEASURES = /^(duration|spacing_.|slice_thickness|kvp|field_strength|rescale_\w+)$/;
const UNITS = new Map(
  Object.entries({
    duration: 's',
    sample_rate: 'Hz',
    spacing_x: 'mm',
    spacing_y: 'mm',
    spacing_z: 'mm',
    slice_thickness: 'mm',
    kvp: 'kV',
    field_strength: 'T',
  }),
);
const OTHER_NAMES = new Map(Object.entries({ id: 'path', label: 'folder' }));

const clash: NameClash = (name) => ({
  yields: 'made',
  as: OTHER_NAMES.get(name) ?? `file_${name}`,
});

/** What paths and contents say of each sample, by column name. */
function describe(
  reading: Reading,
  paths: readonly string[],
  { facts }: StoredFiles,
  hasTable: boolean,
): Map<string, Vector> {
  const { labels, splits } = folderNames(paths);
  const vectors = new Map([['id', vectorOf(paths, 'text')]]);
  // Beside a table, one folder such as images/ is no class.
  if (!hasTable || new Set(labels).size > 1) vectors.set('label', vectorOf(labels, 'text'));
  vectors.set('original_split', vectorOf(splits, 'text'));
  const { namePattern } = reading.options;
  if (namePattern !== undefined) {
    const { columns, misfits } = patternColumns(namePattern, paths);
    for (const [name, vector] of columns) vectors.set(name, vector);
    if (misfits.length > 0) {
      reading.warnings.push(
        `The name pattern does not fit ${counted(misfits.length, 'file')}, whose values are missing: ${someOf(misfits)}.`,
      );
    }
  }
  const names = new Set<string>();
  for (const values of facts) for (const name in values) names.add(name);
  for (const name of names) {
    const type: ColumnType | undefined = MEASURES.test(name) ? 'float' : undefined;
    if (!vectors.has(name))
      vectors.set(
        name,
        vectorOf(
          facts.map((values) => values?.[name]),
          type,
        ),
      );
  }
  return vectors;
}

/** A frame with one row for each of `samples`. */
function fileFrame(
  reading: Reading,
  collection: Collection,
  samples: readonly SampleFiles[],
  stored: StoredFiles,
  table: FolderTable | null,
): Frame {
  const firsts = samples.map(({ entries }) => entries[0]);
  const sources = sourcesOf(collection, firsts);
  const origins = sources.map((source) => madeFrom(source));
  const columns = [
    ...describe(
      reading,
      samples.map(({ path }) => path),
      stored,
      table !== null,
    ),
  ]
    .filter(([, vector]) => !isAllMissing(vector))
    .map(([name, vector]): Column => {
      const unit = UNITS.get(name);
      return madeColumn(name, vector, origins).with({ attrs: unit ? { unit } : {} });
    });
  const { length } = samples;
  const frame = derive('import', [], {
    length,
    columns,
    tensors: [stored.tensor],
    marks: stored.marks,
  });
  const hashes = [...new Set(sources.map(({ sha256 }) => sha256))];
  const codeOf = new Map(hashes.map((sha256, code) => [sha256, code]));
  const codes = Int32Array.from(
    firsts,
    (entry) => codeOf.get(collection.sourceOf(entry).sha256) ?? -1,
  );
  const ofTable = table?.sources.map(({ sha256 }) => sha256) ?? [];
  return withMark(
    frame,
    SOURCES,
    codedVector(
      'list',
      codes,
      hashes.map((own) => [own, ...ofTable]),
    ),
    'read',
  );
}

/** The rows of `frame`, with all values missing where a position is -1. */
function takeOrMissing(frame: Frame, rows: Int32Array): Frame {
  return derive('take', [frame], {
    length: rows.length,
    columns: frame.columns.map((column) => column.take(rows)),
    marks: frame.marks.map((mark) => mark.take(rows)),
    tensors: frame.tensors.map((tensor) => tensor.take(rows)),
  });
}

function reportRepeats(
  reading: Reading,
  collection: Collection,
  samples: readonly SampleFiles[],
  { outcomes }: StoredFiles,
): number {
  const repeats = outcomes.filter((outcome) => outcome === 'repeat').length;
  if (repeats === 0) return 0;
  reading.found.repeats += repeats;
  reading.warnings.push(
    `Already imported, so not added again: ${counted(repeats, 'file')} of ${collection.name}. Use --again to add them all the same.`,
  );
  const gained = samples.filter((_, row) => outcomes[row] === 'stored');
  collection.noteGained?.(new Set(gained.flatMap(({ entries }) => entries)));
  return repeats;
}

/** A file or a series for each sample, with the table that describes them if there is one. */
export async function readFolder(
  reading: Reading,
  collection: Collection,
  files: SortedFiles,
): Promise<Frame[]> {
  const all = await groupSamples(reading, files);
  const paths = all.map(({ path }) => path);
  const matcher = new PathMatcher(paths, withoutExtension(collection.name));
  const table = await findFolderTable(reading, files.others, matcher, paths);
  for (const entry of files.others.filter((other) => !table?.entries.includes(other))) {
    reading.skipped.push({ file: entry.path, reason: 'not a picture, sound, volume or array' });
  }
  const pairs: Pairs = table
    ? pairRows(reading, table, matcher, paths)
    : { rows: [], files: [...paths.keys()] };
  const wanted = [...new Set(pairs.files)].filter((file) => file >= 0).sort((a, b) => a - b);
  const samples = wanted.map((file) => all[file]);
  // A malformed pattern is refused before the files are read.
  if (reading.options.namePattern !== undefined) patternColumns(reading.options.namePattern, paths);
  const stored = await storeFiles(reading, collection, samples, { name: 'x', kind: files.kind });
  const repeats = reportRepeats(reading, collection, samples, stored);
  // Every source is part of the step, even one from which nothing was taken.
  sourcesOf(collection, collection.entries);

  const sampleOfFile = new Int32Array(all.length).fill(-1);
  wanted.forEach((file, sample) => (sampleOfFile[file] = sample));
  const sampleOfPair = gather(sampleOfFile, Int32Array.from(pairs.files));
  // Rows without a file came in with the first import of the folder.
  const keepsBareRows = reading.options.keepUnmatchedRows === true && repeats === 0;
  const kept = Int32Array.from(sampleOfPair.keys()).filter((pair) => {
    const outcome = sampleOfPair[pair] < 0 ? 'problem' : stored.outcomes[sampleOfPair[pair]];
    return outcome === 'problem' ? keepsBareRows && pairs.rows[pair] >= 0 : outcome !== 'repeat';
  });
  if (kept.length === 0) return [];
  const made = takeOrMissing(
    fileFrame(reading, collection, samples, stored, table),
    gather(sampleOfPair, kept),
  );
  if (!table) return [made];
  const rows = takeOrMissing(table.frame, gather(Int32Array.from(pairs.rows), kept));
  const frame = assemble(made, rows, clash);
  reading.warnings.push(...frame.lineage.warnings);
  return [frame];
}
