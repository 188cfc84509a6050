import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Engine } from '../../src-main/hosts/engine/engine.ts';
import { winnowJson } from '../support/cli.ts';
import { numberedFrame } from '../support/numbered.ts';
import { scratch, testProject } from '../support/project.ts';
import { FAULT_RUNS, runApart } from './runs.ts';
import { writeSources } from './sources.ts';

test("the window's engine and several commands write at once, and no update is lost", async () => {
  const each = Math.min(300, 3 * FAULT_RUNS);
  const { run, folder, root } = testProject(numberedFrame(1000));
  const tagging = (name: string) =>
    runApart(Array.from({ length: each }, (_, row) => ['tag', folder, name, '--rows', `${row}`]));
  let others = 'running';
  const commands = Promise.all([
    tagging('a'),
    tagging('b'),
    runApart(
      [0, 1, 2].flatMap((n) => [
        ['compact', folder],
        ['backup', folder, join(root, `copy${n}`)],
      ]),
    ),
  ]).finally(() => (others = 'done'));
  const engine = new Engine();
  let fromWindow = 0;
  while (others === 'running' && fromWindow < 1000) {
    const input = { name: 'window', rows: [fromWindow++] };
    expect(
      (await engine.call({ kind: 'command', name: 'tag', project: folder, input })).code,
    ).toBeNull();
    await new Promise((next) => setTimeout(next, 20));
  }
  await engine.close();
  expect((await commands).flat()).toMatchObject(Array(2 * each + 6).fill({ status: 0 }));
  expect((await run('tags', {})).tags.map(({ count }) => count)).toEqual([each, each, fromWindow]);
  expect((await run('history', {})).last).toBe(1 + 2 * each + fromWindow);
  expect((await run('check', {})).ok).toBe(true);
}, 0);

test('imports that race to make one project all land in it', async () => {
  const root = scratch();
  const project = join(root, 'p.winnow');
  const imports = ['a', 'bb', 'ccc'].map((name) => [
    'import',
    project,
    ...writeSources(root, name, 200),
  ]);
  const outcomes = await Promise.all(imports.map((command) => runApart([command])));
  expect(outcomes.flat()).toMatchObject(Array(3).fill({ status: 0 }));
  expect(await winnowJson('count', project)).toMatchObject({ count: 600 });
  expect(await winnowJson('check', project)).toMatchObject({ ok: true });
});
