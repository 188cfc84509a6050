import { DiskEntry, withoutExtension, type Entry } from '../../formats/folder/entry.ts';
import { sortByPath, type Listing } from '../../formats/folder/list.ts';
import { naming } from '../../formats/limits.ts';
import type { Source } from '../../store/state.ts';
import { hashFiles, listSource, pathDigest, sourceName, totalBytes } from '../sources.ts';
import type { Growth } from '../sources.ts';
import type { TableFrame } from '../table-fields.ts';
import { splitNamed } from './path-columns.ts';
import type { Reading } from './reading.ts';

/** A folder, an archive, or the single files of one command. */
export interface Collection {
  readonly name: string;
  readonly entries: readonly Entry[];
  readonly form: 'folder' | 'archive' | 'files';
  /**
   * The source that an entry is part of, noted for the step. Ask after reading: files that have
   * been read are not read again for their hashes.
   */
  sourceOf(entry: Entry): Source;
  /** Says which files are new since an earlier import, so that a replay can leave them out. */
  noteGained?(entries: ReadonlySet<Entry>): void;
}

function fileSource(reading: Reading, path: string, entry: DiskEntry, kind: string): Source {
  let source = reading.sources.get(path);
  if (source) return source;
  let done = 0;
  const onBytes = (count: number): void => reading.progress('Hashing', (done += count), entry.size);
  const sha256 = reading.isPreview ? '' : entry.sha256(onBytes);
  source = { file: entry.path, sha256, kind, bytes: entry.size };
  reading.sources.set(path, source);
  return source;
}

function report(reading: Reading, { skipped, problems }: Listing): void {
  for (const file of skipped) reading.skipped.push({ file, reason: 'hidden or system file' });
  for (const problem of problems) reading.problems.push(problem);
}

export function openFolder(reading: Reading, path: string): Collection {
  const listing = listSource(path, reading.progress);
  const { entries } = listing;
  const name = sourceName(path);
  report(reading, listing);
  let source: Source | undefined;
  const sourceOf = (): Source => {
    if (source) return source;
    const sha256 = reading.isPreview ? '' : hashFiles(entries, reading.progress);
    source = { file: name, sha256, kind: 'folder', bytes: totalBytes(entries) };
    reading.sources.set(path, source);
    return source;
  };
  const noteGained = (gained: ReadonlySet<Entry>): void => {
    const grewFrom = hashFiles(entries.filter((entry) => !gained.has(entry)));
    if (gained.size === 0 || !reading.project?.state.sources.has(grewFrom)) return;
    const details: Growth = { grewFrom, gained: [...gained].map(({ path }) => pathDigest(path)) };
    reading.sources.set(path, { ...sourceOf(), details });
  };
  return { name, entries, form: 'folder', sourceOf, noteGained };
}

/** The folder that was zipped, where the archive holds it and nothing else. */
function wrapperOf(entries: readonly Entry[], archive: string): string {
  const top = entries[0]?.path.split('/')[0];
  if (!entries.every(({ path }) => path.startsWith(`${top}/`))) return '';
  const hasFolders = entries.some(({ path }) => path.includes('/', top.length + 1));
  return top === withoutExtension(archive) || (hasFolders && !splitNamed(top)) ? `${top}/` : '';
}

function renamed(entry: Entry, path: string): Entry {
  return {
    ...{ path, size: entry.size, location: entry.location },
    read: () => entry.read(),
    readAt: (position, length) => entry.readAt(position, length),
    chunks: () => entry.chunks(),
  };
}

export async function openArchive(reading: Reading, path: string): Promise<Collection> {
  const { listZip } = await import('../../formats/zip.ts');
  const archive = new DiskEntry(path, sourceName(path));
  const listing = await naming(archive.path, () => listZip(archive));
  const { length } = wrapperOf(listing.entries, archive.path);
  report(reading, listing);
  if (listing.encoding) {
    reading.warnings.push(
      `The names in ${archive.path} were read as ${listing.encoding}. If they look wrong, unpack it and import the folder.`,
    );
  }
  return {
    name: archive.path,
    entries: listing.entries.map((entry) => renamed(entry, entry.path.slice(length))),
    form: 'archive',
    sourceOf: () => fileSource(reading, path, archive, 'archive'),
  };
}

export function openFiles(reading: Reading, paths: readonly string[]): Collection {
  const entries = sortByPath(paths.map((path) => new DiskEntry(path, sourceName(path))));
  return {
    name: entries.length === 1 ? entries[0].path : 'these files',
    entries,
    form: 'files',
    sourceOf: (entry) => fileSource(reading, entry.location ?? '', entry as DiskEntry, 'file'),
  };
}

/** The distinct sources of some entries. */
export function sourcesOf(collection: Collection, entries: readonly Entry[]): Source[] {
  return [...new Set(entries.map((entry) => collection.sourceOf(entry)))];
}

export function tryTableEntry(reading: Reading, entry: Entry): Promise<TableFrame> {
  return reading.tryTable(entry.location ?? { name: entry.path, bytes: entry.read() });
}
