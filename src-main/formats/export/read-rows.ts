import { realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { concatVectors } from '../../frame/combine.ts';
import { WinnowError } from '../../frame/errors.ts';
import { findColumn, type Frame } from '../../frame/frame.ts';
import { findMark, TAGS } from '../../frame/marks.ts';
import { codedVector, missingVector, type Vector } from '../../frame/vector.ts';
import { readTable, tableFrame } from '../table.ts';
import type { TableHost, TableOptions } from '../table/types.ts';
import type { Manifest } from './manifest.ts';

/** An export's samples, part after part, without their tensors. */
export interface ExportRows {
  readonly length: number;
  readonly part: Vector;
  /** The manifest's columns, and the tags. */
  readonly columns: ReadonlyMap<string, Vector>;
}

/** Nothing is left for the CSV reader to guess. */
function csvOptions({ columns, formulaGuard }: Manifest): TableOptions {
  const typed = columns.filter(
    ({ type, name }) => type !== 'text' && type !== 'list' && name === name.trim(),
  );
  const types = ['*=text', ...typed.map(({ name, type }) => `${name}=${type}`)];
  return {
    encoding: 'utf-8',
    delimiter: ',',
    decimal: '.',
    headerLine: 1,
    raw: !formulaGuard,
    types,
  };
}

function fileInside(folder: string, file: string): string {
  const path = realpathSync(join(folder, file));
  if (path.startsWith(join(realpathSync(folder), sep)) && statSync(path).isFile()) return path;
  const message = `${join(folder, file)} is not a file inside the export. Run "winnow verify" on it.`;
  throw new WinnowError('damaged-export', message);
}

export async function readExportRows(
  folder: string,
  manifest: Manifest,
  progress: TableHost['progress'],
): Promise<ExportRows> {
  const options = manifest.format === 'csv' ? csvOptions(manifest) : {};
  const frames: Frame[] = [];
  const parts: Vector[] = [missingVector('text', 0)];
  for (const { name, tables } of manifest.parts) {
    for (const file of tables) {
      const path = fileInside(folder, file);
      const table = await readTable({ name: file, path }, options, {
        skipsTensors: true,
        progress,
      });
      frames.push(tableFrame(table, ''));
      parts.push(codedVector('text', new Int32Array(table.length), [name]));
    }
  }
  const gather = (name: string): [string, Vector] => {
    const vectors = frames.map((frame) => {
      const column =
        findColumn(frame, name) ??
        (name === manifest.tags?.column ? findMark(frame, TAGS) : undefined);
      return column?.vector ?? missingVector('text', frame.length);
    });
    return [name, concatVectors([missingVector('text', 0), ...vectors])];
  };
  const names = [
    ...manifest.columns.map(({ name }) => name),
    ...(manifest.tags ? [manifest.tags.column] : []),
  ];
  const length = frames.reduce((sum, frame) => sum + frame.length, 0);
  return { length, part: concatVectors(parts), columns: new Map(names.map(gather)) };
}
