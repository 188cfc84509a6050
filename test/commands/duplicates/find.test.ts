import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nearGroups } from '../../../src-main/commands/duplicates/search.ts';
import { planExample } from '../../../src-main/commands/workspace/example/plan.ts';
import { hashSegment } from '../../../src-main/curation/duplicates/hashes.ts';
import { mergeGroups, type Pair } from '../../../src-main/curation/duplicates/merges.ts';
import type { NdArray } from '../../../src-main/frame/dtype.ts';
import { getColumn } from '../../../src-main/frame/frame.ts';
import { arraySegment, TensorColumn } from '../../../src-main/frame/tensor.ts';
import { winnow } from '../../support/cli.ts';
import { frameOf, testProject } from '../../support/project.ts';
import { pictureProject, scene } from './support.ts';

const quiet = (): void => undefined;

function arrayProject(array: NdArray) {
  const tensors = [new TensorColumn({ name: 'x', segments: [arraySegment(array)] })];
  const id = Array.from({ length: array.shape[0] }, (_, row) => `s${row}`);
  return testProject(frameOf({ id }, { tensors }));
}

test(
  'finds every copy, blurry and dark picture planted in the example',
  { timeout: 180_000 },
  async () => {
    const { run, state } = testProject();
    await run('example', {});
    const { planted } = planExample();
    const expected = [
      ...planted.exactCopies.map((copy) => ({ ...copy, exact: true })),
      ...planted.nearCopies.map((copy) => ({ ...copy, exact: false })),
    ].sort((a, b) => a.rows[0] - b.rows[0]);
    expect((await run('duplicates', { near: true })).groups).toMatchObject(expected);
    expect((await run('duplicates', {})).groups).toMatchObject(expected.filter((g) => g.exact));

    await run('quality', {});
    const rowsWhere = (name: string, holds: (value: number) => boolean): number[] =>
      getColumn(state().frame, name)
        .toArray()
        .flatMap((value, row) => (holds(Number(value)) ? [row] : []));
    expect(rowsWhere('blur', (blur) => blur > 0.7)).toEqual(planted.blurry);
    expect(rowsWhere('brightness', (brightness) => brightness < 0.1)).toEqual(planted.dark);
  },
);

test('identical tensors of any rank are found, and near ones need a way to compare', async () => {
  const data = Int16Array.from({ length: 4 * 16 }, (_, at) => (at < 32 ? at : at - 32));
  data[63] = -1;
  const { run } = arrayProject({ dtype: 'int16', shape: [4, 2, 2, 2, 2], data });
  expect(await run('duplicates', { near: true })).toMatchObject({
    groups: [{ ids: ['s0', 's2'], exact: true }],
    warnings: [expect.stringContaining('only identical samples')],
  });
  await expect(run('duplicates', { cosine: 0.9 })).rejects.toThrow(/compares vectors/);
  await expect(run('quality', {})).rejects.toThrow(/no pictures/);
});

test('vectors without a direction match nothing', async () => {
  const rows = [
    [1, 2, 3],
    [0, 0, 0],
    [NaN, 2, 3],
    [2, 4, 6.1],
    [Infinity, 1, 1],
    [-1, -2, -3],
  ];
  const { run } = arrayProject({
    dtype: 'float64',
    shape: [6, 3],
    data: Float64Array.from(rows.flat()),
  });
  const { groups } = await run('duplicates', { near: true });
  expect(groups).toMatchObject([{ rows: [0, 3], exact: false }]);
});

test('a table is compared by its values, apart from id and label', async () => {
  const values = { id: [1, 2, 3, 4], label: ['a', 'b', 'a', 'a'], text: ['x', 'x', 'x', 'y'] };
  const { run } = testProject(frameOf({ ...values, year: [null, null, 2020, 2020] }));
  expect((await run('duplicates', {})).groups).toMatchObject([{ ids: [1, 2], conflicting: true }]);
  expect((await run('duplicates', { columns: ['text'] })).groups).toMatchObject([
    { ids: [1, 2, 3] },
  ]);
});

test('after an append, the old samples are not read again', async () => {
  const { add, run, runner, folder, state, root } = pictureProject();
  const first = await add({ 'a.png': scene(1), 'b.png': scene(2) }, true);
  expect(await nearGroups(runner.open(folder), state(), quiet)).toBeNull();
  await run('duplicates', { near: true });
  await run('quality', {});
  renameSync(first, join(root, 'away'));
  await add({ 'c.png': scene(2, { side: 96 }), 'd.png': scene(1) });
  expect(await run('duplicates', { near: true })).toMatchObject({
    groups: [
      { rows: [0, 3], exact: true },
      { rows: [1, 2], exact: false, best: 2 },
    ],
    warnings: [],
  });
  expect(await run('quality', {})).toMatchObject({ measured: 4, warnings: [] });
  expect(await nearGroups(runner.open(folder), state(), quiet)).toEqual(Int32Array.of(0, 1, 1, 0));
});

test('a search that could not read a sample says so, and is not kept', async () => {
  const { add, run, groups, root } = pictureProject();
  const linked = await add({ 'a.png': scene(1), 'b.png': scene(1, { lift: 9 }) }, true);
  await run('compact', {});
  renameSync(linked, join(root, 'away'));
  expect((await run('duplicates', { near: true })).warnings).toEqual([
    expect.stringContaining('2 samples could not be read'),
  ]);
  renameSync(join(root, 'away'), linked);
  expect(await groups()).toEqual([[0, 1]]);
});

test("quality never overwrites a column of the user's", async () => {
  const { add, run, state } = pictureProject();
  await add({ 'a.png': scene(1) });
  await run('set', { column: 'size', value: 'XL', create: 'text' });
  await expect(run('quality', {})).rejects.toThrow(/"size" exists already/);
  await run('quality', { prefix: 'picture_' });
  const values = ['size', 'picture_size'].map((name) => getColumn(state().frame, name).get(0));
  expect(values).toEqual(['XL', 64]);
});

test('the command line prints groups, with control characters escaped', async () => {
  const { folder } = testProject(frameOf({ id: ['a\u001b[2J', 'b'], year: [1, 1] }));
  const { stdout } = await winnow('duplicates', folder);
  expect(stdout).toContain('2 samples, identical\n  *  0  a\\x1b[2J\n     1  b\n');
});

test('a chain of small differences does not become one group', () => {
  const grade = (a: number, b: number): number => 80 - 20 * Math.abs(a - b);
  const pairs = Array.from({ length: 99 }, (_, a): Pair => [a, a + 1, grade(a, a + 1)]);
  const merges = mergeGroups(100, pairs, grade, quiet);
  const joined = new Set(pairs.flatMap((_, i) => (merges[3 * i + 2] >= 50 ? [merges[3 * i]] : [])));
  expect(joined.size).toBeGreaterThan(0);
  expect([...joined].filter((a) => [1, 2, 3].every((step) => joined.has(a + step)))).toEqual([]);
});

test('hashing ends without a progress callback', () => {
  const data = Uint8Array.of(1, 2, 1);
  const hashes = hashSegment(arraySegment({ dtype: 'uint8', shape: [3, 1], data }));
  expect(hashes.subarray(4)).toEqual(hashes.subarray(0, 2));
  expect(hashes.subarray(2, 4)).not.toEqual(hashes.subarray(0, 2));
});
