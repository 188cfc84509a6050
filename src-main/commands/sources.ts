import { AsyncLocalStorage } from 'node:async_hooks';
import { createHash, hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { DiskEntry } from '../formats/folder/entry.ts';
import { listFolder, type Listing } from '../formats/folder/list.ts';
import { isFileFault, naming } from '../formats/limits.ts';
import { WinnowError } from '../frame/errors.ts';
import type { Json } from '../frame/json.ts';
import { sourceLocationKey, type Project } from '../store/project.ts';
import { withEntry, type ProjectState, type Source } from '../store/state.ts';
import type { HostContext } from './define.ts';

type Progress = HostContext['progress'];

/** What a step records in place of a path. */
export type SourceReference = { $source: string; file: string };

/** Where a source lies now. `without` names the files that a folder has gained since. */
export type FoundSource = { path: string; without: readonly string[] };

/** While a step is replayed: its sources by their present paths, with their recorded names. */
const replayed = new AsyncLocalStorage<Map<string, FoundSource & { file: string }>>();

/** The name under which a path is recorded. A renamed source keeps its old name in a replay. */
export function sourceName(path: string): string {
  return replayed.getStore()?.get(resolve(path))?.file ?? basename(resolve(path)).normalize('NFC');
}

/** A short stand-in for a path inside a folder, which gives no name away. */
export function pathDigest(path: string): string {
  return hash('sha256', path).slice(0, 12);
}

/** The files of a source folder; in a replay, those that it held at the time. */
export function listSource(path: string, progress?: Progress): Listing<DiskEntry> {
  const listing = listFolder(path, { onCount: (files) => progress?.('Listing', files, null) });
  const gained = new Set(replayed.getStore()?.get(resolve(path))?.without);
  if (gained.size === 0) return listing;
  return { ...listing, entries: listing.entries.filter((e) => !gained.has(pathDigest(e.path))) };
}

export function totalBytes(entries: readonly { size: number }[]): number {
  return entries.reduce((sum, { size }) => sum + size, 0);
}

/** A folder's hash: that of the lines `sha256sum` would print for its files, in path order. */
export function hashFiles(entries: readonly DiskEntry[], progress?: Progress): string {
  const [lines, total] = [createHash('sha256'), totalBytes(entries)];
  let done = 0;
  for (const entry of entries) {
    try {
      const sha256 = entry.sha256((count) => progress?.('Hashing', (done += count), total));
      lines.update(`${sha256}  ${entry.path}\n`);
    } catch (error) {
      // A file that cannot be read adds nothing to an import, so nothing to the hash.
      if (!isFileFault(error)) throw error;
    }
  }
  return lines.digest('hex');
}

/** Describes a file or a folder. `kind` says what it holds, such as 'table'. */
export async function hashSource(path: string, kind: string, progress?: Progress): Promise<Source> {
  const file = sourceName(path);
  if (statSync(path).isDirectory()) {
    const { entries } = listSource(path, progress);
    return { file, sha256: hashFiles(entries, progress), kind, bytes: totalBytes(entries) };
  }
  const entry = new DiskEntry(path);
  let done = 0;
  const sha256 = await naming(path, () =>
    entry.sha256((count) => progress?.('Hashing', (done += count), entry.size)),
  );
  return { file, sha256, kind, bytes: entry.size };
}

export function sourceReference({ sha256, file }: Source): SourceReference {
  return { $source: sha256, file };
}

/** Call inside `commit`: notes where the source lies, and gives the change's `sources`. */
export function recordSource(
  project: Project,
  sources: ProjectState['sources'],
  source: Source,
  path: string,
): ProjectState['sources'] {
  project.side.setPreference(sourceLocationKey(source.sha256), resolve(path));
  return sources.has(source.sha256) ? sources : withEntry(sources, source.sha256, source);
}

function mapReferences(input: Json, swap: (reference: SourceReference) => Json): Json {
  if (input === null || typeof input !== 'object') return input;
  if (Array.isArray(input)) return input.map((item) => mapReferences(item, swap));
  const { $source, file } = input;
  if (typeof $source === 'string' && typeof file === 'string') return swap({ $source, file });
  return Object.fromEntries(
    Object.entries(input).map(([key, value]) => [key, mapReferences(value, swap)]),
  );
}

export function referencesIn(input: Json): SourceReference[] {
  const references: SourceReference[] = [];
  mapReferences(input, (reference) => references.push(reference));
  return references;
}

/** Calls `run` with a recorded input whose references have become paths again. */
export function withResolvedSources<T>(
  input: Json,
  found: ReadonlyMap<string, FoundSource>,
  run: (input: Json) => T,
): T {
  const byPath = new Map<string, FoundSource & { file: string }>();
  const resolved = mapReferences(input, ({ $source, file }) => {
    const place = found.get($source);
    if (!place) {
      throw new WinnowError(
        'source-missing',
        `The source ${file} (SHA-256 ${$source}) was not found. Put it, unchanged, in the folder of sources.`,
        { file, sha256: $source },
      );
    }
    byPath.set(resolve(place.path), { ...place, file });
    return place.path;
  });
  return replayed.run(byPath, run, resolved);
}

/** In `Source.details` of a folder that was imported again after it had gained files. */
export type Growth = { grewFrom: string; gained: string[] };

type Wanted = Pick<Source, 'sha256'> & Partial<Source>;

/**
 * Finds sources by hash in or under `folder`, whatever they are called now. Those that are absent
 * are absent from the result. Give `bytes` where known: only what has that size is hashed.
 */
export function findSources(
  folder: string,
  wanted: readonly Wanted[],
  progress?: Progress,
): Map<string, FoundSource> {
  const isFolder = statSync(folder).isDirectory();
  const entries = isFolder
    ? listFolder(folder, { withExports: true }).entries
    : [new DiskEntry(folder)];
  const found = new Map<string, FoundSource>();
  const missing = new Map(wanted.map((source) => [source.sha256, source.bytes]));
  const sizes = new Set(missing.values());
  const mayFit = (bytes: number): boolean =>
    missing.size > 0 && (sizes.has(bytes) || sizes.has(undefined));
  const offer = (sha256: string, path: string): void => {
    if (missing.delete(sha256)) found.set(sha256, { path: resolve(path), without: [] });
  };
  entries.forEach((entry, index) => {
    progress?.('Finding sources', index, entries.length);
    try {
      if (mayFit(entry.size)) offer(entry.sha256(), entry.location);
    } catch (error) {
      if (!isFileFault(error)) throw error;
    }
  });
  for (const location of isFolder ? foldersOf(folder, entries) : []) {
    if (missing.size === 0) break;
    const inside = listFolder(location).entries;
    if (mayFit(totalBytes(inside))) offer(hashFiles(inside, progress), location);
  }
  addEarlierStates(wanted, found);
  return found;
}

/** `root` and every folder under it that holds a file, outermost first. */
function foldersOf(root: string, entries: readonly DiskEntry[]): string[] {
  const folders = new Set([join(root, '.')]);
  for (const { location, path } of entries) {
    let parent = location;
    for (let depth = path.split('/').length; depth > 1; depth--) {
      parent = join(parent, '..');
      if (folders.has(parent)) break;
      folders.add(parent);
    }
  }
  return [...folders].sort((a, b) => a.length - b.length);
}

/** A folder that has since grown is still there: it is the later one without what that gained. */
function addEarlierStates(wanted: readonly Wanted[], found: Map<string, FoundSource>): void {
  const details = new Map(wanted.map(({ sha256, details }) => [sha256, details]));
  // The loop also visits what it adds, so a folder may have grown many times.
  for (const [sha256, { path, without }] of found) {
    const { grewFrom, gained } = (details.get(sha256) ?? {}) as Partial<Growth>;
    if (typeof grewFrom !== 'string' || !Array.isArray(gained) || found.has(grewFrom)) continue;
    const all = new Set([...without, ...gained]);
    const earlier = listFolder(path).entries.filter((entry) => !all.has(pathDigest(entry.path)));
    if (hashFiles(earlier) === grewFrom) found.set(grewFrom, { path, without: [...all] });
  }
}
