import { describe, expect, test } from 'vitest';
import { winnow, winnowJson } from '../support/cli.ts';
import { frameOf, testProject } from '../support/project.ts';

const birds = () =>
  testProject(
    frameOf({
      id: ['a', 'b', 'c', 'd', 'e'],
      label: ['wren', 'robin', 'wren', null, '=SUM(A1)'],
      year: [2019, 2021, 2022, 2021, null],
    }),
  );

async function idsIn(
  { run }: ReturnType<typeof birds>,
  selection: { where?: string; subset?: string },
) {
  return (await run('rows', selection)).map(({ id }) => id as string).join('');
}

describe('tags', () => {
  test('count only the samples that change, and no change makes no step', async () => {
    const { run } = birds();
    expect(await run('tag', { name: 'new', where: 'year == 2021' })).toMatchObject({ changed: 2 });
    expect(await run('tag', { name: 'new', where: 'year > 2020' })).toMatchObject({ changed: 1 });
    expect(await run('tag', { name: 'new', rows: [0], remove: true })).toMatchObject({
      changed: 0,
    });
    expect((await run('history', {})).last).toBe(3);
  });

  test('merge when renamed to one in use, and subsets follow', async () => {
    const project = birds();
    await project.run('tag', { name: "it's", rows: [0, 1] });
    await project.run('tag', { name: '__proto__', rows: [1, 2] });
    await project.run('subset', { name: 's', where: `has_tag("it's")` });
    await project.run('rename-tag', { name: "it's", to: '__proto__' });
    expect((await project.run('tags', {})).tags).toEqual([{ name: '__proto__', count: 3 }]);
    expect(await idsIn(project, { subset: 's' })).toBe('abc');
    await project.run('remove-tag', { name: '__proto__' });
    expect(await idsIn(project, { where: 'has_tag()' })).toBe('');
  });
});

test('set writes the selection alone, clears, and makes a column on request', async () => {
  const { run } = birds();
  await run('set', { column: 'year', value: '1237649770260463687', rows: [0] });
  await run('set', { column: 'label', missing: true, where: "label == 'wren'" });
  await run('set', { column: 'seen', value: '2021-03-04', create: 'date', rows: [1] });
  expect(await run('rows', { limit: 2 })).toEqual([
    { id: 'a', label: null, year: '1237649770260463687', seen: null },
    { id: 'b', label: 'robin', year: 2021, seen: '2021-03-04' },
  ]);
});

test('excluded samples stay, with their reason, until restored', async () => {
  const project = birds();
  await project.run('exclude', { where: 'year == 2021', reason: 'blurry' });
  expect(await project.run('count', {})).toMatchObject({ count: 5, excluded: 2 });
  expect(await project.run('rows', { rows: [1], columns: ['id'], marks: true })).toEqual([
    { id: 'b', _position: 1, _tags: null, _excluded: 'blurry' },
  ]);
  await project.run('restore', { rows: [0, 1] });
  expect(await idsIn(project, { where: 'is_excluded()' })).toBe('d');
});

describe('subsets', () => {
  test('a live one follows edits and a frozen one does not, whatever its name', async () => {
    const project = birds();
    await project.run('subset', { name: 'live', where: 'year > 2020' });
    await project.run('subset', { name: 'ice', where: 'year > 2020', freeze: true });
    await project.run('rename-subset', { name: 'ice', to: 'frozen' });
    await project.run('set', { column: 'year', value: '2030', rows: [0] });
    expect(await idsIn(project, { subset: 'live' })).toBe('abcd');
    expect(await idsIn(project, { subset: 'frozen' })).toBe('bcd');
    expect(await idsIn(project, { subset: 'frozen', where: "label == 'wren'" })).toBe('c');
  });

  test.each([
    ['union', 'abcd'],
    ['intersection', 'c'],
    ['difference', 'bd'],
  ] as const)('combine by %s', async (operation, ids) => {
    const project = birds();
    await project.run('subset', { name: 'late', where: 'year > 2020' });
    await project.run('subset', { name: 'picked', rows: [0, 2] });
    await project.run('combine-subsets', { name: 'both', operation, of: ['late', 'picked'] });
    await project.run('rename-subset', { name: 'late', to: 'recent' });
    expect(await idsIn(project, { subset: 'both' })).toBe(ids);
    await expect(project.run('remove-subset', { name: 'picked' })).rejects.toThrow(/"both"/);
    await project.run('remove-subset', { name: 'both' });
    expect((await project.run('subsets', {})).subsets).toMatchObject([{ count: 2 }, { count: 3 }]);
  });

  test('a split keeps its selection when a subset or tag in it is renamed', async () => {
    const { run } = birds();
    await run('tag', { name: 'good' });
    await run('subset', { name: 'late', where: 'year > 2020' });
    await run('split', {
      name: 'part',
      ratios: 'train=70,test=30',
      subset: 'late',
      where: "has_tag('good')",
    });
    await run('rename-subset', { name: 'late', to: 'recent' });
    await run('rename-tag', { name: 'good', to: 'fine' });
    await run('set', { column: 'year', value: '2030', rows: [0] });
    await run('split', { name: 'part', extend: true });
    expect(await run('count', { where: 'part.notna()' })).toMatchObject({ count: 4 });
  });

  test.each([{ subset: 'late' }, { where: "in_subset('late')" }])(
    'removing a subset warns of the split that names it by %o',
    async (selection) => {
      const { run } = birds();
      await run('subset', { name: 'late', where: 'year > 2020' });
      const { parts } = await run('split', { name: 'part', folds: 2, ...selection });
      const { warnings } = await run('remove-subset', { name: 'late' });
      expect(warnings).toEqual([expect.stringContaining('Split "part" was made from "late"')]);
      const [listed] = (await run('splits', {})).splits;
      expect(listed.parts.map(({ count }) => count)).toEqual(Object.values(parts));
      expect(listed.stale).toEqual([expect.stringContaining('"late"')]);
      await expect(run('split', { name: 'part', extend: true })).rejects.toThrow(
        /cannot be extended.*"late"/,
      );
    },
  );

  test('none can depend on itself', async () => {
    const { run } = birds();
    await run('subset', { name: 'a', where: 'year > 2020' });
    await run('subset', { name: 'b', where: "in_subset('a')" });
    await expect(run('subset', { name: 'a', where: "in_subset('b')" })).rejects.toThrow(/itself/);
  });
});

test('count sorts its groups by key, with missing last', async () => {
  expect(
    await winnowJson('count', birds().folder, '--by', 'year,label', '--where', "id != 'a'"),
  ).toMatchObject({
    count: 4,
    groups: [
      { key: [2021, 'robin'], count: 1 },
      { key: [2021, null], count: 1 },
      { key: [2022, 'wren'], count: 1 },
      { key: [null, '=SUM(A1)'], count: 1 },
    ],
  });
});

test('rows keeps the order of columns and guards formulas in CSV', async () => {
  const { folder } = testProject(frameOf({ name: ['=1+1', 'a,b'], ' 2020': [1, null] }));
  expect((await winnow('rows', folder)).stdout).toBe(`name," 2020"\n'=1+1,1\n"a,b",\n`);
  expect((await winnow('rows', folder, '--raw', '--columns', 'name', '--limit', '1')).stdout).toBe(
    'name\n=1+1\n',
  );
  expect(await winnowJson('rows', folder, '--limit', '0')).toEqual([]);
});

test.each([
  [['count', '--by', 'lable'], 1, /Did you mean "label"/],
  [['tag', 'x', '--where', 'year >'], 1, /ends too early/],
  [['tag', 'x', '--rows', '5'], 1, /5 samples/],
  [['tag', ' '], 2, /blank/],
  [['set', 'year', 'soon'], 1, /whole number/],
  [['set', 'year'], 2, /--missing/],
  [['set', 'yaer', '1'], 1, /Did you mean "year"/],
  [['remove-tag', 'x'], 1, /no tag "x"/],
  [['subset', 'x'], 2, /--where/],
  [['exclude', '--subset', 'x'], 1, /no subset "x"/],
])(
  '%j is refused with its remedy, and nothing changes',
  async ([name, ...rest], status, remedy) => {
    const { folder, run } = birds();
    const finished = await winnow(name, folder, ...rest);
    expect(finished).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringMatching(remedy) as string,
    });
    expect(finished.stderr).not.toMatch(/\n\s+at /);
    expect((await run('history', {})).last).toBe(1);
  },
);
