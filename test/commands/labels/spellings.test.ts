import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { winnow, winnowJson } from '../../support/cli.ts';
import { dataPath, lacks } from '../../support/data.ts';
import { projectOf } from './support.ts';

const times = (count: number, value: string) => Array<string>(count).fill(value);
const pets = () =>
  projectOf({
    label: [...times(20, 'rabbit'), 'Rabbit', 'rabit', ...times(9, 'dog'), 'Dog', null],
  });

describe('suggest, merge, accept and reject', () => {
  test('suggesting changes nothing, and prints the documented JSON', async () => {
    const { folder, step } = pets();
    expect(await winnowJson('suggest', folder, 'label')).toMatchObject({
      groups: [
        { into: 'dog', values: ['dog', 'Dog'], certain: true, reason: 'case' },
        { into: 'rabbit', values: ['rabbit', 'Rabbit', 'rabit'], certain: false },
      ],
    });
    expect(await step()).toBe(1);
  });

  test('a merge is one step, keeps the old value on record, and subsets follow', async () => {
    const { folder, run, values, state } = pets();
    await run('subset', { name: 'odd', where: "label in ['rabit', 'dog']" });
    const before = values('label');
    const merged = await winnowJson(
      'merge',
      folder,
      'label',
      '--into',
      'rabbit',
      'Rabbit',
      'rabit',
    );
    expect(merged).toMatchObject({ changed: 2 });
    expect(state().subsets.get('odd')?.query).toBe("label in ['rabbit', 'dog']");
    const { cell } = await run('lineage', { column: 'label', row: 21 });
    expect(cell?.values.map(({ value }) => value)).toEqual(['rabit', 'rabbit']);
    await run('undo', {});
    expect(values('label')).toEqual(before);
    expect(state().subsets.get('odd')?.query).toContain('rabit');
  });

  test('a mistyped value is refused with the nearest one', async () => {
    const { folder, step } = pets();
    const { status, stderr } = await winnow('merge', folder, 'label', '--into', 'x', 'rabbbit');
    expect([status, await step()]).toEqual([1, 1]);
    expect(stderr).toContain('"rabbit"');
  });

  test('accept takes only the certain ones unless asked', async () => {
    const { run } = pets();
    expect((await run('accept', { column: 'label' })).changed).toBe(2);
    expect((await run('accept', { column: 'label' })).changed).toBe(0);
    expect((await run('accept', { column: 'label', likely: true })).changed).toBe(1);
  });

  test('a rejection outlives a restart and a rename, until it is taken back', async () => {
    const { folder, run } = pets();
    const offered = async () => (await winnow('suggest', folder, 'pet')).stdout.includes('"Dog"');
    await run('reject', { column: 'label', values: ['dog', 'Dog'] });
    await run('rename-column', { column: 'label', to: 'pet' });
    expect(await offered()).toBe(false);
    await run('reject', { column: 'pet', values: ['dog', 'Dog'], forget: true });
    expect(await offered()).toBe(true);
  });

  test('an accepted merge is offered again, not applied, after a later import', async () => {
    const { run, file, values } = projectOf();
    await run('import', { sources: [file('a.csv', 'id,label\n1,cat\n2,kitty\n')] });
    await run('merge', { column: 'label', values: ['kitty'], into: 'cat' });
    await run('import', { sources: [file('b.csv', 'id,label\n3,kitty\n')] });
    expect(values('label')).toEqual(['cat', 'cat', 'kitty']);
    expect((await run('suggest', { column: 'label' })).groups).toMatchObject([
      { values: ['cat', 'kitty'], reason: 'merged before' },
    ]);
  });

  test('the items of lists merge, and none is left twice', async () => {
    const { run, values } = projectOf({ label: [['cat', 'Cat'], ['cat', 'dog'], null] });
    await run('accept', { column: 'label' });
    expect(values('label')).toEqual([['cat'], ['cat', 'dog'], null]);
  });

  test("a split's parts cannot be merged", async () => {
    const { run } = pets();
    await run('split', { name: 'part', ratios: 'train=50,test=50' });
    const merging = run('merge', { column: 'part', values: ['test'], into: 'train' });
    await expect(merging).rejects.toMatchObject({ code: 'is-a-split' });
  });
});

describe('mappings', () => {
  test.each(['from,into\n', 'number,name\n', ''])('%j: numbers get names', async (header) => {
    const { run, file, values } = projectOf({ label: [1, 0, 1, 2] });
    await run('subset', { name: 'ones', where: 'label == 1' });
    const mapping = file('names.csv', `${header}0,T-shirt/top\n1,Trouser\n9,Ankle boot\n`);
    expect(await run('map', { column: 'label', mapping })).toMatchObject({ unused: ['9'] });
    expect(values('label')).toEqual(['Trouser', 'T-shirt/top', 'Trouser', '2']);
    expect((await run('count', { subset: 'ones' })).count).toBe(2);
  });

  test('a saved mapping does the same in another project, whatever its values hold', async () => {
    const odd = [' padded ', 'a,"b"', '=1+1', 'NA', '007', '__proto__', 'two\nlines'];
    const [first, second] = [projectOf({ label: odd }), projectOf({ label: odd })];
    await first.run('merge', { column: 'label', values: odd, into: '@all' });
    const out = join(first.root, 'mapping.csv');
    await first.run('mapping', { column: 'label', out });
    expect(readFileSync(out, 'utf8')).toContain("'=1+1,'@all");
    await expect(first.run('mapping', { column: 'label', out })).rejects.toThrow('exists already');
    await second.run('map', { column: 'label', mapping: out });
    expect(second.values('label')).toEqual(odd.map(() => '@all'));
  });

  test('pairs apply all at once, and may not contradict each other', async () => {
    const { run, file, values } = projectOf({ label: ['a', 'b'] });
    await run('map', { column: 'label', mapping: file('swap.csv', 'from,into\na,b\nb,a\n') });
    expect(values('label')).toEqual(['b', 'a']);
    const mapping = file('bad.csv', 'from,into\na,b\na,c\n');
    await expect(run('map', { column: 'label', mapping })).rejects.toThrow('both "b" and "c"');
  });
});

describe("the window's counts", () => {
  test('the first few are those of the whole order', async () => {
    const { run } = projectOf({
      label: Array.from({ length: 900 }, (_, i) => `c${(i * i) % 101}`),
    });
    for (const order of ['count', 'name'] as const) {
      const first = async (limit: number) =>
        (await run('label-classes', { column: 'label', order, limit })).classes;
      expect(await first(4)).toEqual((await first(999)).slice(0, 4));
    }
  });

  test.each([
    [["it's", "it's", 'b\\', null, 'b\\']],
    [[1.5, 1.5, 2, null, 2]],
    [[true, true, false, null, false]],
    [[new Date(0), new Date(0), new Date(1e12), null, new Date(1e12)]],
    [[['a', 'b'], ['a', 'b'], ['c'], null, ['c']]],
  ])('each count of %j opens just its samples', async (label) => {
    const { run } = projectOf({ label });
    await run('exclude', { rows: [0] });
    const { classes, missing } = await run('label-classes', { column: 'label' });
    const { groups } = await run('group-table', { by: ['label'] });
    const counts = [...classes, missing, ...groups.map((g) => ({ ...g, count: g.size }))];
    for (const { where, count } of counts)
      expect((await run('count', { where })).count).toBe(count);
    expect(classes.flatMap(({ rows }) => rows)).not.toContain(0);
  });
});

describe.skipIf(lacks(dataPath()))('public data', () => {
  async function imported(...path: string[]) {
    const project = projectOf();
    await project.run('import', { sources: [dataPath(...path)] });
    return project;
  }

  test("Portal's 14 spellings come down to its 10 species codes, one for each", async () => {
    const { run, values } = await imported(
      'portal-rodents',
      'Portal_rodents_19772002_simplified.csv',
    );
    expect(new Set(values('scientificName')).size).toBe(14);
    await run('accept', { column: 'scientificName', likely: true });
    expect(new Set(values('scientificName')).size).toBe(10);
    expect((await run('count', { by: ['species', 'scientificName'] })).groups).toHaveLength(10);
  });

  test("DOAJ gives its publisher's two spellings", async () => {
    const { run } = await imported('doaj-articles', 'doaj-article-sample.csv');
    expect((await run('suggest', { column: 'Publisher' })).groups).toMatchObject([
      { values: ['MDPI AG', 'MDPI  AG'], certain: true },
    ]);
  });

  test("HAM10000's seven codes give no suggestion, nor do its ids", async () => {
    const { run, values } = await imported('ham10000', 'HAM10000_metadata.csv');
    expect(new Set(values('dx')).size).toBe(7);
    for (const column of ['dx', 'dx_type', 'sex', 'localization', 'image_id'])
      expect((await run('suggest', { column })).groups).toEqual([]);
    expect((await run('repeats', { by: ['lesion_id'], limit: 0 })).marked).toBe(10_015 - 7470);
  });
});
