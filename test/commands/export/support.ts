import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { readManifest } from '../../../src-main/formats/export/verify.ts';
import type { CommandInput } from '../../../src-main/commands/table.ts';
import { npyHeader } from '../../../src-main/formats/npy/header.ts';
import type { Frame } from '../../../src-main/frame/frame.ts';
import { testProject } from '../../support/project.ts';

export function filesIn(folder: string): Map<string, Buffer> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.sort().map((path) => [relative(folder, path), readFileSync(path)]));
}

/** The elements of a version 1 npy file, and the shape in its header. */
export function readNpy(path: string): { shape: string; data: ArrayBuffer } {
  const bytes = readFileSync(path);
  const start = 10 + bytes.readUInt16LE(8);
  const shape = /'shape': \((.*?),?\)/.exec(bytes.toString('latin1', 0, start))?.[1] ?? '';
  return { shape, data: new Uint8Array(bytes.subarray(start)).buffer };
}

/** A project with a way to export it into its scratch folder. */
export function exportingProject(frame?: Frame) {
  const project = testProject(frame);
  const at = (...names: string[]): string => join(project.root, ...names);
  const exportTo = async (name: string, input: CommandInput<'export'>) => {
    const result = await project.run('export', { ...input, dir: at(name) });
    return { ...result, dir: at(name), manifest: readManifest(at(name)) };
  };
  const write = (name: string, content: string | Uint8Array): string => {
    writeFileSync(at(name), content);
    return at(name);
  };
  return { ...project, at, exportTo, write };
}

export const PATIENTS = ['Zelda Q', 'Yorick P', 'Xavier O', 'Wanda N', 'Vito M', 'Ursula L'];

/** 24 synthetic samples, imported from files: sample `i` is a 2 × 2 picture of the value `i`. */
export async function importedProject() {
  const project = exportingProject();
  const rows = Array.from({ length: 24 }, (_, i) =>
    [`s${i}`, ['cat', 'dog', 'Dog'][i % 3], PATIENTS[i >> 2], 2000 + i].join(),
  );
  const pixels = Uint8Array.from({ length: 96 }, (_, i) => i >> 2);
  await project.run('import', {
    x: project.write('x.npy', Buffer.concat([npyHeader('uint8', [24, 2, 2]), pixels])),
    metadata: project.write('table.csv', `id,label,patient,year\n${rows.join('\n')}\n`),
  });
  return project;
}
