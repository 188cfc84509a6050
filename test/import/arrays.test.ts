import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { idx, npy, shadeArray, under, workspace, zip } from './files.ts';

const labels = (...values: number[]) => npy('int32', [values.length], Int32Array.from(values));
const IDX = {
  't10k-images-idx3-ubyte': idx([1, 1, 2], [0, 3]),
  't10k-labels-idx1-ubyte': idx([1], [9]),
  'train-images-idx3-ubyte': idx([2, 1, 2], [0, 1, 0, 2]),
  'train-images-idx3-ubyte.gz': gzipSync(idx([2, 1, 2], [0, 1, 0, 2])),
  'train-labels-idx1-ubyte.gz': gzipSync(idx([2], [7, 8])),
};

test.each(['mnist', 'mnist.zip'])('IDX files in %s take a table by position', async (source) => {
  const { run, path, names, column, shades } = workspace({
    ...under('mnist', IDX),
    'mnist.zip': zip(IDX),
    't.csv': 'year\n2020\n2021\n2022\n',
  });
  await run('import', { sources: [path(source)], metadata: path('t.csv') });
  expect(names().map((name) => [name, ...column(name)])).toEqual([
    ['id', 'train/0', 'train/1', 'test/0'],
    ['year', 2020, 2021, 2022],
    ['label', 7, 8, 9],
    ['original_split', 'train', 'train', 'test'],
  ]);
  expect(shades()).toEqual([1, 2, 3]);
});

test.each([
  ['a column', npy('uint8', [2, 1], Uint8Array.of(4, 5)), [4, 5]],
  ['one-hot rows', npy('float32', [2, 3], Float32Array.of(0, 0, 1, 1, 0, 0)), [2, 0]],
])('y as %s gives the label', async (_, y, expected) => {
  const { run, path, column, state } = workspace({ 'a.npy': shadeArray(1, 2), 'b.npy': y });
  await run('import', { x: path('a.npy'), y: path('b.npy') });
  expect([column('label'), state().frame.roles.label]).toEqual([expected, 'label']);
});

test('any other y stays a tensor', async () => {
  const y = npy('uint8', [2, 2], Uint8Array.of(0, 1, 1, 1));
  const { run, path, names, shades } = workspace({ 'x.npy': shadeArray(1, 2), 'y.npy': y });
  await run('import', { sources: ['x.npy', 'y.npy'].map(path) });
  expect([names(), shades('x'), shades('y')]).toEqual([[], [1, 2], [1, 1]]);
});

test('a label in both y and the table is kept twice only if they differ', async () => {
  for (const [table, expected] of [
    ['label\n5\n6', ['label']],
    ['label\na\nb', ['table_label', 'label']],
  ] as const) {
    const { run, path, names, column } = workspace({
      'x.npy': shadeArray(1, 2),
      'y.npy': labels(5, 6),
      't.csv': table,
    });
    await run('import', { x: path('x.npy'), y: path('y.npy'), metadata: path('t.csv') });
    expect([names(), column('label')]).toEqual([expected, [5, 6]]);
  }
});

test('an npz with parts, as Keras and MedMNIST have them', async () => {
  const { run, path, column, shades } = workspace({
    'a.npz': zip({
      'x_test.npy': shadeArray(3),
      'y_test.npy': labels(9),
      'train_images.npy': shadeArray(1, 2),
      'train_labels.npy': labels(7, 8),
    }),
  });
  await run('import', { sources: [path('a.npz')] });
  expect([shades(), column('label'), column('original_split')]).toEqual([
    [1, 2, 3],
    [7, 8, 9],
    ['train', 'train', 'test'],
  ]);
});

test('arrays in an npz are chosen by name', async () => {
  const { run, path, column, shades } = workspace({
    'a.npz': zip({ 'left.npy': shadeArray(1), 'right.npy': shadeArray(2), 'age.npy': labels(40) }),
  });
  await expect(run('import', { x: path('a.npz'), xKey: 'rihgt' })).rejects.toThrow(
    /Did you mean "right"/,
  );
  await run('import', { x: path('a.npz'), xKey: 'right', yKey: 'age' });
  expect([shades('x'), shades('left'), column('label')]).toEqual([[2], [1], [40]]);
});

test('a second import appends, and a failed one changes nothing', async () => {
  const { run, path, shades, runner, folder } = workspace({
    'a.npy': shadeArray(1, 2),
    'b.npy': shadeArray(3),
    'y.npy': labels(1, 2, 3),
    'cut.npy': shadeArray(1, 2).subarray(0, -1),
    'cut.npy.gz': gzipSync(shadeArray(1, 2).subarray(0, -1)),
    't.csv': 'n\n1\n2\n3\n',
  });
  await run('import', { x: path('a.npy') });
  const x = path('b.npy');
  await expect(run('import', { x, y: path('y.npy') })).rejects.toThrow(
    /1 sample, but y\.npy has 3/,
  );
  await expect(run('import', { x, metadata: path('t.csv') })).rejects.toThrow(
    /1 sample, but t\.csv has 3 rows/,
  );
  await expect(run('import', { x, label: 'nope' })).rejects.toThrow(/no column "nope"/);
  for (const name of ['cut.npy', 'cut.npy.gz']) {
    await expect(run('import', { x: path(name) })).rejects.toThrow(`${name}: It is cut short`);
  }
  expect(runner.open(folder).lastStep).toBe(1);
  expect(await run('import', { x })).toMatchObject({ added: 1, samples: 3 });
  expect(shades()).toEqual([1, 2, 3]);
});

test('shards of a table follow one another, and their names give the parts', async () => {
  const { run, path, column } = workspace(
    under('data', {
      'test-00000-of-00001.csv': 'n\n3\n',
      'train-00000-of-00002.csv': 'n\n1\n',
      'train-00001-of-00002.csv': 'n\n2\n',
      'README.md': '#',
    }),
  );
  await run('import', { sources: [path('data')] });
  expect([column('n'), column('original_split')]).toEqual([
    [1, 2, 3],
    ['train', 'train', 'test'],
  ]);
});

test('folders such as year=2020 give the columns that their shards lack', async () => {
  const { run, path, column } = workspace(
    under('data', {
      'year=2020/site=a%2Fb/0.csv': 'n\n1\n2\n',
      'year=2021/site=__HIVE_DEFAULT_PARTITION__/0.csv': 'n\n3\n',
    }),
  );
  await run('import', { sources: [path('data')] });
  expect(column('year')).toEqual([2020, 2020, 2021]);
  expect(column('site')).toEqual(['a/b', 'a/b', null]);
});

test.each([
  ['a.pkl', 'a pickle'],
  ['a.h5', 'as npy'],
  ['a.tar.gz', 'Unpack it'],
  ['a.csv', 'a.csv has no rows'],
])('%s is refused with the remedy', async (name, remedy) => {
  const { run, path } = workspace({ [name]: 'a,b\n' });
  await expect(run('import', { sources: [path(name)] })).rejects.toThrow(remedy);
});
