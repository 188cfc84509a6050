import { describe, expect, test } from 'vitest';
import { CONFIRMED } from '../../../src-main/curation/duplicates/exact.ts';
import { withMark } from '../../../src-main/frame/marks.ts';
import { vectorOf } from '../../../src-main/frame/vector.ts';
import { range, spanning } from '../../curation/splits/support.ts';
import { clinic, visit, visits } from './support.ts';

const grouped = { ratios: 'train=70,test=30', stratify: ['label'], group: ['patient'] };

describe('extend', () => {
  test('moves no old sample, follows groups and restores the balance', async () => {
    const { split, append, column, stale } = await clinic();
    await split(grouped);
    const before = column();
    await append([...range(20).map((n) => visit(1000 + n, n >> 1)), ...visits(200, 380)]);
    expect(await stale()).toEqual(['200 samples have no part.']);
    expect(await split({ extend: true })).toMatchObject({
      parts: { train: 280, test: 120 },
      classes: [{ counts: [224, 96] }, { counts: [56, 24] }],
      placed: 200,
    });
    expect(column().slice(0, 200)).toEqual(before);
    expect(spanning(column('patient'), column())).toEqual([]);
    expect(await stale()).toEqual([]);
  });

  test('reports a sample that links two parts and leaves it out, once', async () => {
    const { split, append, column, stale, run } = await clinic(
      range(200).map((n) => visit(n, n >> 1, `c${n >> 1}`)),
    );
    await split({ ...grouped, group: ['patient', 'camera'] });
    const [inTrain, inTest] = ['train', 'test'].map((part) => column().indexOf(part) >> 1);
    await append([visit(200, inTrain, `c${inTest}`), visit(201, inTest, 'new')]);
    const { warnings, leftOut } = await split({ extend: true });
    expect([leftOut, column().slice(200), await stale()]).toEqual([[200], [null, 'test'], []]);
    expect(warnings[0]).toMatch(/linking groups that lie in different parts: v200/);
    const { step } = await run('info', {});
    await split({ extend: true });
    expect(await run('info', {})).toMatchObject({ step });
    await append([visit(202)]);
    expect(await stale()).toEqual(['1 sample has no part.']);
  });

  test('leaves out a chain of new samples between two parts', async () => {
    const { split, append, column } = await clinic();
    await split({ ...grouped, group: ['patient', 'camera'] });
    const [inTrain, inTest] = ['train', 'test'].map((part) => column().indexOf(part) >> 1);
    await append([visit(200, inTrain, 'c'), visit(201, inTest, 'c'), visit(202, inTrain)]);
    await split({ extend: true });
    expect(column().slice(200)).toEqual([null, null, 'train']);
  });

  test('follows excluded samples too, so that restoring them leaks nothing', async () => {
    const { split, append, column, run } = await clinic();
    await split(grouped);
    await run('exclude', { where: 'day < 100', reason: 'in doubt' });
    await append(range(50).map((n) => visit(1000 + n, n)));
    expect(await split({ extend: true })).toMatchObject({ placed: 50 });
    expect(spanning(column('patient'), column())).toEqual([]);
  });

  test('puts new samples in their period', async () => {
    const { split, append, column } = await clinic();
    await split({ ratios: 'train=50,validation=25,test=25', byTime: 'day' });
    await append([visit(-5, 900), visit(120, 901), visit(500)]);
    await split({ extend: true });
    expect(column().slice(200)).toEqual(['train', 'validation', 'test']);
  });

  test('holds out the new samples that match, and only those', async () => {
    const { split, append, column } = await clinic();
    await split({ ...grouped, ratios: 'train=80,validation=20', holdOut: "site == 'North'" });
    await append(visits(200, 240));
    await split({ extend: true });
    expect(column().map((p) => p === 'test')).toEqual(column('site').map((s) => s === 'North'));
    expect(column()).not.toContain(null);
  });

  test('lets a kept part grow with its groups', async () => {
    const { split, append, column } = await clinic();
    await split({ ...grouped, ratios: 'train=80,validation=20', keep: ['test'] });
    await append([visit(0, 99), visit(1, 500)]);
    await split({ extend: true });
    expect(
      column()
        .slice(200)
        .map((part) => part === 'test'),
    ).toEqual([true, false]);
  });
});

describe('staleness', () => {
  test('renaming a column, tagging and editing another column leave a split fresh', async () => {
    const { split, run, stale } = await clinic();
    await split({ ...grouped, where: "label != 'unknown'" });
    await run('rename-column', { column: 'label', to: 'diagnosis' });
    await run('tag', { name: 'seen' });
    await run('set', { column: 'site', value: 'Moon', rows: [0] });
    expect(await stale()).toEqual([]);
  });

  test('an edit to a column that it used outlasts extending, but not undo', async () => {
    const { split, run, stale, append } = await clinic();
    await split(grouped);
    await run('set', { column: 'patient', value: 'p50', rows: [0] });
    const reasons = ['Column "patient", which it used, has changed.'];
    expect(await stale()).toEqual(reasons);
    await append(visits(200, 202));
    await split({ extend: true });
    expect(await stale()).toEqual(reasons);
    for (let left = 3; left > 0; left--) await run('undo', {});
    expect(await stale()).toEqual([]);
  });

  test('exclusions make it stale until extending accepts them', async () => {
    const { split, run, stale, column } = await clinic();
    await split(grouped);
    const before = column();
    await run('exclude', { rows: [3, 4], reason: 'blurry' });
    expect(await stale()).toEqual([expect.stringContaining('2 samples left it')]);
    await split({ extend: true });
    expect([await stale(), column()]).toEqual([[], before]);
  });

  test('an edit that changes what is held out makes it stale', async () => {
    const { split, run, stale } = await clinic();
    await split({ folds: 2, holdOut: "site == 'North'" });
    await run('set', { column: 'site', value: 'North', rows: [2] });
    expect(await stale()).toEqual(['Its hold-out query now puts 1 sample on the other side.']);
  });

  test('a dropped column is named', async () => {
    const { split, run, stale } = await clinic();
    await split({ ...grouped, where: 'day >= 0' });
    await run('drop-columns', { columns: ['day', 'patient'] });
    expect(await stale()).toEqual([
      expect.stringMatching(/no longer works.*day/),
      'Column "patient", which it used, is gone.',
    ]);
  });

  test('duplicates confirmed across parts make it stale, and a new split joins them', async () => {
    const { split, stale, column, runner, folder } = await clinic();
    await split(grouped);
    const pair = ['train', 'test'].map((part) => column().indexOf(part));
    const mark = vectorOf(range(200).map((row) => (pair.includes(row) ? 1 : null)));
    runner.open(folder).commit({ command: 'save', input: {} }, ({ frame }) => ({
      summary: 'Confirmed',
      frame: withMark(frame, CONFIRMED, mark, 'confirm'),
    }));
    expect(await stale()).toEqual([expect.stringContaining('confirmed duplicates')]);
    await split(grouped);
    expect([column()[pair[0]], await stale()]).toEqual([column()[pair[1]], []]);
  });
});
