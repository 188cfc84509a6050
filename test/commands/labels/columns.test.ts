import { describe, expect, test } from 'vitest';
import { winnow, winnowJson } from '../../support/cli.ts';
import { projectOf } from './support.ts';

const birds = () =>
  projectOf({
    id: ['wren_ann_1.wav', 'wren_bo_2.wav', 'jay_ann_1.wav', 'notes.txt'],
    label: ['wren', 'wren', 'jay', null],
    site: ['A', 'B', 'A', 'B'],
    grams: [9, null, 160, 30],
  });

describe('columns', () => {
  test('roles, subsets and splits follow a rename, and a taken name is refused', async () => {
    const { run, state } = birds();
    await run('subset', { name: 'wrens', where: "label == 'wren'" });
    await run('split', { name: 'part', ratios: 'a=50,b=50', group: ['site'] });
    await run('rename-column', { column: 'label', to: 'common name' });
    await run('rename-column', { column: 'site', to: 'place' });
    expect(state().frame.roles.label).toBe('common name');
    expect((await run('count', { subset: 'wrens' })).count).toBe(2);
    expect(JSON.stringify(state().splits.get('part'))).toContain('"place"');
    await expect(run('rename-column', { column: 'id', to: 'grams' })).rejects.toThrow('exists');
  });

  test('dropping a column freezes the subsets that need it', async () => {
    const { run } = birds();
    await run('subset', { name: 'heavy', where: 'grams > 20' });
    const { warnings } = await run('drop-columns', { columns: ['grams', 'label'] });
    expect(warnings.join()).toMatch(/"heavy".*frozen.*label role/);
    expect((await run('count', { subset: 'heavy' })).count).toBe(2);
  });

  test('a cast loses nothing unless allowed to', async () => {
    const { run, values } = projectOf({ size: ['1', '2.0', '2.5', 'big', null] });
    const cast = { column: 'size', type: 'integer' } as const;
    await expect(run('cast', cast)).rejects.toThrow('"2.5" at position 2');
    expect((await run('cast', { ...cast, invalid: 'missing' })).lost).toBe(2);
    expect(values('size')).toEqual([1, 2, null, null, null]);
  });

  test('columns are computed for each sample or group, and replace only on request', async () => {
    const { run, values } = birds();
    await run('compute', { name: 'kg', expression: 'grams / 1000' });
    expect(values('kg')).toEqual([0.009, null, 0.16, 0.03]);
    const most = { name: 'kg', expression: 'grams', aggregate: 'max' as const, by: ['site'] };
    await expect(run('compute', most)).rejects.toMatchObject({ code: 'name-taken' });
    await run('compute', { ...most, replace: true });
    expect(values('kg')).toEqual([160, 30, 160, 30]);
  });

  test('an excluded sample neither feeds a summary nor lends a value', async () => {
    const { run, values } = projectOf({ site: ['A', 'A', 'A'], grams: [2, 900, null] });
    await run('exclude', { rows: [1] });
    await run('compute', { name: 'usual', expression: 'grams', aggregate: 'mean', by: ['site'] });
    await run('fill', { columns: ['grams'], direction: 'forward', by: ['site'] });
    expect(values('usual')).toEqual([2, 2, 2]);
    expect(values('grams')).toEqual([2, 900, 2]);
    expect(await run('aggregate', { with: ['grams=max'] })).toEqual([{ grams: 2 }]);
  });

  test('a pattern makes typed columns from file names, and reports those that do not fit', async () => {
    const { run, values, step } = birds();
    const pattern = '{}_{speaker}_{take}';
    expect(await run('extract', { pattern, dryRun: true })).toMatchObject({ unmatched: 1 });
    expect(await step()).toBe(1);
    expect((await run('extract', { pattern })).warnings.join()).toContain('notes.txt');
    expect(values('speaker')).toEqual(['ann', 'bo', 'ann', null]);
    expect(values('take')).toEqual([1, 2, 1, null]);
    await expect(run('extract', { pattern: '{a}{b}' })).rejects.toThrow('nothing between');
  });

  test('a fill value must fit its column', async () => {
    const { run, values } = birds();
    await expect(run('fill', { columns: ['grams'], value: 'none' })).rejects.toThrow('integer');
    await run('fill', { columns: ['grams'], value: '0' });
    expect(values('grams')).toEqual([9, 0, 160, 30]);
  });

  test('lineage reaches the files through inputs that were since renamed or dropped', async () => {
    const { run, file } = projectOf();
    await run('import', { sources: [file('a.csv', 'id,g\n1,4\n')] });
    await run('join', { table: file('b.csv', 'id,cm\n1,2\n'), on: ['id'] });
    await run('compute', { name: 'ratio', expression: 'g / cm' });
    await run('rename-column', { column: 'g', to: 'grams' });
    await run('drop-columns', { columns: ['cm'] });
    expect(await run('lineage', { column: 'ratio' })).toMatchObject({
      steps: [{ step: 3 }],
      inputs: [
        { name: 'g', sources: [{ file: 'a.csv' }] },
        { name: 'cm', sources: [{ file: 'b.csv' }] },
      ],
    });
  });
});

describe('attributes and settings', () => {
  test('attributes are text unless parsed, and can be removed', async () => {
    const { folder, run } = birds();
    await winnow('set-attr', folder, 'date', '2024');
    await winnow('set-attr', folder, '__proto__', '{"gain": 2}', '--parse', '--column', 'grams');
    expect((await run('attrs', {})).attrs).toEqual({ date: '2024' });
    const { attrs } = await run('attrs', { column: 'grams' });
    expect(Object.entries(attrs)).toEqual([['__proto__', { gain: 2 }]]);
    await run('set-attr', { name: 'date', remove: true });
    expect((await run('attrs', {})).attrs).toEqual({});
  });

  test('a rule is stored, and decides what a computed column gets', async () => {
    const { run } = projectOf({ a: [1], b: [2] });
    await run('set-attr', { column: 'a', name: 'unit', value: 'g' });
    await run('set-attr', { column: 'b', name: 'unit', value: 'cm' });
    const { warnings } = await run('compute', { name: 'c', expression: 'a + b' });
    expect(warnings.join()).toContain('"g" and "cm"');
    await run('set-rule', { attribute: 'unit', rule: 'error', operation: 'compute' });
    await expect(run('compute', { name: 'd', expression: 'a + b' })).rejects.toThrow('"unit"');
    expect((await run('attrs', {})).rules).toEqual([
      { attribute: 'unit', operation: 'compute', rule: 'error' },
    ]);
  });

  test('an inherited unit is pointed out where it may no longer fit', async () => {
    const { run } = birds();
    await run('set-attr', { column: 'grams', name: 'unit', value: 'g' });
    const kg = await run('compute', { name: 'kg', expression: 'grams / 1000' });
    const mean = await run('compute', { name: 'mean', expression: 'grams', aggregate: 'mean' });
    expect([kg.warnings, mean.warnings]).toEqual([[expect.stringContaining('the unit g.')], []]);
  });

  test('forbidding repeated ids lists them, and then guards later changes', async () => {
    const { folder, run, file } = projectOf({ id: ['x', 'X', 'x'] });
    const forbid = () => winnowJson('configure', folder, '--allows-duplicate-labels', 'false');
    expect(await forbid()).toMatchObject({
      error: { code: 'duplicate-labels', repeats: [{ label: 'x', positions: [0, 2] }] },
    });
    await run('resolve-repeats', {});
    expect(await forbid()).toMatchObject({ flags: { allowsDuplicateLabels: false } });
    await expect(run('rename-ids', { case: 'upper' })).rejects.toThrow('X at 0 and 1');
    await expect(run('restore', {})).rejects.toThrow('x at 0 and 2');
    const more = file('more.csv', 'id\nX\n');
    await expect(run('import', { sources: [more] })).rejects.toThrow('X at 1 and 3');
  });
});
