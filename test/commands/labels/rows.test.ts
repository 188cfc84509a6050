import { describe, expect, test } from 'vitest';
import { winnow, winnowJson } from '../../support/cli.ts';
import { projectOf } from './support.ts';

describe('join', () => {
  const scores = 'id,score\na,1\nb,2\nb,4\nz,9\n';

  test('a dry run reports matches and repeats, and changes nothing', async () => {
    const { run, file, step } = projectOf({ id: ['a', 'b', 'c'] });
    expect(
      await run('join', { table: file('s.csv', scores), on: ['id'], dryRun: true }),
    ).toMatchObject({
      ...{ matched: 2, unmatched: 1, unused: 1 },
      examples: { unmatched: ['c'], unused: ['z'], repeats: [{ key: 'b', count: 2 }] },
    });
    expect(await step()).toBe(1);
  });

  test('a repeated key is refused until a rule is given', async () => {
    const { folder, file, values, run } = projectOf({ id: ['a', 'b', 'c'] });
    const args = ['join', folder, file('s.csv', scores), '--on', 'id'];
    expect(await winnowJson(...args)).toMatchObject({ error: { code: 'duplicate-labels' } });
    expect(await winnowJson(...args, '--repeats', 'last')).toMatchObject({ matched: 2 });
    expect(values('score')).toEqual([1, 4, null]);
    expect((await run('info', {})).columns[1].type).toBe('integer');
  });

  test('text keys that look like numbers are matched as written', async () => {
    const { run, file, values } = projectOf({ id: ['1.10', '1.1'] });
    const table = file('v.csv', 'version,n\n1.1,1\n1.10,2\n');
    await run('join', { table, on: ['id'], tableOn: ['version'] });
    expect(values('n')).toEqual([2, 1]);
  });

  test('keys that nearly match are explained, never guessed', async () => {
    const { run, file } = projectOf({ id: ['cats/a.png', 'cats/b.png'] });
    const table = file('t.csv', 'id,n\na,1\n');
    const { matched, warnings } = await run('join', { table, on: ['id'], dryRun: true });
    expect([matched, warnings]).toEqual([0, [expect.stringContaining('folder or file extension')]]);
  });

  test('by position, the lengths must agree', async () => {
    const { run, file, values } = projectOf({ id: ['a', 'b'] });
    const short = run('join', { table: file('1.csv', 'n\n1\n'), byPosition: true });
    await expect(short).rejects.toThrow('1 rows, but there are 2');
    await run('join', { table: file('2.csv', 'n\n1\n2\n'), byPosition: true });
    expect(values('n')).toEqual([1, 2]);
  });

  test("the window's guess finds a key under another name", async () => {
    const { run, file } = projectOf({ id: ['a', 'b', 'c'], n: [1, 2, 2] });
    const table = file('t.csv', 'rank,photo\n1,b\n2,c\n3,a\n');
    expect((await run('join-keys', { table })).guess).toEqual({ on: 'id', tableOn: 'photo' });
  });
});

describe('repeats and ids', () => {
  const wells = () =>
    projectOf({ id: ['w1', 'w2', 'w1', 'w3'], depth: [1, 5, 3, 7], by: [1, 1, 1, 1] });

  test('repeats name the columns that differ, and are combined in one step', async () => {
    const { run, values } = wells();
    expect((await run('repeats', {})).groups).toEqual([
      { key: ['w1'], positions: [0, 2], marked: [2], differing: ['depth'], tensorsDiffer: false },
    ]);
    await run('resolve-repeats', { keep: 'last', combine: ['depth=mean'] });
    expect(values('depth')).toEqual([1, 5, 2, 7]);
    expect(await run('rows', { where: 'is_excluded()', columns: ['depth'] })).toEqual([
      { depth: 1 },
    ]);
    expect((await run('repeats', {})).unique).toBe(true);
  });

  test('samples are selected in the order of a list, or of a file with or without a header', async () => {
    const { folder, run, file } = wells();
    const { stdout } = await winnow('select', folder, 'w3', 'w1', '--columns', 'id,depth');
    expect(stdout).toBe('id,depth\nw3,7\nw1,1\nw1,3\n');
    for (const text of ['id\nw3\nw2\n', 'w3\nw2\n']) {
      const rows = await run('select', { idsFile: file('ids.csv', text) });
      expect(rows.map(({ depth }) => depth)).toEqual([7, 5]);
    }
    await expect(run('select', { ids: ['w2'], reorder: true })).rejects.toThrow('w1 at 0 and 2');
    await expect(run('select', { ids: ['W2'] })).rejects.toMatchObject({ code: 'unknown-id' });
  });

  test('keying by id never drops a row', async () => {
    const { run } = wells();
    await expect(run('by-id', {})).rejects.toMatchObject({ code: 'duplicate-labels' });
    const { samples } = await run('by-id', { lists: true, columns: ['depth'] });
    expect(samples.w1).toEqual([{ depth: 1 }, { depth: 3 }]);
  });

  test('renamed ids stay in their subsets, and new repeats are reported', async () => {
    const { run, values } = projectOf({ id: ['a.png', 'A.png', 'b.png'] });
    await run('subset', { name: 'one', where: "id == 'b.png'" });
    const { warnings } = await run('rename-ids', { case: 'lower', find: '.png', prefix: '1/' });
    expect(values('id')).toEqual(['1/a', '1/a', '1/b']);
    expect(warnings).toEqual([expect.stringContaining('repeat')]);
    expect((await run('count', { subset: 'one' })).count).toBe(1);
  });

  test('repeated ids can be numbered, past any number that is taken', async () => {
    const { run, values } = projectOf({ id: ['a', 'a#2', 'A', 'a', null, null] });
    expect((await run('rename-ids', { case: 'lower', numberRepeats: true })).changed).toBe(2);
    expect(values('id')).toEqual(['a', 'a#2', 'a#3', 'a#4', null, null]);
  });

  test('groups are listed as CSV', async () => {
    const { stdout } = await winnow(
      'aggregate',
      wells().folder,
      '--by',
      'id',
      '--with',
      'depth=sum',
    );
    expect(stdout).toBe('id,depth\nw1,4\nw2,5\nw3,7\n');
  });
});
