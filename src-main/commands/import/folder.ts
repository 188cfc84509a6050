import { withoutExtension } from '../../formats/folder/entry.ts';
import { derive, type Frame } from '../../frame/frame.ts';
import { gather } from '../../frame/vector.ts';
import { counted } from '../words.ts';
import { assemble, type NameClash } from './assemble.ts';
import { sourcesOf, type Collection } from './collection.ts';
import { fileFrame } from './file-frame.ts';
import { findFolderTable, pairRows, type Pairs } from './folder-table.ts';
import { PathMatcher } from './match-paths.ts';
import { patternColumns } from './path-columns.ts';
import type { Reading } from './reading.ts';
import { groupSamples, type SampleFiles, type SortedFiles } from './sample-files.ts';
import { storeFiles, type StoredFiles } from './store-files.ts';

const OTHER_NAMES = new Map(Object.entries({ id: 'path', label: 'folder' }));

const clash: NameClash = (name) => ({
  yields: 'made',
  as: OTHER_NAMES.get(name) ?? `file_${name}`,
});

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
