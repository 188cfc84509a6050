import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { paintSample } from '../../../src-main/commands/workspace/example/build.ts';
import { planExample } from '../../../src-main/commands/workspace/example/plan.ts';
import { frameOf, testProject } from '../../support/project.ts';

afterEach(() => vi.unstubAllEnvs());

function home() {
  const project = testProject(frameOf({ id: ['a', 'b'], label: ['tit', 'jay'] }));
  vi.stubEnv('WINNOW_CONFIG_DIR', project.root);
  vi.stubEnv('WINNOW_PROJECTS_DIR', project.root);
  return project;
}

test('settings outlive damage, and keep what a newer Winnow wrote', async () => {
  const { root, folder, runner, run } = home();
  const file = join(root, 'settings.json');
  writeFileSync(file, '{"theme": "da');
  expect(await runner.run('settings', null, {})).toMatchObject({ theme: 'system', recent: [] });
  writeFileSync(file, '{"theme": "dark", "recent": 7, "later": true}');
  await run('open-project', {});
  await run('open-project', {});
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ theme: 'dark', later: true });

  runner.close();
  rmSync(folder, { recursive: true });
  const { recent } = await runner.run('settings', null, {});
  expect(recent).toMatchObject([{ folder, samples: 2, found: false }]);
  await runner.run('forget-project', null, { folder });
  expect((await runner.run('settings', null, {})).recent).toEqual([]);
});

test('saved views add up, and are not steps', async () => {
  const { run } = home();
  await run('save-views', { views: [['__proto__', '1']] });
  await run('save-views', { views: [['browse', '2']] });
  expect((await run('open-project', {})).views).toEqual([
    ['__proto__', '1'],
    ['browse', '2'],
  ]);
  expect((await run('list-steps', {})).steps).toHaveLength(1);
});

test('the picker lists folders first, in natural order, and knows a project', async () => {
  const { root, runner } = home();
  for (const name of ['b10.csv', 'b2.CSV', 'a.txt', '.hidden.csv'])
    writeFileSync(join(root, name), '');
  mkdirSync(join(root, 'zoo'));
  const path = join(root, 'not', 'there');
  const { folder, entries } = await runner.run('list-folder', null, { path, extensions: ['csv'] });
  expect(folder).toBe(root);
  expect(entries.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
    'project test.winnow',
    'folder zoo',
    'file b2.CSV',
    'file b10.csv',
  ]);
});

test('a new project never lands on another, or outside the projects folder', async () => {
  const { root, runner, run } = home();
  const suggest = async (name: string) =>
    (await runner.run('suggest-project', null, { name })).folder;
  expect(await suggest('test')).toBe(join(root, 'test-2.winnow'));
  expect(await suggest('../a/b')).toBe(join(root, '-a-b.winnow'));
  await expect(run('create-project', {})).rejects.toMatchObject({ code: 'project-exists' });
  await expect(run('example', {})).rejects.toMatchObject({ code: 'project-exists' });
});

test('a drop is joined from its pieces, and stays in its own folder', async () => {
  const { runner } = home();
  const piece = (path: string[], text: string, isFirst = true) => ({
    path,
    isFirst,
    base64: btoa(text),
  });
  const receive = (...pieces: ReturnType<typeof piece>[]) =>
    runner.run('receive-drop', null, { drop: 'one', pieces });
  const { folder } = await receive(piece(['a', 'b.txt'], 'wi'), piece(['a', 'b.txt'], 'n', false));
  expect(readFileSync(join(folder, 'a', 'b.txt'), 'utf8')).toBe('win');
  for (const path of [['..', 'x'], ['../x']])
    await expect(receive(piece(path, ''))).rejects.toThrow('not the name of a file');
  await runner.run('discard-drop', null, { drop: 'one' });
  expect(existsSync(folder)).toBe(false);
});

test('the example holds the faults that it says it does', () => {
  const { samples, planted } = planExample();
  const fields = samples.map((sample) => sample.fields);
  const samePixels = ({ rows }: { rows: number[] }): boolean =>
    Buffer.compare(paintSample(samples[rows[0]]), paintSample(samples[rows[1]])) === 0;
  expect(planted.exactCopies.every(samePixels)).toBe(true);
  expect(planted.nearCopies.some(samePixels)).toBe(false);
  expect(new Set(fields.map(({ id }) => id)).size).toBe(2000 - planted.repeatedIds.length);
  expect(new Set(fields.flatMap(({ label }) => label ?? [])).size).toBe(8 + 6);
  const onRig = fields.filter(({ device }) => device === 'macro rig');
  expect(onRig.filter(({ label }) => label === 'poppy').length).toBeGreaterThan(0.9 * onRig.length);
});
