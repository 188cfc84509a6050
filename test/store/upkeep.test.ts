import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fingerprint } from '../../src-main/frame/fingerprint.ts';
import type { Frame } from '../../src-main/frame/frame.ts';
import type { Project } from '../../src-main/store/project.ts';
import { numberedFrame } from '../support/numbered.ts';
import { testProject } from '../support/project.ts';

function save(project: Project, frame: Frame): void {
  project.commit({ command: 'save', input: {} }, () => ({ summary: 'Saved', frame }));
}

const everyStep = (project: Project) =>
  Array.from({ length: project.lastStep }, (_, i) => fingerprint(project.stateAt(i + 1).frame));

test('compact frees what dropped steps held, and keeps undone ones', async () => {
  const { run, runner, folder } = testProject(numberedFrame(10));
  const project = runner.open(folder);
  const { bytes: atFirst } = await run('compact', {});
  save(project, numberedFrame(30_000));
  await run('undo', {});
  await run('tag', { name: 'a', rows: [1] });
  save(project, numberedFrame(20));
  await run('undo', {});
  const before = everyStep(project);
  const { freed, bytes } = await run('compact', {});
  expect(freed).toBeGreaterThan(30_000 * 64);
  expect(bytes).toBeLessThan(atFirst + 50_000);
  expect(readdirSync(project.tensorFiles.folder)).toHaveLength(2);
  runner.close();
  expect(everyStep(runner.open(folder))).toEqual(before);
  expect((await run('check', {})).ok).toBe(true);
});

test('a frame kept from a step that was compacted away is written anew', async () => {
  const { run, runner, folder } = testProject(numberedFrame(10));
  const project = runner.open(folder);
  save(project, numberedFrame(20));
  const kept = project.state.frame;
  const expected = fingerprint(kept);
  await run('undo', {});
  await run('tag', { name: 'a' });
  await run('compact', {});
  save(project, kept);
  runner.close();
  expect((await run('info', {})).fingerprint).toBe(expected);
});

test('a backup of an open project holds every step, and goes its own way', async () => {
  const { run, runner, folder, root } = testProject(numberedFrame(100));
  await run('tag', { name: 'a', where: 'n < 5' });
  await run('exclude', { rows: [7] });
  await run('undo', {});
  const to = join(root, 'backups', 'copy.winnow');
  await run('backup', { to });
  const expected = everyStep(runner.open(folder));
  await run('tag', { name: 'later' });
  expect(everyStep(runner.open(to))).toEqual(expected);
  expect(await runner.run('redo', to, {})).toMatchObject({ step: 3 });
  expect(readdirSync(join(root, 'backups'))).toEqual(['copy.winnow']);
});

test('a backup never covers other files, and a damaged project gives none', async () => {
  const { run, folder, root } = testProject(numberedFrame(100));
  await expect(run('backup', { to: root })).rejects.toMatchObject({ code: 'folder-in-use' });
  await expect(run('backup', { to: join(folder, 'inner') })).rejects.toThrow(/inside the project/);
  const [file] = readdirSync(join(folder, 'tensors'));
  writeFileSync(join(folder, 'tensors', file), 'x', { flag: 'r+' });
  await expect(run('backup', { to: join(root, 'copy') })).rejects.toMatchObject({
    code: 'damaged',
  });
  expect(existsSync(join(root, 'copy'))).toBe(false);
  expect(readdirSync(root)).toEqual(['test.winnow']);
});
