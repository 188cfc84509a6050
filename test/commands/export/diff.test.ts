import { expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../../src-main/formats/export/options.ts';
import { frameOf } from '../../support/project.ts';
import { exportingProject, importedProject } from './support.ts';

test.each(EXPORT_FORMATS)('says what changed from npy to %s', async (format) => {
  const { run, exportTo, runner } = await importedProject();
  await run('set', { column: 'part', value: 'train', create: 'text', where: 'year > 0' });
  await run('set', { column: 'part', value: 'test', rows: [20, 21, 22, 23] });
  await run('tag', { name: 'old', rows: [9] });
  const before = (await exportTo('before', { format: 'npy', split: 'part', where: 'year != 2001' }))
    .dir;
  await run('exclude', { rows: [2] });
  await run('set', { column: 'label', value: '=ant', rows: [3] });
  await run('set', { column: 'part', value: 'test', rows: [4] });
  await run('set', { column: 'year', value: '1999', rows: [5] });
  await run('tag', { name: 'new', rows: [6] });
  const after = (await exportTo('after', { format, split: 'part', shardSize: 0.0005 })).dir;
  const diff = await runner.run('diff', null, { before, after });
  expect(diff).toMatchObject({
    sameData: false,
    added: { count: 1, samples: [{ id: 's1', part: 'train', label: 'dog' }] },
    removed: { count: 1, samples: [{ id: 's2', part: 'train', label: 'Dog' }] },
    relabelled: { count: 1, samples: [{ id: 's3', from: 'cat', to: '=ant' }] },
    moved: { count: 1, samples: [{ id: 's4', from: 'train', to: 'test' }] },
    edited: [
      { column: 'year', count: 1, samples: [{ id: 's5', from: 2005, to: 1999 }] },
      { column: 'tags', count: 1 },
    ],
    classes: { added: ['=ant'], removed: [] },
  });
  expect(diff.steps.added).toHaveLength(5);
});

test('a repeated id is matched to the sample that agrees with it', async () => {
  const { run, exportTo, runner } = exportingProject(
    frameOf({ id: ['a', 'a', 'a'], label: [0, 1, 2], size: [7, 8, 9] }),
  );
  const before = (await exportTo('before', { format: 'csv' })).dir;
  await run('set', { column: 'label', value: '0', rows: [2] });
  const after = (await exportTo('after', { format: 'csv', rows: [1, 2] })).dir;
  expect(await runner.run('diff', null, { before, after })).toMatchObject({
    removed: { samples: [{ label: 0 }] },
    relabelled: { samples: [{ from: 2, to: 0 }] },
    edited: [],
  });
});

test('without an id it matches on the other columns, and says so', async () => {
  const { run, exportTo, runner } = exportingProject(frameOf({ label: ['a', 'b'], size: [7, 8] }));
  const before = (await exportTo('before', { format: 'parquet' })).dir;
  await run('set', { column: 'label', value: 'c', rows: [1] });
  const after = (await exportTo('after', { format: 'parquet' })).dir;
  const diff = await runner.run('diff', null, { before, after });
  expect([diff.matchedOn, diff.relabelled.count, diff.warnings.length]).toEqual([['size'], 1, 1]);
  await expect(runner.run('diff', null, { before, after, on: ['id'] })).rejects.toThrow(
    /They share: label, size/,
  );
});
