import { describe, expect, test } from 'vitest';
import { arraySegment, TensorColumn } from '../../../src-main/frame/tensor.ts';
import { getColumn } from '../../../src-main/frame/frame.ts';
import { range, spanning } from '../../curation/splits/support.ts';
import { winnow, winnowJson } from '../../support/cli.ts';
import { frameOf, testProject } from '../../support/project.ts';
import { clinic, visit, visits } from './support.ts';

const ratios = 'train=70,test=30';

test('the command line writes the column and records the settings', async () => {
  const { folder, column, run } = await clinic();
  const flags = ['--folds', '4', '--stratify', 'label', '--group', 'patient', '--seed', '7'];
  expect(await winnowJson('split', folder, 'part', ...flags)).toMatchObject({
    parts: { fold1: 50, fold2: 50, fold3: 50, fold4: 50 },
    warnings: [],
  });
  expect((await run('splits', {})).splits).toMatchObject([
    {
      algorithm: 1,
      stale: [],
      settings: { folds: 4, seed: 7, stratify: ['label'], group: ['patient'] },
    },
  ]);
  expect(spanning(column('patient'), column())).toEqual([]);
  const { stdout } = await winnow('split', folder, 'part', ...flags);
  expect(stdout).toMatch(/label ill +10 +10 +10 +10/);
});

test('a preview records nothing, shows the label, and is what the split then gives', async () => {
  const { split, run, state } = await clinic();
  const preview = await split({ ratios, dryRun: true });
  expect(state().splits.size).toBe(0);
  await split({ ratios });
  expect(preview.classes.map(({ value }) => value)).toEqual(['well', 'ill']);
  expect((await run('split-balance', { name: 'part' })).classes).toEqual(preview.classes);
});

test('excluded and unselected samples get no part', async () => {
  const { split, run, column } = await clinic();
  await run('exclude', { where: 'day < 10', reason: 'blurry' });
  expect((await split({ ratios, where: 'day < 110' })).parts).toEqual({ train: 70, test: 30 });
  expect(column().map((part) => part !== null)).toEqual(range(200).map((n) => n >= 10 && n < 110));
});

test('earlier splits do not sway a later one, even without ids', async () => {
  const { run } = testProject(frameOf({ mass: range(50) }));
  for (const name of ['a', 'b', 'a']) await run('split', { name, ratios });
  expect(await run('count', { where: 'a == b' })).toMatchObject({ count: 50 });
});

test('a part may have any name', async () => {
  const { split, run } = await clinic();
  const { parts } = await split({ name: 'my `split`', ratios: "__proto__=50,it's 2=25,1=25" });
  expect(Object.entries(parts)).toContainEqual(['__proto__', 100]);
  for (const { where, count } of (await run('splits', {})).splits[0].parts)
    expect((await run('count', { where })).count).toBe(count);
});

test('identical samples stay in one part unless that is turned off, with repeated ids too', async () => {
  const contents = range(200).map((row) => row % 50);
  const segment = arraySegment({
    dtype: 'int32',
    shape: [200, 1],
    data: Int32Array.from(contents),
  });
  const tensors = [new TensorColumn({ name: 'x', segments: [segment] })];
  const { run, state } = testProject(
    frameOf({ id: range(200).map((row) => row >> 1) }, { tensors }),
  );
  const parted = async (ignoreDuplicates: boolean) => {
    const { parts } = await run('split', { name: 'part', ratios, ignoreDuplicates });
    expect(parts).toEqual({ train: 140, test: 60 });
    return spanning(
      contents,
      range(200).map((row) => getColumn(state().frame, 'part').get(row)),
    );
  };
  expect(await parted(false)).toEqual([]);
  expect((await parted(true)).length).toBeGreaterThan(25);
});

describe('holding out and carving', () => {
  const rest = { ratios: 'train=80,validation=20', stratify: ['label'], group: ['patient'] };

  test('the held-out part is exactly what the query matches', async () => {
    const { split, column } = await clinic();
    const { parts } = await split({ ...rest, holdOut: "site == 'North'", holdOutPart: 'external' });
    expect(parts).toEqual({ train: 120, validation: 30, external: 50 });
    expect(column().map((p) => p === 'external')).toEqual(column('site').map((s) => s === 'North'));
  });

  test('a sample whose group is held out is left out, and the split is not stale for it', async () => {
    const { split, column, stale } = await clinic();
    const { leftOut, warnings } = await split({ ...rest, holdOut: 'day <= 20' });
    expect([leftOut, column()[21], await stale()]).toEqual([[21], null, []]);
    expect(warnings[0]).toBe('Left 1 sample out for having a copy or a group in test: v21.');
  });

  test('validation is carved from an imported train, and again from the split itself', async () => {
    const { split, column } = await clinic();
    const isTest = column('original_split').map((part) => part === 'test');
    const first = await split({ ...rest, keep: ['test'] });
    expect(first.parts).toEqual({ train: 128, validation: 32, test: 40 });
    expect(column().map((part) => part === 'test')).toEqual(isTest);
    const second = await split({ folds: 2, keep: ['test'] });
    expect(second.parts).toEqual({ fold1: 80, fold2: 80, test: 40 });
    expect(column().map((part) => part === 'test')).toEqual(isTest);
  });

  test('a kept test set that leaks keeps its samples, and train gives its own up', async () => {
    const { split, column } = await clinic([...visits(0, 199), visit(199, 0)]);
    expect((await split({ ...rest, keep: ['test'] })).leftOut).toEqual([0, 1]);
    expect(column()[199]).toBe('test');
  });
});

test('settings that make no sense are refused with a remedy, and change nothing', async () => {
  const { folder, run } = await clinic();
  const before = await run('info', {});
  const cases: [string[], number, RegExp][] = [
    [['--ratios', 'train=70,test=40'], 1, /add up to 110\. Make them add up to 100/],
    [['--ratios', 'train=0,test=0'], 1, /add up to 0/],
    [['--ratios', 'train=110,test=-10'], 1, /"test" is -10\. Give 0 or more/],
    [['--ratios', '70,30'], 1, /not NAME=NUMBER\. Write them like/],
    [['--ratios', 'train=NaN,test=30'], 1, /not NAME=NUMBER/],
    [['--ratios', 'a=50,a=50'], 1, /named twice/],
    [['--ratios', '=50,a=50'], 1, /has no name/],
    [['--ratios', 'train=100'], 1, /at least two parts/],
    [['--folds', '1'], 1, /from 2 to 1000 folds/],
    [[], 2, /either --ratios or --folds/],
    [['--ratios', ratios, '--folds', '2'], 2, /either --ratios or --folds/],
    [['--folds', '2', '--stratify', 'lable'], 1, /"label"/],
    [['--folds', '2', '--group', 'patint'], 1, /"patient"/],
    [['--folds', '2', '--where', 'day < 0'], 1, /no samples to split/],
    [['--folds', '2', '--hold-out', 'day < 0'], 1, /No sample matches/],
    [['--folds', '2', '--hold-out', 'day >= 0'], 1, /none is left to divide/],
    [['--folds', '2', '--keep', 'tets'], 1, /No sample is in "tets".*"test"/],
    [['--ratios', ratios, '--keep', 'test'], 1, /takes no ratio/],
    [['--folds', '2', '--from', 'site'], 2, /--from needs/],
    [['--extend'], 1, /no split "part"/],
    [['--extend', '--seed', '1'], 2, /Give no others/],
  ];
  for (const [flags, status, message] of cases) {
    const ended = await winnow('split', folder, 'part', ...flags);
    expect(ended.stderr).toMatch(message);
    expect(ended.status).toBe(status);
  }
  await expect(run('split', { name: 'site', ratios })).rejects.toThrow(/Choose another name/);
  expect(await run('info', {})).toEqual(before);
});

test('the history says when a split replaced another', async () => {
  const { run, runner, folder } = testProject(frameOf({ id: [1, 2, 3, 4], label: [0, 1, 0, 1] }));
  for (const seed of [1, 2]) await run('split', { name: 'part', ratios: 'a=50,b=50', seed });
  const steps = runner.open(folder).steps().slice(1);
  expect(steps.map(({ summary }) => summary.includes('replacing'))).toEqual([false, true]);
});
