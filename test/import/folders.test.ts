import { existsSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderNames, patternColumns } from '../../src-main/commands/import/path-columns.ts';
import { originalPath } from '../../src-main/frame/file-marks.ts';
import { fingerprint } from '../../src-main/frame/fingerprint.ts';
import { dataPath, lacks } from '../support/data.ts';
import { npy, pgm, under, workspace, zip } from './files.ts';

const PETS = { 'test/cat/c.pgm': pgm(3), 'train/cat/a.pgm': pgm(1), 'train/dog/b.pgm': pgm(2) };
const LITTER = {
  '.DS_Store': 'x',
  'train/cat/._a.pgm': 'x',
  '__MACOSX/train/a.pgm': pgm(9),
  'train/Thumbs.db': 'x',
  '.cache/cat/z.pgm': pgm(9),
};

describe('a folder', () => {
  test('gives ids, classes and parts, past litter and a link that loops', async () => {
    const { run, path, names, column, shades } = workspace(under('pets', { ...PETS, ...LITTER }));
    symlinkSync(path('pets'), path('pets/train/loop'));
    symlinkSync(path('pets/train/dog'), path('pets/train/alias'));
    const result = await run('import', { sources: [path('pets')] });
    expect(result).toMatchObject({ added: 3, skipped: 7, problems: [] });
    expect(names()).toEqual(['id', 'label', 'original_split', 'width', 'height']);
    expect(column('id')).toEqual(Object.keys(PETS));
    expect(column('label')).toEqual(['cat', 'cat', 'dog']);
    expect(column('original_split')).toEqual(['test', 'train', 'train']);
    expect(shades()).toEqual([3, 1, 2]);
  });

  test('names each bad file, and takes the good ones by their content', async () => {
    const { run, path, column } = workspace(
      under('in', {
        'cafe\u0301.JPEG': pgm(1),
        bare: pgm(2),
        'cut.pgm': pgm(3).subarray(0, -1),
        'empty.png': '',
        'page.jpg': '<html>',
        'drawing.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
        'song.mp3': 'ID3',
      }),
    );
    const { problems, warnings } = await run('import', { sources: [path('in')] });
    expect(column('id')).toEqual(['bare', 'caf\u00e9.JPEG']);
    expect(problems.map(({ file }) => file)).toEqual([
      'cut.pgm',
      'drawing.svg',
      'empty.png',
      'page.jpg',
    ]);
    expect(problems[1].reason).toContain('SVG');
    expect(warnings.join()).toMatch(/song\.mp3.*--kind sound/);
  });

  test('with nothing usable is refused, and leaves no project', async () => {
    const { run, path, folder } = workspace({ 'bad/a.png': '', 'none/a.doc': 'x' });
    await expect(run('import', { sources: [path('bad')] })).rejects.toThrow(/a\.png.*empty/);
    await expect(run('import', { sources: [path('none')] })).rejects.toThrow(/nothing to import/);
    expect(existsSync(folder)).toBe(false);
  });

  test('of npy files gives plain arrays of their own shapes', async () => {
    const array = (...values: number[]) => npy('uint8', [values.length], Uint8Array.from(values));
    const { run, path, state, shades } = workspace({
      'in/a/x.npy': array(1),
      'in/b/y.npy': array(1, 2),
    });
    await run('import', { sources: [path('in')] });
    expect(shades()).toEqual([1, 2]);
    expect(state().frame.tensors[0].info(1)).toMatchObject({ shape: [2], encoding: null });
  });

  test('and single files import together', async () => {
    const { run, path, column, state } = workspace({
      'a.pgm': pgm(1),
      'b.pgm': pgm(2),
      'in/c.pgm': pgm(3),
    });
    await run('import', { sources: ['b.pgm', 'a.pgm', 'in'].map(path) });
    expect(column('id')).toEqual(['c.pgm', 'a.pgm', 'b.pgm']);
    expect(state().sources.size).toBe(3);
  });

  test.each([
    [
      ['images/ant/1', 'images/bee/deep/2'],
      ['ant', 'bee'],
      [null, null],
    ],
    [
      ['ant/1', 'ant/2'],
      ['ant', 'ant'],
      [null, null],
    ],
    [
      ['train/1', 'bus/2', 'car/3'],
      ['train', 'bus', 'car'],
      [null, null, null],
    ],
    [
      ['d/train/n1/images/1', 'd/train/n2/images/1', 'd/test/2'],
      ['n1', 'n2', null],
      ['train', 'train', 'test'],
    ],
    [
      ['seg_train/seg_train/sea/1', 'val2017/sky/2'],
      ['sea', 'sky'],
      ['seg_train', 'val2017'],
    ],
  ])('paths %j give their classes and parts', (paths, labels, splits) => {
    expect(folderNames(paths)).toEqual({ labels, splits });
  });

  test.skipIf(lacks(dataPath('fsdd')))('takes columns from file names', async () => {
    const { run, column } = workspace();
    await run('import', { sources: [dataPath('fsdd')], namePattern: '{label}_{speaker}_{}.wav' });
    const names = column('id').map((id) => String(id).split(/[/_]/));
    expect(names).toHaveLength(300);
    expect(column('label')).toEqual(names.map((name) => Number(name[1])));
    expect(column('speaker')).toEqual(names.map((name) => name[2]));
  });

  test('refuses a name pattern that is malformed or fits nothing', () => {
    expect(() => patternColumns('{a}{b}', ['x'])).toThrow(/text between/);
    expect(() => patternColumns('{a}-{b}', ['x_y.png'])).toThrow(/x_y\.png/);
    expect(patternColumns('{a}/{b}', ['p/q/007.png', 'r.png']).misfits).toEqual(['r.png']);
  });
});

describe('a folder with a table', () => {
  const FILES = under('in', {
    'a/one.pgm': pgm(1),
    'a/caf\u00e9.pgm': pgm(2),
    'a/same.pgm': pgm(3),
    'b/same.pgm': pgm(4),
    'b/v1.2.pgm': pgm(5),
    'b/UP.pgm': pgm(6),
  });
  const TABLE = [
    'n,file',
    '1,.\\a\\one.pgm',
    '2,cafe\u0301',
    '3,same.pgm',
    '4,C:\\data\\b\\same.pgm',
    '5,v1.2',
    '6,gone.pgm',
    '7,up.PGM',
    '8,one',
  ].join('\n');

  test('matches each way of writing a path, and lists what is left on both sides', async () => {
    const { run, path, column, shades, state } = workspace({ ...FILES, 't.csv': TABLE });
    const { problems } = await run('import', { sources: [path('in')], metadata: path('t.csv') });
    expect(column('n')).toEqual([1, 2, 4, 5, 7, 8, null]);
    expect(shades()).toEqual([1, 2, 4, 5, 6, 1, 3]);
    expect(problems).toEqual([
      { file: 'a/same.pgm', reason: 'It has no row in t.csv.' },
      { file: 'gone.pgm', reason: 'Row 6 of t.csv has no file.' },
      { file: 'same.pgm', reason: expect.stringContaining('a/same.pgm, b/same.pgm') as string },
    ]);
    expect(originalPath(state().frame, 'x', 2)).toBe('b/same.pgm');
  });

  test('keeps the rows and not the files when told so', async () => {
    const { run, path, shades } = workspace({ ...FILES, 't.csv': TABLE });
    await run('import', {
      sources: ['in', 't.csv'].map(path),
      skipUnlisted: true,
      keepUnmatchedRows: true,
    });
    expect(shades()).toEqual([1, 2, null, 4, 5, null, 6, 1]);
  });

  test('refuses a column that names no file, and opens nothing outside the folder', async () => {
    const { run, path } = workspace({ ...FILES, 'out.pgm': pgm(9), 't.csv': 'file\n../out.pgm\n' });
    const input = { sources: [path('in')], metadata: path('t.csv') };
    await expect(run('import', input)).rejects.toThrow(/--path-column/);
    await expect(run('import', { ...input, pathColumn: 'fiel' })).rejects.toThrow(
      /Did you mean "file"/,
    );
  });

  test('uses the metadata files of a Hugging Face folder, and loses neither label', async () => {
    const { run, path, column } = workspace(
      under('in', {
        ...PETS,
        'train/metadata.jsonl':
          '{"file_name":"cat/a.pgm","label":"x"}\n{"file_name":"dog/b.pgm","label":"y"}',
        'test/metadata.csv': 'file_name,label\ncat/c.pgm,z\n',
      }),
    );
    await run('import', { sources: [path('in')] });
    expect([column('label'), column('folder')]).toEqual([
      ['z', 'x', 'y'],
      ['cat', 'cat', 'dog'],
    ]);
  });

  test("never gives a file the row of another folder's namesake", async () => {
    const table = 'file,n\ntest/1.pgm,1\ntest/2.pgm,2\ntrain/1.pgm,3\n';
    const { run, path, column } = workspace({
      'train/1.pgm': pgm(1),
      'train/2.pgm': pgm(2),
      't.csv': table,
    });
    await run('import', { sources: [path('train')], metadata: path('t.csv'), pathColumn: 'file' });
    expect(column('n')).toEqual([3, null]);
  });

  test('finds the files beside a table', async () => {
    const { run, path, shades } = workspace({ ...FILES, 'in/t.csv': 'file\nb/same.pgm\n' });
    await run('import', { sources: [path('in/t.csv')], pathColumn: 'file' });
    expect(shades()).toEqual([4]);
  });

  test('is previewed as it is imported, and nothing is written', async () => {
    const { run, runner, path, folder, names } = workspace({ ...FILES, 't.csv': TABLE });
    const input = { sources: [path('in')], metadata: path('t.csv') };
    const preview = await runner.run('preview', null, input);
    expect(existsSync(folder)).toBe(false);
    expect(preview).toMatchObject({
      id: 'id',
      label: 'label',
      pathColumn: 'file',
      encoding: 'utf-8',
    });
    expect(preview.classes).toEqual([
      { value: 'a', count: 4 },
      { value: 'b', count: 3 },
    ]);
    expect(preview.thumbnails[0].url).toMatch(/^data:image\/png;base64,/);
    const { added, problems } = await run('import', input);
    expect([preview.samples, preview.problems]).toEqual([added, problems]);
    expect(preview.columns.map(({ name }) => name)).toEqual(names());
  });
});

describe('a zip', () => {
  const FILES = { ...PETS, ...LITTER, 'żółw.pgm': pgm(4), 'notes.csv': 'file,n\na,1\nb,2\nc,3\n' };

  test.each([FILES, under('pets', FILES)])('is the same as the folder', async (packed) => {
    const [plain, zipped] = [workspace(under('pets', FILES)), workspace({ 'a.zip': zip(packed) })];
    await plain.run('import', { sources: [plain.path('pets')] });
    await zipped.run('import', { sources: [zipped.path('a.zip')] });
    expect(zipped.column('n')).toEqual([1, 2, 3, null]);
    expect(fingerprint(zipped.state().frame)).toBe(fingerprint(plain.state().frame));
  });

  test('names entries that escape, are locked, damaged or lie about their size', async () => {
    const spoil: Record<string, (fields: Buffer) => void> = {
      '../up.pgm': () => undefined,
      '/root.pgm': () => undefined,
      'bomb.pgm': (fields) => fields.writeUInt32LE(2e9, 16),
      'crc.pgm': (fields) => fields.writeUInt32LE(1, 8),
      'locked.pgm': (fields) => fields.writeUInt16LE(1, 0),
      'lzma.pgm': (fields) => fields.writeUInt16LE(14, 2),
      'small.pgm': (fields) => fields.writeUInt32LE(3, 16),
    };
    const files = Object.fromEntries(
      ['good.pgm', ...Object.keys(spoil)].map((name) => [name, pgm(1)]),
    );
    const { run, path } = workspace({
      'a.zip': zip(files, (name, fields) => spoil[name]?.(fields)),
    });
    const { added, problems } = await run('import', { sources: [path('a.zip')] });
    expect([added, problems.map(({ file }) => file)]).toEqual([1, Object.keys(spoil)]);
  });

  test('is refused if it is cut, or its entries overlap', async () => {
    const overlapping = zip(PETS, (_, fields) => fields.writeUInt32LE(200, 12));
    const { run, path } = workspace({
      'cut.zip': zip(PETS).subarray(0, -30),
      'b.zip': overlapping,
    });
    await expect(run('import', { sources: [path('cut.zip')] })).rejects.toThrow(
      /cut\.zip.*cut short/,
    );
    await expect(run('import', { sources: [path('b.zip')] })).rejects.toThrow(/overlap/);
  });
});

test.each([
  ['cp949', ['강아지', '고양이']],
  ['shift_jis', ['いぬ', '表示']],
  ['cp437', ['Müller', 'école']],
])('names in a zip from Windows in %s are read', async (encoding, classes) => {
  const files = Object.fromEntries(classes.map((name, i) => [`${name}/1.pgm`, pgm(i)]));
  const { run, path, column } = workspace({ 'a.zip': zip(files, undefined, encoding) });
  await run('import', { sources: [path('a.zip')] });
  expect(column('label')).toEqual(classes);
});

test.each([
  ['label', ['cats', 'dogs']],
  ['original_split', ['train', 'test']],
])('folders named together give %s', async (name, folders) => {
  const files = Object.fromEntries(folders.map((folder, i) => [`${folder}/${i}.pgm`, pgm(i)]));
  const { run, path, column } = workspace(files);
  await run('import', { sources: folders.map(path) });
  expect(column(name)).toEqual(folders);
});

test('masks beside images are pointed out', async () => {
  const { run, path } = workspace({ 'in/images/1.pgm': pgm(1), 'in/masks/1.pgm': pgm(2) });
  const { warnings } = await run('import', { sources: [path('in')] });
  expect(warnings).toEqual([expect.stringContaining('add-tensor')]);
});
