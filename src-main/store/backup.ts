import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
} from 'node:fs';
import { openSync, readdirSync, renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import Sqlite from 'better-sqlite3';
import { WinnowError } from '../frame/errors.ts';
import { DATABASE_FILE, TENSOR_FOLDER } from './database.ts';
import type { Project } from './project.ts';
import { findReferences } from './references.ts';
import { syncFolder } from './tensor-files.ts';

function syncFile(path: string): void {
  const fd = openSync(path, 'r+');
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

function checkTarget(project: Project, target: string): void {
  if (`${target}${sep}`.startsWith(`${project.folder}${sep}`)) {
    throw new WinnowError('usage', `${target} is inside the project. Name a folder elsewhere.`);
  }
  if (existsSync(target) && !(statSync(target).isDirectory() && readdirSync(target).length === 0)) {
    throw new WinnowError(
      'folder-in-use',
      `${target} holds something already. Name a new or empty folder.`,
    );
  }
}

/** Copies the catalogue as it stands at one moment, and returns the tensor files that it names. */
async function copyCatalogue({ db }: Project, path: string): Promise<string[]> {
  // One pass over all pages is one read transaction, which writers cannot restart.
  await db.backup(path, { progress: () => 0x7fffffff });
  const copy = new Sqlite(path);
  try {
    copy.pragma('journal_mode = WAL');
    return [...findReferences(copy).files];
  } finally {
    copy.close();
  }
}

/** Copies an open project aside, lets `accept` look at the copy, and then renames it into place. */
export async function backUpProject(
  project: Project,
  destination: string,
  hooks: { progress: (done: number, total: number) => void; accept: (copy: string) => void },
): Promise<void> {
  const target = resolve(destination);
  checkTarget(project, target);
  const aside = join(dirname(target), `.${basename(target)}.partial-${crypto.randomUUID()}`);
  mkdirSync(join(aside, TENSOR_FOLDER), { recursive: true });
  try {
    const files = await copyCatalogue(project, join(aside, DATABASE_FILE));
    files.forEach((sha256, done) => {
      hooks.progress(done, files.length);
      const original = project.tensorFiles.pathOf(sha256);
      const copy = join(aside, TENSOR_FOLDER, basename(original));
      // A file that is gone is damage, which `accept` reports with the samples affected.
      if (!existsSync(original)) return;
      copyFileSync(original, copy, constants.COPYFILE_FICLONE);
      chmodSync(copy, statSync(copy).mode | constants.S_IWUSR);
      syncFile(copy);
    });
    hooks.accept(aside);
    syncFile(join(aside, DATABASE_FILE));
    for (const folder of [join(aside, TENSOR_FOLDER), aside]) syncFolder(folder);
    if (existsSync(target)) rmdirSync(target);
    renameSync(aside, target);
    syncFolder(dirname(target));
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
