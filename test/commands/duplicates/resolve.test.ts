import { join } from 'node:path';
import { expect, test } from 'vitest';
import { getColumn } from '../../../src-main/frame/frame.ts';
import { includedRows } from '../../../src-main/frame/marks.ts';
import { pictureProject, scene } from './support.ts';

/** Groups: 0, 1 and 2 across parts, 2 the largest; 3 and 4 identical; 5 and 6 with two labels. */
async function planted() {
  const project = pictureProject();
  await project.add({
    'test/cat/a.png': scene(1),
    'train/cat/a-bright.png': scene(1, { lift: 12 }),
    'train/cat/a-large.png': scene(1, { side: 96 }),
    'train/cat/b.png': scene(2),
    'train/cat/b2.png': scene(2),
    'train/cat/c.png': scene(3),
    'train/dog/c.png': scene(3, { lift: 5 }),
    'train/dog/d.png': scene(4),
  });
  return { ...project, included: () => [...includedRows(project.state().frame)] };
}

test('groups say whether labels differ and parts are crossed', async () => {
  const { run, groups } = await planted();
  expect((await run('duplicates', { near: true })).groups).toMatchObject([
    { rows: [0, 1, 2], exact: false, crossing: true, conflicting: false, best: 2 },
    { rows: [3, 4], exact: true, crossing: false, conflicting: false, best: 3 },
    { rows: [5, 6], exact: false, crossing: false, conflicting: true },
  ]);
  expect(await groups({ near: true, only: 'crossing' })).toEqual([[0, 1, 2]]);
  expect(await groups({ near: true, where: "label == 'cat' and width == 64" })).toEqual([
    [0, 1],
    [3, 4],
  ]);
});

test('keeping the best spares conflicts, can be reopened, and replays', async () => {
  const { run, groups, included, runner, root } = await planted();
  const keepBest = { action: 'keep-best', near: true } as const;
  expect(await run('resolve-duplicates', keepBest)).toMatchObject({
    groups: 2,
    changed: 3,
    warnings: [expect.stringContaining('Left 1 group whose labels differ')],
  });
  expect([included(), await groups()]).toEqual([[2, 3, 5, 6, 7], [[5, 6]]]);

  await run('exclude', { rows: [4], reason: 'private' });
  await run('resolve-duplicates', { action: 'reopen' });
  expect(included()).toEqual([0, 1, 2, 3, 5, 6, 7]);
  await run('resolve-duplicates', { ...keepBest, preferPart: 'test', only: 'crossing' });
  await run('resolve-duplicates', { action: 'keep-best', group: ['5,6'], keep: [6] });
  expect(included()).toEqual([0, 3, 6, 7]);

  await run('quality', {});
  const [dir, out] = [join(root, 'out'), join(root, 'again')];
  await run('export', { dir, format: 'folders' });
  const replayed = await runner.run('replay', null, { dir, sources: [join(root, 'data')], out });
  expect(replayed.identical).toBe(true);
});

test('groups kept together share a part, and a later bulk decision leaves them', async () => {
  const { run, state, included } = await planted();
  await run('resolve-duplicates', { action: 'keep-together', near: true });
  for (let seed = 0; seed < 6; seed++) {
    await run('split', { name: `part${seed}`, ratios: 'a=50,b=50', seed, stratify: [] });
    const parts = getColumn(state().frame, `part${seed}`).toArray();
    expect([parts[1], parts[2], parts[6]]).toEqual([parts[0], parts[0], parts[5]]);
  }
  const again = await run('resolve-duplicates', { action: 'keep-best', near: true });
  expect([again.summary, included().length]).toEqual(['Nothing changed', 8]);
});

test('dismissed samples stay apart, even when a new copy resembles both', async () => {
  const { run, groups, add } = await planted();
  await run('resolve-duplicates', { action: 'dismiss', group: ['3,4', '5,6'] });
  expect(await groups()).toEqual([[0, 1, 2]]);
  await add({ 'train/cat/e.png': scene(3, { lift: 2 }) });
  expect((await groups())[1]).toEqual([expect.toBeOneOf([5, 6]), 8]);
  await run('undo', {});
  await run('undo', {});
  expect(await groups()).toHaveLength(3);
});

test('a member set apart is neither excluded nor offered again', async () => {
  const { run, groups, included } = await planted();
  await run('resolve-duplicates', { action: 'keep-best', group: ['0,1,2'], apart: [0] });
  expect([included().slice(0, 2), (await groups())[0]]).toEqual([
    [0, 2],
    [3, 4],
  ]);
  expect((await run('duplicates', { decided: true })).groups).toMatchObject([
    { rows: [0, 1, 2], status: 'dismissed' },
    { rows: [1, 2], status: 'resolved' },
  ]);
  await run('resolve-duplicates', { action: 'reopen' });
  expect((await groups())[0]).toEqual([0, 1, 2]);
});

test('a bad decision is refused, and changes nothing', async () => {
  const { run, included } = await planted();
  await run('exclude', { rows: [3] });
  const refusals = [
    [{ group: ['0,99'] }, /Position 99 does not exist/],
    [{ group: ['0'] }, /at least two/],
    [{ group: ['0,1', '1,2'] }, /two of the groups/],
    [{ group: ['0;1'] }, /give positions/],
    [{ group: ['0,1'], keep: [5] }, /in no --group/],
    [{ group: ['0,1'], keep: [0, 1] }, /of one group/],
    [{ group: ['3,4'], keep: [3] }, /is excluded/],
    [{ group: ['0,1'], keep: [0], apart: [0] }, /--keep and --apart/],
    [{ group: ['0,1'], where: 'width > 0' }, /leave out --where/],
    [{ keep: [0] }, /need --group/],
    [{ preferPart: 'tset' }, /no part "tset".*test/],
  ] satisfies [object, RegExp][];
  for (const [input, message] of refusals)
    await expect(run('resolve-duplicates', { action: 'keep-best', ...input })).rejects.toThrow(
      message,
    );
  expect(included()).toHaveLength(7);
});
