import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '../../frame/json.ts';
import { checkLimit } from '../limits.ts';
import { DiskEntry, type Entry } from './entry.ts';

export type Problem = { file: string; reason: string };

export interface Listing<Item extends Entry = Entry> {
  /** Sorted by path, so the disk's own order cannot show. */
  readonly entries: Item[];
  /** Hidden and system files and folders, looping links, and Winnow's own folders. */
  readonly skipped: string[];
  readonly problems: Problem[];
}

const SYSTEM_NAME =
  /^(\.|~\$|(__MACOSX|__pycache__|Thumbs\.db|ehthumbs\.db|desktop\.ini|@eaDir|\$RECYCLE\.BIN|System Volume Information|Icon\r)$)/i;

export function isSystemName(name: string): boolean {
  return SYSTEM_NAME.test(name);
}

export function sortByPath<Item extends Entry>(entries: Item[]): Item[] {
  return entries.sort((a, b) => compareText(a.path, b.path));
}

export function isExportFolder(names: readonly string[]): boolean {
  return ['manifest.json', 'SHA256SUMS', 'croissant.json'].every((name) => names.includes(name));
}

export interface ListOptions {
  readonly onCount?: (files: number) => void;
  /** Looks inside exports too. */
  readonly withExports?: boolean;
}

/**
 * Every file under `root`. Links are followed, but no folder is entered twice. A project or an
 * export inside is left out, so that working beside the data does not change the data's hash.
 */
export function listFolder(root: string, options: ListOptions = {}): Listing<DiskEntry> {
  const listing: Listing<DiskEntry> = { entries: [], skipped: [], problems: [] };
  const entered = new Set<string>();
  // Linked folders wait until last, so that a folder is known by its own name.
  const linked: [location: string, path: string][] = [[root, '']];

  const visit = (location: string, path: string): void => {
    const real = realpathSync.native(location);
    const items = entered.has(real) ? null : readdirSync(location, { withFileTypes: true });
    const names = items?.map(({ name }) => name) ?? [];
    const isOwn =
      names.includes('project.sqlite') || (!options.withExports && isExportFolder(names));
    if (!items || (path !== '' && isOwn)) return void listing.skipped.push(path);
    entered.add(real);
    for (const item of items.sort((a, b) => compareText(a.name, b.name))) {
      const [child, childPath] = [join(location, item.name), path + item.name];
      if (isSystemName(item.name)) listing.skipped.push(childPath);
      else guarded(childPath, () => add(child, childPath, item.isSymbolicLink()));
    }
  };

  const add = (location: string, path: string, isLink: boolean): void => {
    const stats = statSync(location);
    if (stats.isFile()) {
      const count = listing.entries.push(new DiskEntry(location, path, stats));
      checkLimit('files', count);
      if (count % 512 === 0) options.onCount?.(count);
    } else if (!stats.isDirectory()) listing.skipped.push(path);
    else if (isLink) linked.push([location, `${path}/`]);
    else visit(location, `${path}/`);
  };

  const guarded = (file: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ELOOP') return void listing.skipped.push(file);
      if (file === '' || !['ENOENT', 'EACCES', 'EPERM'].includes(code ?? '')) throw error;
      const reason =
        code === 'ENOENT'
          ? 'It is a link to nothing, or its name is not valid Unicode.'
          : 'You may not read it. Change its permissions.';
      listing.problems.push({ file, reason });
    }
  };

  for (const [location, path] of linked) guarded(path, () => visit(location, path));
  sortByPath(listing.entries);
  return listing;
}
