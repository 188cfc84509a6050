import type { Slice } from '../../formats/dicom/series.ts';
import { extensionOf, folderOf, type Entry } from '../../formats/folder/entry.ts';
import { isFileFault } from '../../formats/limits.ts';
import { HEAD_BYTES, kindByContent, kindByName } from '../../formats/media.ts';
import { WinnowError } from '../../frame/errors.ts';
import { compareText } from '../../frame/json.ts';
import type { TensorKind } from '../../frame/tensor.ts';
import { counted } from '../words.ts';
import { someOf, type Reading } from './reading.ts';

/** One sample's file, or the files of a DICOM series in slice order. */
export type SampleFiles = { path: string; entries: Entry[]; slices?: Slice[] };

export type SortedFiles = { kind: TensorKind; entries: Entry[]; others: Entry[] };

const NEVER_SAMPLES = /^(txt|md|csv|tsv|json|jsonl|xml|html|ya?ml|py|pdf|parquet|arrow|xlsx|zip)$/;

function kindOf(entry: Entry): TensorKind | null {
  const promised = kindByName(entry.path);
  if (promised || NEVER_SAMPLES.test(extensionOf(entry.path))) return promised;
  try {
    return kindByContent(entry.readAt(0, HEAD_BYTES));
  } catch (error) {
    if (isFileFault(error)) return null;
    throw error;
  }
}

/** The files of the commonest kind, or of the kind asked for; null if none is a sample. */
export function sortFiles(reading: Reading, entries: readonly Entry[]): SortedFiles | null {
  const kinds = entries.map((entry, index) => {
    if (index % 512 === 0) reading.progress('Looking at files', index, entries.length);
    return kindOf(entry);
  });
  const groups = Map.groupBy(entries, (_, index) => kinds[index]);
  const found = [...groups]
    .flatMap(([kind, files]) => (kind ? [{ kind, files }] : []))
    .sort((a, b) => b.files.length - a.files.length);
  if (found.length === 0) return null;
  const kind = reading.options.kind ?? found[0].kind;
  if (!groups.has(kind)) {
    const present = found.map((group) => group.kind).join(' or ');
    throw new WinnowError('no-samples', `There is no ${kind} file here. Use --kind ${present}.`);
  }
  for (const { kind: other, files } of found.filter((group) => group.kind !== kind)) {
    const names = files.map(({ path }) => path);
    for (const file of names) reading.skipped.push({ file, reason: `not of the kind ${kind}` });
    reading.warnings.push(
      `Left out ${counted(files.length, `${other} file`)}: ${someOf(names)}. Use --kind ${other} to import those, or add-tensor to attach them.`,
    );
  }
  return { kind, entries: groups.get(kind) ?? [], others: groups.get(null) ?? [] };
}

async function readSlices(reading: Reading, entries: readonly Entry[]): Promise<(Slice | null)[]> {
  const [{ openDicom }, { sliceOf }] = await Promise.all([
    import('../../formats/dicom/read.ts'),
    import('../../formats/dicom/series.ts'),
  ]);
  return entries.map((entry, index) => {
    reading.progress('Finding series', index, entries.length);
    try {
      return extensionOf(entry.path) === 'nii' ? null : sliceOf(openDicom(entry.read()));
    } catch (error) {
      // It is reported when it is read as a sample.
      if (isFileFault(error)) return null;
      throw error;
    }
  });
}

/** A sample for each file, but one for the slices of a series that share a folder. */
export async function groupSamples(reading: Reading, files: SortedFiles): Promise<SampleFiles[]> {
  const { kind, entries } = files;
  const alone = (entry: Entry): SampleFiles => ({ path: entry.path, entries: [entry] });
  if (kind !== 'volume' || !reading.options.stack) return entries.map(alone);
  const { inSliceOrder } = await import('../../formats/dicom/series.ts');
  const slices = await readSlices(reading, entries);
  const samples = entries.filter((_, index) => !slices[index]).map(alone);
  const sliced = slices.flatMap((slice, index) =>
    slice ? [{ entry: entries[index], slice }] : [],
  );
  const inFolder = Map.groupBy(entries, ({ path }) => folderOf(path));
  const series = Map.groupBy(sliced, ({ entry, slice }) => folderOf(entry.path) + slice.stack);
  for (const members of series.values()) {
    const ordered = members.length > 1 ? inSliceOrder(members) : null;
    const { path } = members[0].entry;
    if (!ordered) {
      for (const { entry } of members) samples.push(alone(entry));
      if (members.length === 1) continue;
      reading.warnings.push(
        `The ${members.length} files of the series of ${path} do not each have a place of their own in it, so each is a sample.`,
      );
      continue;
    }
    const folder = folderOf(path);
    const fillsFolder = folder !== '' && inFolder.get(folder)?.length === members.length;
    samples.push({
      path: fillsFolder ? folder.slice(0, -1) : path,
      entries: ordered.map(({ entry }) => entry),
      slices: ordered.map(({ slice }) => slice),
    });
  }
  return samples.sort((a, b) => compareText(a.path, b.path));
}
