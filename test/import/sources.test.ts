import { hash } from 'node:crypto';
import { readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findSources, hashSource, withResolvedSources } from '../../src-main/commands/sources.ts';
import { fingerprint } from '../../src-main/frame/fingerprint.ts';
import { pgm, shadeArray, workspace, zip } from './files.ts';

const FILES = { 'in/a/1.pgm': pgm(1), 'in/b/cafe\u0301.pgm': pgm(2) };

test("a folder's hash is that of its sha256sum listing", async () => {
  const { path } = workspace({
    'in/b': 'two',
    'in/a/c': 'one',
    'in/.DS_Store': 'x',
    'in/p/project.sqlite': '',
  });
  const listing = `${hash('sha256', 'one')}  a/c\n${hash('sha256', 'two')}  b\n`;
  expect(await hashSource(path('in'), 'folder')).toEqual({
    file: 'in',
    kind: 'folder',
    bytes: 6,
    sha256: hash('sha256', listing),
  });
});

describe('the same source twice', () => {
  test.each(['in', 'x.npy', 't.csv', 'a.zip'])(
    '%s is added once unless told otherwise',
    async (name) => {
      const { run, path, runner, folder } = workspace({
        ...FILES,
        'x.npy': shadeArray(1, 2),
        't.csv': 'n\n1\n2',
        'a.zip': zip(FILES),
      });
      const sources = [path(name)];
      await run('import', { sources });
      const second = await run('import', { sources });
      expect([second.added, second.samples, runner.open(folder).lastStep]).toEqual([0, 2, 1]);
      expect(second.warnings.join()).toMatch(/Already imported.*--again/);
      expect(await run('import', { sources, again: true })).toMatchObject({ added: 2, samples: 4 });
    },
  );

  test('a grown folder adds its new files, copies too, and both steps replay from it', async () => {
    const { run, path, write, column, state, runner, folder, root } = workspace({
      ...FILES,
      'x.npy': shadeArray(7),
    });
    await run('import', { sources: [path('in')] });
    for (const name of ['in/a/copy.pgm', 'in/c/3.pgm']) {
      write({ [name]: pgm(1) });
      expect(await run('import', { sources: [path('in')] })).toMatchObject({ added: 1 });
    }
    await run('import', { x: path('x.npy') });
    expect(column('label')).toEqual(['a', 'b', 'a', 'c', null]);

    renameSync(path('in'), path('moved'));
    renameSync(path('x.npy'), path('renamed'));
    const found = findSources(root, [...state().sources.values()]);
    const copy = workspace();
    const steps = runner.open(folder).steps();
    expect(JSON.stringify(steps)).not.toContain(root);
    for (const { command, input } of steps) {
      await withResolvedSources(input, found, (resolved) =>
        copy.runner.runUnchecked(command, copy.folder, resolved),
      );
    }
    expect(fingerprint(copy.state().frame)).toBe(fingerprint(state().frame));
    expect(copy.state().sources).toEqual(state().sources);
    expect(() => withResolvedSources(steps[0].input, new Map(), String)).toThrow(
      /source in .*not found/,
    );
  });
});

describe('--link', () => {
  test('copies nothing, follows a move, and names a changed file', async () => {
    const { run, path, write, shades, folder } = workspace({ ...FILES, 'other/a/1.pgm': pgm(9) });
    await run('import', { sources: [path('in')], link: true });
    expect(readdirSync(join(folder, 'tensors'))).toEqual([]);
    expect(shades()).toEqual([1, 2]);
    renameSync(path('in'), path('moved'));
    expect(shades).toThrow(/1\.pgm.*relink/);
    await expect(run('relink', { folder: path('other') })).rejects.toThrow(
      /none of the linked files/,
    );
    expect(await run('relink', { folder: path('.') })).toEqual({ linked: 2, problems: [] });
    expect(shades()).toEqual([1, 2]);
    write({ 'moved/a/1.pgm': pgm(5) });
    expect(shades).toThrow(/1\.pgm has changed/);
  });

  test('works for single files, and says when it had to copy', async () => {
    const { run, path, shades } = workspace({ 'one.pgm': pgm(1), 'x.npy': shadeArray(2) });
    await run('import', { sources: [path('one.pgm')], link: true });
    const { warnings } = await run('import', { x: path('x.npy'), link: true });
    expect(warnings.join()).toContain('copied');
    renameSync(path('one.pgm'), path('two.pgm'));
    await run('relink', { folder: path('.') });
    expect(shades()).toEqual([1, 2]);
  });
});

describe('a source that does not hold still', () => {
  const many = Object.fromEntries(
    Array.from({ length: 99 }, (_, i) => [`in/${100 + i}.pgm`, pgm(i)]),
  );
  const long = shadeArray(...new Array<number>(9).fill(1));
  const big = Buffer.concat([long, Buffer.alloc(9 << 20)]);

  test.each([
    ['in', 'in/198.pgm', 'vanished'],
    ['in', 'in/198.pgm', 'changed'],
    ['x.npy', 'x.npy', 'vanished'],
    ['x.npy', 'x.npy', 'changed'],
  ])('%s: %s %s', async (source, file, event) => {
    const { run, runner, folder, path, write, shades } = workspace({
      ...(source === 'in' ? many : { 'x.npy': big }),
      'first.pgm': pgm(7),
    });
    await run('import', { sources: [path('first.pgm')] });
    const stored = readdirSync(join(folder, 'tensors'));
    const progress = (phase: string) => {
      if (!phase.startsWith('Reading')) return;
      if (event === 'vanished') rmSync(path(file), { force: true });
      else write({ [file]: Buffer.concat([source === 'in' ? long : big, pgm(1)]) });
    };
    const running = runner.run('import', folder, { sources: [path(source)] }, { progress });
    await expect(running).rejects.toThrow(`${file} ${event} while it was being read`);
    expect([shades(), readdirSync(join(folder, 'tensors'))]).toEqual([[7], stored]);
  });
});
