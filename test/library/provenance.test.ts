import { hash } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { concat, Frame, Project, readTable } from '../../src-main/index.ts';
import { scratch } from '../support/project.ts';
import { fileOf, numbered } from './support.ts';

const FILES = { 'one.csv': 'id,score\na,1\nb,2\n', 'two.csv': 'id,score\nb,7\nc,8\n' };
type Name = keyof typeof FILES;

const pathOf = (name: Name) => fileOf(name, FILES[name]);
const from = (file: Name, column: string) => ({
  file,
  column,
  sha256: hash('sha256', FILES[file]),
});
const sourcesOf = (frame: Frame, column: string) => frame.column(column).provenance.sources;

async function projectOf(...names: Name[]): Promise<Project> {
  const project = await Project.import(join(scratch(), 'p.winnow'), {
    sources: names.map(pathOf),
    label: 'score',
  });
  onTestFinished(() => project.close());
  return project;
}

describe('provenance', () => {
  test('a column knows its file, hash, original name and changes', async () => {
    const read = await readTable(pathOf('one.csv'));
    const frame = read.rename({ score: 'mark' }).cast('mark', 'float').head(1);
    expect(frame.column('mark').provenance).toMatchObject({
      sources: [from('one.csv', 'score')],
      operations: expect.arrayContaining(['rename', 'cast']) as unknown,
    });
  });

  test('a join of two scores keeps both, and subsets and roles follow', async () => {
    const project = await projectOf('one.csv');
    await project.run('subset', { name: 'high', where: 'score > 1' });
    const inScript = project.frame().join(await readTable(pathOf('two.csv')), { on: 'id' });
    await project.run('join', { table: pathOf('two.csv'), on: ['id'] });
    for (const joined of [inScript, project.frame()]) {
      expect(joined.columns).toEqual(['id', 'score_x', 'score_y']);
      expect(joined.columns.map((name) => sourcesOf(joined, name))).toMatchObject([
        [from('one.csv', 'id'), from('two.csv', 'id')],
        [from('one.csv', 'score')],
        [from('two.csv', 'score')],
      ]);
      expect(joined.roles.label).toBe('score_x');
      expect(joined.query("in_subset('high')").values('id')).toEqual(['b']);
      expect(joined.sourcesOf('score_y', 1)).toMatchObject([from('two.csv', 'score')]);
    }
  });

  test('after a concat the column has both sources, and each row its own', async () => {
    const both = concat([await readTable(pathOf('one.csv')), await readTable(pathOf('two.csv'))]);
    const [one, two] = [from('one.csv', 'score'), from('two.csv', 'score')];
    expect(sourcesOf(both, 'score')).toMatchObject([one, two]);
    const view = both.take([3, 0]);
    expect([0, 1].map((row) => view.sourcesOf('score', row))).toMatchObject([[two], [one]]);
  });

  test('a cell says where it came from and which steps changed it', async () => {
    const project = await projectOf('one.csv', 'two.csv');
    await project.run('merge', { column: 'score', values: ['7'], into: '9' });
    await project.run('merge', { column: 'score', values: ['1'], into: '0' });
    const { cell } = await project.run('lineage', { column: 'score', row: 2 });
    expect(cell).toMatchObject({
      sources: [from('two.csv', 'score')],
      values: [
        { step: 1, value: 7 },
        { step: 2, value: 9 },
      ],
    });
  });
});

describe('identity', () => {
  test('every frame has a new uid, and its lineage lists its parents', async () => {
    const path = pathOf('one.csv');
    const [frame, again] = [await readTable(path), await readTable(path)];
    const [[, group]] = frame.groupBy('id');
    const children = [frame.copy(), frame.slice(), group, frame.withName('x')];
    expect(new Set([frame, again, ...children].map(({ uid }) => uid)).size).toBe(6);
    expect(children.map(({ lineage }) => lineage.parents)).toEqual(children.map(() => [frame.uid]));
    expect(concat([frame, again]).lineage.parents).toEqual([frame.uid, again.uid]);
  });

  test('a fingerprint is equal for equal data, however it was made', () => {
    const frame = numbered({ id: ['a', 'b', 'c'], kg: [1.5, null, 2] });
    const rebuilt = concat([frame.slice(2), frame.head(2)]).sortBy('n');
    expect(rebuilt.fingerprint).toBe(frame.fingerprint);
  });

  test('a fingerprint differs after any change', () => {
    const frame = numbered({ id: ['a', 'b', 'a'], kg: [1.5, null, 2] });
    const variants = [
      frame,
      frame.replace('id', { b: 'B' }),
      frame.fillna('kg', 0),
      frame.cast('n', 'float'),
      frame.rename({ kg: 'g' }),
      frame.pick(['n', 'id', 'kg']),
      frame.take([1, 0, 2]),
      frame.resolveRepeats(),
      frame.withName('x'),
      frame.withAttrs({ a: 1 }),
      frame.withAttrs({ a: 1 }, { column: 'kg' }),
      frame.withRoles({ label: 'kg' }),
      frame.withTensor('x', { shape: [3, 2], data: Int32Array.of(0, 0, 1, -1, 2, -3) }),
    ];
    expect(new Set(variants.map(({ fingerprint }) => fingerprint)).size).toBe(variants.length);
  });
});
