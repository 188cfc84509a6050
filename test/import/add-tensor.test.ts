import { expect, test } from 'vitest';
import { pgm, shadeArray, workspace, zip, type Files } from './files.ts';

async function threeSamples(more: Files) {
  const space = workspace({
    'in/a/1.pgm': pgm(1),
    'in/a/2.pgm': pgm(2),
    'in/b/1.pgm': pgm(3),
    ...more,
  });
  await space.run('import', { sources: [space.path('in')] });
  return space;
}

test('an array goes by position, to all samples or to a selection', async () => {
  const { run, path, shades } = await threeSamples({
    'two.npy': shadeArray(7, 8),
    'one.npy': shadeArray(9),
  });
  const [two, one] = ['two.npy', 'one.npy'].map((file) => ({ name: 'e', source: path(file) }));
  await expect(run('add-tensor', two)).rejects.toThrow(/2 samples, but 3/);
  await run('add-tensor', { ...two, where: "label == 'a'" });
  await run('add-tensor', { ...one, rows: [2] });
  expect(shades('e')).toEqual([7, 8, 9]);
  await expect(run('add-tensor', { ...one, rows: [0] })).rejects.toThrow(/--replace/);
  await run('add-tensor', { ...one, rows: [0], replace: true });
  expect(shades('e')).toEqual([9, 8, 9]);
  await run('undo', {});
  expect(shades('e')).toEqual([7, 8, 9]);
});

test('an array goes by id, and an id given twice is refused', async () => {
  const { run, path, shades } = await threeSamples({
    'e.npy': shadeArray(7, 8, 9),
    'ids.csv': 'id\nb/1.pgm\nnone\na/1.pgm\n',
    'twice.csv': 'id\na/1.pgm\nx\na/1.pgm\n',
  });
  const input = { name: 'e', source: path('e.npy') };
  await expect(run('add-tensor', { ...input, ids: path('twice.csv') })).rejects.toThrow(
    /positions 0 and 2/,
  );
  expect(await run('add-tensor', { ...input, ids: path('ids.csv') })).toMatchObject({
    matched: 2,
    unmatched: 1,
    unused: 1,
  });
  expect(shades('e')).toEqual([9, null, 7]);
});

test('files go by name, whatever their extension', async () => {
  const masks = { 'b/1_mask.png': pgm(9), 'a/1_mask.png': pgm(7), 'a/2_mask.png': '' };
  const { run, path, shades } = await threeSamples({ 'masks.zip': zip(masks) });
  const input = { name: 'mask', source: path('masks.zip') };
  await expect(run('add-tensor', input)).rejects.toThrow(/--suffix/);
  const { problems } = await run('add-tensor', { ...input, suffix: '_mask' });
  expect([shades('mask'), problems.map(({ file }) => file)]).toEqual([
    [7, null, 9],
    ['a/2_mask.png'],
  ]);
});

test('a file that two different samples could own goes to neither', async () => {
  const { run, path, shades } = await threeSamples({ 'm/1.pgm': pgm(7), 'm/2.pgm': pgm(8) });
  const { problems } = await run('add-tensor', { name: 'mask', source: path('m') });
  expect([shades('mask'), problems.map(({ file }) => file)]).toEqual([
    [null, 8, null],
    ['a/1.pgm', 'b/1.pgm'],
  ]);
});
