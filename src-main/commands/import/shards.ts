import { extensionOf, withoutExtension, type Entry } from '../../formats/folder/entry.ts';
import { isTableFile } from '../../formats/table.ts';
import { findColumn, withColumn, type Frame } from '../../frame/frame.ts';
import { withRowSources } from '../../frame/marks.ts';
import { takeVector, vectorOf } from '../../frame/vector.ts';
import { madeColumn } from './assemble.ts';
import { tryTableEntry, type Collection } from './collection.ts';
import { partitionColumns } from './partitions.ts';
import { splitRank, splitWordIn } from './path-columns.ts';
import { madeFrom, type Reading } from './reading.ts';

/** What Hugging Face and others write beside their shards. */
const NOT_DATA = /(^|\/)(dataset_infos?|dataset_dict|state|croissant)\.json$|\.txt$/i;

/** The tables of the format that most of the bytes are in. */
export function shardsOf(entries: readonly Entry[]): Entry[] {
  const tables = entries.filter(({ path }) => isTableFile(path) && !NOT_DATA.test(path));
  const bytes = (group: readonly Entry[]): number => group.reduce((sum, { size }) => sum + size, 0);
  const groups = [...Map.groupBy(tables, ({ path }) => extensionOf(path)).values()];
  return groups.sort((a, b) => bytes(b) - bytes(a)).at(0) ?? [];
}

/** Tables one after another. Names such as train-00000 give `original_split`, outside an export. */
export async function readShards(
  reading: Reading,
  collection: Collection,
  shards: readonly Entry[],
  isExport: boolean,
): Promise<Frame[]> {
  const splitOf = ({ path }: Entry): string | null => splitWordIn(withoutExtension(path));
  const hasParts = !isExport && new Set(shards.map(splitOf)).size > 1;
  const ordered = shards.toSorted((a, b) => splitRank(splitOf(a)) - splitRank(splitOf(b)));
  const paths = ordered.map(({ path }) => path);
  const fromPaths = partitionColumns(reading, collection.name, paths);
  if (hasParts) fromPaths.set('original_split', vectorOf(ordered.map(splitOf), 'text'));
  const [frames, gained] = [[] as Frame[], new Set<Entry>()];
  for (const [index, entry] of ordered.entries()) {
    const table = reading.useTable(await tryTableEntry(reading, entry));
    const whole = collection.sourceOf(entry);
    if (reading.wasImported([table.source])) continue;
    let { frame } = table;
    for (const [name, values] of fromPaths) {
      if (findColumn(frame, name)) continue;
      const vector = takeVector(values, new Int32Array(frame.length).fill(index));
      frame = withColumn(frame, madeColumn(name, vector, [madeFrom(whole)]), 'import');
    }
    frames.push(withRowSources(frame, [whole.sha256, table.source.sha256]));
    gained.add(entry);
  }
  if (gained.size < shards.length) collection.noteGained?.(gained);
  return frames;
}
