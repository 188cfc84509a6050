import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { renameSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { MANIFEST_FILE } from '../../formats/export/manifest.ts';
import { isLitter, verifyFolder } from '../../formats/export/verify.ts';
import { WinnowError } from '../../frame/errors.ts';
import { isRunning, syncFolder } from '../../store/tensor-files.ts';
import type { HostContext } from '../define.ts';

const WORK_FOLDER = /^\.winnow-partial-(\d+)-\w{6}$/;

function refuse(folder: string, problem: string): WinnowError {
  const message = `${folder} ${problem}. Name a new or empty folder.`;
  return new WinnowError('folder-in-use', message, { folder });
}

/**
 * Refuses a folder that holds anything but an earlier export as Winnow wrote it, since only that
 * can be made again. True if it holds one.
 */
export function checkDestination(folder: string, { progress }: HostContext): boolean {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) return false;
  if (!stats.isDirectory()) throw refuse(folder, 'is a file');
  if (realpathSync(folder) === realpathSync('.'))
    throw refuse(folder, 'is the current folder, which an export cannot take the place of');
  const [first] = readdirSync(folder).filter((name) => !isLitter(name));
  if (first === undefined) return false;
  const { manifest, problems } = verifyFolder(folder, progress);
  if (!manifest) throw refuse(folder, `holds other files, such as ${first}`);
  const foreign = problems.find(({ reason }) => reason !== 'missing');
  if (!foreign) return true;
  const what = foreign.reason === 'added' ? 'was added' : 'has changed';
  throw refuse(folder, `holds an earlier export in which ${foreign.file} ${what} since`);
}

/** Clears away what killed exports left beside their destinations. */
function removeAbandoned(parent: string): void {
  for (const name of readdirSync(parent)) {
    const pid = WORK_FOLDER.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) removeWork(join(parent, name));
  }
}

function removeWork(work: string): void {
  // Manifests go first, so that what is half removed does not pass for an export.
  for (const name of ['new', 'old']) rmSync(join(work, name, MANIFEST_FILE), { force: true });
  rmSync(work, { recursive: true, force: true });
}

/** Lends a hidden folder beside `folder`, on the same disk. A failure leaves nothing behind. */
export async function withWorkFolder<T>(
  folder: string,
  use: (work: string, target: string) => Promise<T>,
): Promise<T> {
  const target = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  const parent = dirname(target);
  const firstMade = mkdirSync(parent, { recursive: true });
  removeAbandoned(parent);
  const work = mkdtempSync(join(parent, `.winnow-partial-${process.pid}-`));
  try {
    return await use(work, target);
  } finally {
    removeWork(work);
    for (let made = parent; firstMade && made.length >= firstMade.length; made = dirname(made)) {
      if (readdirSync(made).length > 0) break;
      rmdirSync(made);
    }
  }
}

/** Has `write` fill a new folder, then gives that the name `folder` in one rename. */
export function writeAside<T>(
  folder: string,
  host: HostContext,
  write: (aside: string, scratch: string) => Promise<T>,
): Promise<T> {
  return withWorkFolder(folder, async (work, target) => {
    const [aside, old] = [join(work, 'new'), join(work, 'old')];
    mkdirSync(aside);
    const result = await write(aside, work);
    // Checked last, since files may have been put there while the export was written.
    checkDestination(folder, host);
    host.progress(`Moving to ${basename(target)}`, 0, null);
    const replaces = existsSync(target);
    if (replaces) renameSync(target, old);
    try {
      renameSync(aside, target);
    } catch (error) {
      if (replaces) renameSync(old, target);
      throw error;
    }
    syncFolder(dirname(target));
    return result;
  });
}
