import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { WinnowError } from '../frame/errors.ts';
import type { Project } from './project.ts';
import { findReferences } from './references.ts';

/** The bytes of the catalogue, its journal and the tensor files. */
export function sizeOnDisk({ folder, tensorFiles }: Project): number {
  return [folder, tensorFiles.folder]
    .filter((parent) => existsSync(parent))
    .flatMap((parent) => readdirSync(parent).map((name) => join(parent, name)))
    .map((path) => statSync(path, { throwIfNoEntry: false }))
    .reduce((sum, stats) => sum + (stats?.isFile() ? stats.size : 0), 0);
}

/** Frees what no step needs. Undo and redo reach every step afterwards, as before. */
export function compactProject(project: Project, keepCache: boolean): void {
  const { db } = project;
  db.transaction(() => {
    const { chunks, files, complete } = findReferences(db);
    if (!complete) {
      throw new WinnowError(
        'damaged',
        'The project is damaged, so nothing was freed. Run "winnow check", and restore it from a backup.',
      );
    }
    const others = 'NOT IN (SELECT value FROM json_each(?))';
    db.prepare(`DELETE FROM chunks WHERE id ${others}`).run(JSON.stringify([...chunks]));
    db.prepare(`DELETE FROM tensor_files WHERE sha256 ${others}`).run(JSON.stringify([...files]));
    if (!keepCache) db.exec('DELETE FROM cache');
  }).immediate();
  // A file goes only after the catalogue has durably stopped naming it.
  db.transaction(() => project.tensorFiles.removeOrphans()).immediate();
  db.exec('VACUUM');
  db.pragma('wal_checkpoint(TRUNCATE)');
}
