import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { winnow, winnowJson } from '../support/cli.ts';
import { scratch } from '../support/project.ts';
import { runApart } from './runs.ts';
import { writeSources } from './sources.ts';

async function imported(count: number, width?: number) {
  const root = scratch();
  const project = join(root, 'p.winnow');
  expect(
    (await winnow('import', project, ...writeSources(root, 'first', count, width))).status,
  ).toBe(0);
  return { root, project, info: await winnowJson('info', project) };
}

test('on a full disk each kind of write says so and leaves nothing behind', async () => {
  const { root, project, info } = await imported(1000);
  const [bigTensors, bigTable] = [
    writeSources(root, 'wide', 2000),
    writeSources(root, 'long', 60_000, 1),
  ];
  const listing = () => [readdirSync(root), readdirSync(join(project, 'tensors'))];
  const before = listing();
  const outcomes = await runApart(
    [
      ['import', project, ...bigTensors],
      ['import', project, bigTable[3]],
      ['import', join(root, 'new.winnow'), ...bigTensors],
      ['export', project, join(root, 'out'), '--format', 'npy'],
      ['backup', project, join(root, 'copy.winnow')],
    ],
    { fileKilobytes: 600 },
  );
  const refusal = { status: 1, stderr: expect.stringMatching(/disk.*space/s) as string };
  expect(outcomes).toMatchObject(Array(5).fill(refusal));
  expect(listing()).toEqual(before);
  expect(await winnowJson('info', project)).toEqual(info);
  expect(await winnowJson('check', project)).toMatchObject({ ok: true });
});

test.each([8, 40, 300, 1200])(
  'a new project that meets a full disk at %i kB is removed',
  async (fileKilobytes) => {
    const root = scratch();
    const args = ['import', join(root, 'new.winnow'), ...writeSources(root, 'wide', 2000)];
    const before = readdirSync(root);
    const [outcome] = await runApart([args], { fileKilobytes });
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/disk.*space/s) });
    expect(readdirSync(root)).toEqual(before);
  },
);

test('a read-only project can be read and exported, and refuses changes', async () => {
  const { root, project, info } = await imported(50);
  execFileSync('chmod', ['-R', 'a+rwX', root]);
  execFileSync('chmod', ['-R', 'a-w', project]);
  onTestFinished(() => void execFileSync('chmod', ['-R', 'u+w', project]));
  const catalogue = readFileSync(join(project, 'project.sqlite'));
  const [read, checked, exported, ...refused] = await runApart(
    [
      ['info', project, '--json'],
      ['check', project],
      ['export', project, join(root, 'out'), '--format', 'npy'],
      ['tag', project, 'a'],
      ['undo', project],
      ['import', project, ...writeSources(root, 'second', 5)],
    ],
    { obeyPermissions: true },
  );
  expect(JSON.parse(read.stdout)).toEqual(info);
  expect([checked, exported]).toMatchObject([{ status: 0 }, { status: 0 }]);
  const refusal = { status: 1, stderr: expect.stringMatching(/read-only/) as string };
  expect(refused).toMatchObject([refusal, refusal, refusal]);
  expect(readFileSync(join(project, 'project.sqlite')).equals(catalogue)).toBe(true);
});
