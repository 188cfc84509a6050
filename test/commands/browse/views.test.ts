import { describe, expect, test, vi } from 'vitest';
import { Column } from '../../../src-main/frame/column.ts';
import { derive } from '../../../src-main/frame/frame.ts';
import { vectorOf } from '../../../src-main/frame/vector.ts';
import type { CommandInput } from '../../../src-main/commands/table.ts';
import { frameOf, testProject } from '../../support/project.ts';

type View = CommandInput<'browse-page'>['view'];

function birds() {
  const project = testProject(
    frameOf({
      id: ['a', 'b', 'c', 'd', 'e'],
      label: ['10', '9', null, '10', '9'],
      mass: [3.5, null, 1.5, 2.5, 9.5],
    }),
  );
  const page = (view: View, start = 0, count = 10) =>
    project.run('browse-page', { view, start, count, columns: ['id'], withGroups: true });
  const ids = async (view: View) =>
    (await page(view)).samples.map(({ values }) => values[0] as string).join('');
  return { ...project, page, ids };
}

describe('views', () => {
  test('filter, sort with missing last, and page', async () => {
    const { page, ids } = birds();
    expect(await ids({})).toBe('abcde');
    const sort = [{ column: 'mass', descending: true }];
    expect(await ids({ sort })).toBe('eadcb');
    expect(await ids({ sort, where: 'mass < 9' })).toBe('adc');
    expect(await page({ sort }, 4, 10)).toMatchObject({ matches: 5, samples: [{ row: 1 }] });
  });

  test('groups come in natural order, sorted within', async () => {
    const { page, ids } = birds();
    const view = { groupBy: 'label', sort: [{ column: 'mass', descending: false }] };
    expect(await ids(view)).toBe('ebdac');
    expect((await page({ ...view, where: "id != 'e'" })).groups).toEqual([
      { value: '9', count: 1 },
      { value: '10', count: 2 },
      { value: null, count: 1 },
    ]);
  });

  test('a shuffle keeps its order when the query narrows', async () => {
    const { ids } = birds();
    const all = await ids({ shuffle: 4 });
    expect(all).not.toBe('abcde');
    expect([...all].sort().join('')).toBe('abcde');
    expect(await ids({ shuffle: 4, where: "id != 'c'" })).toBe(all.replace('c', ''));
  });

  test('given positions keep their order, and those that do not exist are left out', async () => {
    const { ids, run } = birds();
    expect(await ids({ rows: [4, 0, 99, 4, 1], where: 'mass > 0' })).toBe('ea');
    expect(await run('browse-place', { view: { rows: [4, 0] }, row: 0 })).toEqual({ index: 1 });
    expect(await run('browse-place', { view: { rows: [4, 0] }, row: 2 })).toEqual({ index: null });
  });

  test('an edit and its undo show in a view that was cached', async () => {
    const { ids, run } = birds();
    const view = { where: 'not has_tag()', sort: [{ column: 'mass', descending: false }] };
    expect(await ids(view)).toBe('cdaeb');
    await run('set', { column: 'mass', value: '0', rows: [4] });
    expect(await ids(view)).toBe('ecdab');
    await run('tag', { name: 'seen', rows: [2] });
    expect(await ids(view)).toBe('edab');
    await run('goto', { step: 1 });
    expect(await ids(view)).toBe('cdaeb');
  });

  test('a click on a bar gives a query that count agrees with', async () => {
    const { run } = birds();
    await run('subset', { name: 'heavy', where: 'mass > 3' });
    const pick = { value: 'heavy', mode: 'only' } as const;
    const { where } = await run('browse-refine', { where: '', subject: { kind: 'subsets' }, pick });
    expect(await run('count', { where })).toMatchObject({ count: 2 });
    expect(await run('browse-facets', { where, facets: [{ kind: 'subsets' }] })).toMatchObject({
      filtered: ['subsets'],
      facets: [{ bars: [{ value: 'heavy', count: 2, picked: true }] }],
    });
  });
});

describe('sample', () => {
  test('names the source of a value and only the steps that changed it', async () => {
    const source = { file: 'birds.csv', column: 'Mass', position: 2, sha256: 'a'.repeat(64) };
    const provenance = { sources: [source], operations: ['read'], inputs: [] };
    const columns = [Column.of('mass', vectorOf([1, 2]), { provenance })];
    const { run } = testProject(derive('create', [], { columns }));
    await run('set', { column: 'mass', value: '5', rows: [1] });
    await run('tag', { name: 'other', rows: [1] });
    await run('set', { column: 'mass', value: '7', rows: [0] });
    await run('tag', { name: 'heavy', rows: [0] });
    expect(await run('sample', { where: 'mass == 7' })).toMatchObject({
      row: 0,
      fields: [
        {
          value: 7,
          sources: [source],
          history: [
            { step: 1, value: 1 },
            { step: 4, value: 7 },
          ],
        },
      ],
      tagHistory: [{ step: 5, value: ['heavy'] }],
    });
  });

  test('reads no more for the inspector after many edits of other samples', async () => {
    const { run, runner, folder } = birds();
    await run('set', { column: 'mass', value: '1', where: "id == 'a'" });
    await run('tag', { name: 'light', rows: [0] });
    const chunks = vi.spyOn(runner.open(folder).chunks, 'get');
    const inspect = async () => {
      chunks.mockClear();
      const { fields } = await run('browse-sample', { row: 0 });
      const { values } = await run('browse-changes', { row: 0, column: 'mass' });
      const { tags } = await run('browse-changes', { row: 0 });
      return { fields, values, tags, reads: chunks.mock.calls.length };
    };
    const before = await inspect();
    expect(before.fields.map(({ isEdited }) => isEdited)).toEqual([false, false, true]);
    expect(before.values.map(({ value }) => value)).toEqual([3.5, 1]);
    for (let i = 0; i < 10; i++) {
      await run('set', { column: 'mass', value: String(i), rows: [1] });
      await run('tag', { name: `tag ${i}`, rows: [1, 2] });
    }
    expect(await inspect()).toEqual(before);
  });

  test('refuses anything but one sample', async () => {
    const { run } = birds();
    await expect(run('sample', { row: 5 })).rejects.toThrow('there are 5 samples');
    await expect(run('sample', { where: "label == '9'" })).rejects.toThrow('positions 1, 4');
    await expect(run('sample', {})).rejects.toMatchObject({ code: 'usage' });
  });
});
