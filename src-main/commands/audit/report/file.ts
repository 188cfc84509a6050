import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { WinnowError } from '../../../frame/errors.ts';

/** A report replaces only a page, so that a slip of the hand cannot cost a table or a project. */
export function checkReportPath(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || (stats.isFile() && (stats.size === 0 || /\.html?$/i.test(path)))) return;
  throw new WinnowError(
    'file-in-use',
    `${path} is ${stats.isDirectory() ? 'a folder' : 'not an HTML file'}, so the report cannot take its place. Name a file such as audit.html.`,
    { file: path },
  );
}

/** Writes the whole file or nothing, and gives its absolute path. */
export function writeReport(path: string, page: string): string {
  checkReportPath(path);
  const target = statSync(path, { throwIfNoEntry: false }) ? realpathSync(path) : resolve(path);
  mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.winnow-report-${crypto.randomUUID()}`);
  try {
    writeFileSync(draft, page, { flag: 'wx' });
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw Object.assign(error as NodeJS.ErrnoException, { path: target });
  }
  return target;
}
