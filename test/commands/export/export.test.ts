import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { EXPORT_FORMATS } from '../../../src-main/formats/export/options.ts';
import { encodePng } from '../../../src-main/formats/pictures/png.ts';
import { privateMark } from '../../../src-main/frame/file-marks.ts';
import { withMark } from '../../../src-main/frame/marks.ts';
import {
  arrayInfo,
  arraySegment,
  listSegment,
  TensorColumn,
} from '../../../src-main/frame/tensor.ts';
import { vectorOf } from '../../../src-main/frame/vector.ts';
import { frameOf } from '../../support/project.ts';
import { exportingProject, filesIn, importedProject, readNpy } from './support.ts';

function tensorOf(name: string, shape: number[]): TensorColumn {
  const data = Uint8Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => i);
  return new TensorColumn({ name, segments: [arraySegment({ dtype: 'uint8', shape, data })] });
}

function raggedTensor(shapes: number[][], encoding: string | null = null): TensorColumn {
  const items = shapes.map((shape, i) => {
    const info = arrayInfo('uint8', shape);
    const data = new Uint8Array(info.byteLength).fill(i + 1);
    const bytes = encoding ? encodePng({ dtype: 'uint8', shape, data }) : data;
    return { info: { ...info, encoding, byteLength: bytes.length }, bytes };
  });
  return new TensorColumn({
    name: 'x',
    kind: encoding ? 'picture' : 'array',
    segments: [listSegment(items)],
  });
}

describe('npy', () => {
  const frame = () =>
    frameOf(
      { label: ['10', '9', null, 'b', '9'], part: ['test', 'train', 'train', null, 'train'] },
      { tensors: [tensorOf('x', [5, 1])] },
    );

  test('parts share one class list, in which numbers sort by value', async () => {
    const { exportTo, at } = exportingProject(frame());
    const { parts, manifest, cautions } = await exportTo('out', { format: 'npy', split: 'part' });
    expect(Object.entries(parts)).toEqual([
      ['train', 3],
      ['test', 1],
    ]);
    expect(manifest.classes).toEqual(['9', '10']);
    expect([...new Uint8Array(readNpy(at('out/train/x.npy')).data)]).toEqual([1, 2, 4]);
    expect([...new BigInt64Array(readNpy(at('out/train/y.npy')).data)]).toEqual([0n, -1n, 0n]);
    expect(cautions.map(({ kind }) => kind)).toEqual(['no-part', 'no-label', 'credits']);
  });

  test('one-hot y can span the classes of the whole project', async () => {
    const { exportTo, at } = exportingProject(frame());
    await exportTo('out', { format: 'npy', rows: [0, 2], oneHot: true, allClasses: true });
    const { shape, data } = readNpy(at('out/all/y.npy'));
    expect([shape, ...new Float32Array(data)]).toEqual(['2, 3', 0, 1, 0, 0, 0, 0]);
  });

  test('a list label is multi-hot, and a float label keeps its numbers', async () => {
    const { exportTo, at, run } = exportingProject(
      frameOf({ label: [['b', 'a'], ['b']], mass: [0.5, null] }),
    );
    await exportTo('lists', { format: 'npy' });
    expect([...new Float32Array(readNpy(at('lists/all/y.npy')).data)]).toEqual([1, 1, 0, 1]);
    await run('configure', { label: 'mass' });
    await exportTo('floats', { format: 'npy' });
    expect([...new Float64Array(readNpy(at('floats/all/y.npy')).data)]).toEqual([0.5, NaN]);
  });

  test('shapes that differ are refused with the remedy, or padded on request', async () => {
    const tensors = [
      raggedTensor([
        [1, 2],
        [2, 1],
      ]).take(Int32Array.of(0, 1, -1)),
    ];
    const { exportTo, at } = exportingProject(frameOf({ id: ['a', 'b', 'c'] }, { tensors }));
    await expect(exportTo('out', { format: 'npy' })).rejects.toThrow(
      /"a" is uint8 \[1, 2\].*"b".*--resize/,
    );
    await exportTo('out', { format: 'npy', pad: true });
    expect([...new Uint8Array(readNpy(at('out/all/x.npy')).data)]).toEqual([
      1, 1, 0, 0, 2, 0, 2, 0, 0, 0, 0, 0,
    ]);
    expect([...new BigInt64Array(readNpy(at('out/all/x_shape.npy')).data)].map(Number)).toEqual([
      1, 2, 2, 1, 0, 0,
    ]);
  });

  test('resizing takes masks along, leaves other tensors, and brings grey to RGB', async () => {
    const tensors = [
      raggedTensor(
        [
          [2, 2],
          [2, 2, 3],
        ],
        'png',
      ),
      tensorOf('mask', [2, 2, 2]),
      tensorOf('boxes', [2, 3, 4]),
    ];
    const { exportTo, at } = exportingProject(frameOf({ label: [0, 1] }, { tensors }));
    const { warnings, fingerprint } = await exportTo('out', { format: 'npy', resize: '4x2' });
    const [x, mask, boxes] = ['x', 'mask', 'boxes'].map((name) =>
      readNpy(at(`out/all/${name}.npy`)),
    );
    expect([x.shape, mask.shape, boxes.shape]).toEqual(['2, 2, 4, 3', '2, 2, 4', '2, 3, 4']);
    expect([...new Uint8Array(mask.data, 0, 8)]).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
    expect(warnings.join()).toContain('all become RGB');
    expect((await exportTo('again', { format: 'npy', resize: '4,2' })).fingerprint).toBe(
      fingerprint,
    );
  });
});

test.each(EXPORT_FORMATS)(
  '%s: the same bytes on another day, in another folder, after undone steps',
  async (format) => {
    const exported = async (detour: boolean): Promise<Map<string, Buffer>> => {
      const { run, exportTo, runner, root } = await importedProject();
      if (detour) {
        await run('set', { column: 'label', value: 'aardvark', rows: [0] });
        await run('undo', {});
      }
      await run('tag', { name: 'odd', rows: [1, 3] });
      await run('split', { name: 'fold', ratios: 'train=70,test=30' });
      const { dir } = await exportTo('out', { format, split: 'fold', shardSize: 0.0005 });
      expect(await runner.run('verify', null, { dir })).toMatchObject({ ok: true, problems: [] });
      const files = filesIn(dir);
      for (const bytes of files.values()) expect(bytes.includes(root)).toBe(false);
      return files;
    };
    const first = await exported(false);
    vi.setSystemTime('2040-06-01');
    expect(await exported(true).finally(() => vi.useRealTimers())).toEqual(first);
  },
);

test('shards are named as Hugging Face names them, and are about equal', async () => {
  const { exportTo } = await importedProject();
  const { dir, manifest } = await exportTo('out', { format: 'csv', shardSize: 0.0005 });
  expect(manifest.parts[0].tables).toEqual([0, 1, 2].map((i) => `data/all-0000${i}-of-00003.csv`));
  const lines = manifest.parts[0].tables.map(
    (path) => filesIn(dir).get(path)?.toString().trim().split('\n').length,
  );
  expect(lines).toEqual([9, 9, 9]);
});

test('awkward labels, parts and ids stay text, and never share a file', async () => {
  const label = [
    '../x',
    'CON',
    'a/b',
    'A_B',
    '<img onerror=x>',
    '=SUM(A1)',
    'metadata.jsonl',
    null,
    'CON',
  ];
  const part = label.map((_, i) => (i < 2 ? '../up' : 'README.md'));
  const id = label.map((_, i) => (i % 2 ? 'same.png' : '../SAME.png'));
  const frame = frameOf(
    { id, label, part, file_name: id },
    { tensors: [tensorOf('x', [9, 1, 1])], name: '<script>' },
  );
  const { exportTo, at, root } = exportingProject(frame);
  const files = filesIn((await exportTo('out', { format: 'folders', split: 'part' })).dir);
  const pictures = [...files.keys()].filter((path) => path.endsWith('.png'));
  expect(new Set(pictures.map((path) => path.toLowerCase())).size).toBe(9);
  expect(pictures.every((path) => path.split('/').length === 3)).toBe(true);
  expect(readdirSync(root).sort()).toEqual(['out', 'test.winnow']);
  expect(files.get('README.md')?.toString()).not.toMatch(/<img|<script/);
  expect(
    JSON.parse(files.get('_up/metadata.jsonl')?.toString().split('\n')[0] ?? ''),
  ).toMatchObject({
    file_name: '_x/SAME.png',
    file_name_: '../SAME.png',
    label: '../x',
  });
  for (const raw of [false, true]) {
    const { manifest } = await exportTo('table', { format: 'csv', raw });
    expect(manifest.formulaGuard).toBe(!raw);
    expect(readFileSync(at('table', manifest.parts[0].tables[0]), 'utf8')).toContain(
      raw ? ',=SUM' : ",'=SUM",
    );
  }
});

describe('the destination', () => {
  const small = () => exportingProject(frameOf({ id: [1, 2] }));

  test('may be empty or hold an intact export, and nothing else', async () => {
    const { exportTo, at, write } = small();
    mkdirSync(at('out'));
    expect((await exportTo('out', { format: 'npy' })).replaces).toBe(false);
    expect((await exportTo('out', { format: 'csv' })).replaces).toBe(true);
    expect(existsSync(at('out/all'))).toBe(false);
    mkdirSync(at('mine'));
    const intrusions = [
      ['mine', 'manifest.json'],
      ['out', 'notes.txt'],
      ['out', 'README.md'],
    ];
    for (const [folder, file] of intrusions) {
      write(`${folder}/${file}`, '{}');
      const before = filesIn(at(folder));
      await expect(exportTo(folder, { format: 'csv' })).rejects.toThrow(file);
      expect(filesIn(at(folder))).toEqual(before);
    }
    await expect(exportTo('test.winnow', { format: 'csv' })).rejects.toThrow(/holds other files/);
  });

  test('is untouched wherever the export is cancelled', async () => {
    const { exportTo, at, runner, folder, root } = small();
    const before = filesIn((await exportTo('out', { format: 'csv' })).dir);
    for (const dir of [at('new/deep/out'), at('out')]) {
      for (let allowed = 0, calls = Infinity; calls > allowed - 1; allowed++) {
        calls = 0;
        const progress = (): void => {
          expect(readdirSync(root).filter((name) => name === 'out')).toEqual(['out']);
          if (calls++ === allowed) throw new Error('stop');
        };
        const ended = await runner
          .run('export', folder, { dir, format: 'npy' }, { progress })
          .catch(() => null);
        if (ended) break;
        expect(filesIn(at('out'))).toEqual(before);
        expect(existsSync(dir)).toBe(dir === at('out'));
        expect(readdirSync(root).filter((name) => name.startsWith('.'))).toEqual([]);
      }
    }
  });

  test('keeps a file that arrives while the export is written', async () => {
    const { at, runner, folder } = small();
    mkdirSync(at('out'));
    const progress = (phase: string): void =>
      void (phase === 'Writing' && writeFileSync(at('out/late'), ''));
    await expect(
      runner.run('export', folder, { dir: at('out'), format: 'csv' }, { progress }),
    ).rejects.toThrow(/late/);
    expect(readdirSync(at('out'))).toEqual(['late']);
  });

  test('is listed afterwards, but not after a dry run', async () => {
    const { exportTo, at, run } = small();
    expect(await run('export', { dir: at('dry'), format: 'csv', dryRun: true })).toMatchObject({
      parts: { all: 2 },
      fingerprint: null,
    });
    expect(existsSync(at('dry'))).toBe(false);
    for (const format of ['npy', 'csv'] as const) await exportTo('out', { format });
    const { exports } = await run('exports', {});
    expect(exports.map(({ format, state }) => [format, state])).toEqual([
      ['csv', 'present'],
      ['npy', 'replaced'],
    ]);
  });
});

describe('warnings', () => {
  test('tell of a stale split, and of leakage by a column that is left out', async () => {
    const { run, exportTo } = await importedProject();
    await run('split', { name: 'fold', ratios: 'train=50,test=50', group: ['patient'] });
    const kinds = async () =>
      (await exportTo('out', { format: 'npy', split: 'fold', leaveOut: ['patient'] })).cautions.map(
        ({ kind }) => kind,
      );
    expect(await kinds()).toEqual(['credits']);
    await run('set', { column: 'fold', value: 'test', rows: [0, 4, 8, 12, 16, 20] });
    expect(await kinds()).toEqual(['leakage', 'stale', 'credits']);
  });

  test('stop a strict export, and the card tells of what the audit found', async () => {
    const { run, exportTo, at } = await importedProject();
    await run('split', { name: 'fold', ratios: 'train=50,test=50', group: ['patient'] });
    const request = { format: 'csv', split: 'fold' } as const;
    expect(await exportTo('clean', { ...request, strict: true })).toMatchObject({ samples: 24 });
    await run('set', { column: 'fold', value: 'test', rows: [0, 4, 8, 12, 16, 20] });
    await expect(exportTo('out', { ...request, strict: true })).rejects.toThrow(/Leakage.*patient/);
    expect(existsSync(at('out'))).toBe(false);
    const { dir, cautions } = await exportTo('out', request);
    expect((await run('export', { ...request, dryRun: true })).cautions).toEqual(cautions);
    expect(filesIn(dir).get('README.md')?.toString()).toMatch(/\*\*leakage\*\* \(error\).*patient/);
  });

  test('tell of private fields only where the original bytes go out', async () => {
    const frame = frameOf(
      { label: [0, 1] },
      {
        tensors: [
          raggedTensor(
            [
              [1, 1],
              [1, 1],
            ],
            'png',
          ),
        ],
      },
    );
    const { run } = exportingProject(
      withMark(frame, privateMark('x'), vectorOf(['location', null]), 'read'),
    );
    const told = async (input: { format: 'npy' | 'parquet'; png?: boolean }) =>
      (await run('export', { ...input, dryRun: true })).warnings.some((text) =>
        /^1 original file.*GPS/.test(text),
      );
    expect([
      await told({ format: 'parquet' }),
      await told({ format: 'parquet', png: true }),
      await told({ format: 'npy' }),
    ]).toEqual([true, false, false]);
  });
});

test.each([
  [{ format: 'csv', oneHot: true }, /--one-hot is for --format npy/],
  [{ format: 'npy', resize: '0' }, /64x48/],
  [{ format: 'npy', resize: '8' }, /holds no tensors/],
  [{ format: 'folders' }, /holds no tensors/],
  [{ format: 'csv', leaveOut: ['lable'] }, /label/],
  [{ format: 'csv', leaveOut: ['label'] }, /Nothing is left/],
  [{ format: 'csv', where: 'label > 5' }, /no samples to export/],
] as const)('refuses %j', async (input, message) => {
  const { exportTo, root } = exportingProject(frameOf({ label: [1] }));
  await expect(exportTo('out', input as never)).rejects.toThrow(message);
  expect(readdirSync(root)).toEqual(['test.winnow']);
});
