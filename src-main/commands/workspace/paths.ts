import { existsSync, readdirSync, statSync, type Dirent, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { DATABASE_FILE, isProject } from '../../store/database.ts';
import { freeCommand } from '../define.ts';
import { projectsFolder } from './settings-file.ts';

const MOST_LISTED = 500;

type PathKind = 'project' | 'folder' | 'file' | 'absent';
type Place = { name: string; path: string };

function absolute(path: string): string {
  return resolve(path.replace(/^~(?=$|[\\/])/, () => homedir()));
}

function statOf(path: string): Stats | null {
  try {
    return statSync(path);
  } catch {
    return null;
  }
}

function kindOf(path: string, stats = statOf(path)): PathKind {
  if (!stats) return 'absent';
  if (!stats.isDirectory()) return 'file';
  return isProject(path) ? 'project' : 'folder';
}

function nearestFolder(path: string): string {
  return statOf(path)?.isDirectory() || dirname(path) === path
    ? path
    : nearestFolder(dirname(path));
}

function places(): Place[] {
  const home = homedir();
  const inHome = ['Desktop', 'Documents', 'Downloads', 'Pictures'];
  return [
    { name: 'Home', path: home },
    { name: 'Projects', path: projectsFolder() },
    ...inHome.map((name) => ({ name, path: join(home, name) })),
    { name: 'Started in', path: process.cwd() },
    { name: 'Computer', path: resolve('/') },
  ].filter(({ path }) => existsSync(path));
}

export const listFolder = freeCommand({
  summary: 'List a folder for the picker, or the nearest one above a path that is not a folder',
  input: z.object({
    path: z.string().default('~'),
    search: z.string().default(''),
    foldersOnly: z.boolean().default(false),
    extensions: z.array(z.string()).optional(),
  }),
  windowOnly: true,
  run: (_context, { path, search, foldersOnly, extensions }) => {
    const folder = nearestFolder(absolute(path));
    const isFolder = (entry: Dirent): boolean =>
      entry.isDirectory() ||
      (entry.isSymbolicLink() && statOf(join(folder, entry.name))?.isDirectory() === true);
    const isWanted = (name: string): boolean =>
      !foldersOnly && (extensions?.some((end) => name.toLowerCase().endsWith(`.${end}`)) ?? true);
    const byName = new Intl.Collator('en', { numeric: true }).compare;
    const matches = readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))
      .filter(({ name }) => !name.startsWith('.') || search.startsWith('.'))
      .map((entry) => ({ name: entry.name, rank: isFolder(entry) ? 0 : 1 }))
      .filter(({ name, rank }) => rank === 0 || isWanted(name))
      .sort((a, b) => a.rank - b.rank || byName(a.name, b.name));
    return {
      folder,
      parent: dirname(folder) === folder ? null : dirname(folder),
      places: places(),
      unlisted: Math.max(0, matches.length - MOST_LISTED),
      entries: matches.slice(0, MOST_LISTED).map(({ name }) => {
        const path = join(folder, name);
        const stats = statOf(path);
        return {
          name,
          path,
          kind: kindOf(path, stats),
          bytes: stats?.isFile() ? stats.size : null,
        };
      }),
    };
  },
});

export const describePath = freeCommand({
  summary: 'Say what lies at a path',
  input: z.object({ path: z.string().min(1) }),
  windowOnly: true,
  run: (_context, input) => {
    const given = absolute(input.path);
    const path = basename(given) === DATABASE_FILE ? dirname(given) : given;
    return { path, kind: kindOf(path) };
  },
});

/** `stem` and `ending` in `folder`, with a number between them if that name is taken. */
function unusedPath(folder: string, stem: string, ending: string): string {
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? `-${number}` : ''}${ending}`);
    if (!existsSync(path)) return path;
  }
}

export const suggestProject = freeCommand({
  summary: 'Suggest an unused folder for a new project',
  input: z.object({ name: z.string().max(500) }),
  windowOnly: true,
  run: (_context, { name }) => {
    const stem = name.replace(/[\p{Cc}\\/:*?"<>|]/gu, '-').replace(/^[.\s]+/, '');
    return { folder: unusedPath(projectsFolder(), stem.slice(0, 60) || 'untitled', '.winnow') };
  },
});
