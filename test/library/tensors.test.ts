import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { concat, Frame, Project } from '../../src-main/index.ts';
import { toFrame } from '../../src-main/library/frame.ts';
import { afresh } from '../../src-main/library/held.ts';
import { TensorColumn, type Segment, type TensorInfo } from '../../src-main/frame/tensor.ts';
import { FASHION_MNIST, lacks } from '../support/data.ts';
import { frameOf, scratch } from '../support/project.ts';
import { numbered, numbersInTensors } from './support.ts';

const seasons = () =>
  numbered({
    label: ['b', 'a', 'c', 'b', 'a', 'c'],
    season: ['Winter', 'Summer', 'Winter', 'Summer', 'Winter', 'Summer'],
    year: [2020, 2021, 2022, 2023, 2021, 2019],
  });

/** Rows whose tensors are made up when read, with a count of the rows that were. */
function virtualFrame(length: number, byteLength: number) {
  const read = { rows: 0 };
  const info: TensorInfo = { dtype: 'uint8', shape: [byteLength], encoding: null, byteLength };
  const segment: Segment = {
    count: length,
    uniform: info,
    info: () => info,
    copy: (index, count, target, offset) => {
      read.rows += count;
      for (let i = 0; i < count; i++) target[offset + i * byteLength] = (index + i) % 256;
    },
  };
  const tensors = [new TensorColumn({ name: 'x', segments: [segment] })];
  const n = Array.from({ length }, (_, row) => row);
  return { frame: toFrame(afresh(frameOf({ n }, { tensors }))), read };
}

describe('tensors stay with their rows', () => {
  test("a query's x and y are the matching rows', in the view's order", () => {
    const winter = seasons().query("season == 'Winter'").sortBy('year', { descending: true });
    expect(winter.x).toMatchObject({ shape: [3, 2], data: Int32Array.of(2, -2, 4, -4, 0, 0) });
    expect([...winter.y.data]).toEqual([2, 0, 1]);
  });

  test('only reading x copies', () => {
    const { frame, read } = virtualFrame(1000, 8);
    const view = frame.query('n >= 900').sample().sortBy('n').head(10);
    expect(read.rows).toBe(0);
    expect(view.x.shape).toEqual([10, 8]);
    expect(read.rows).toBe(10);
  });

  test('sort, slice, take, sample, drop, group, join, concat and split keep them', () => {
    const table = Frame.from({ season: ['Summer', 'Winter'], warm: [true, false] });
    const groups = seasons().sortBy('year').slice(1).take([4, 0, 2, 2, 1]).groupBy('season');
    const joined = concat(
      [...groups].map(([, view]) => view.sample().join(table, { on: 'season' })),
    );
    for (const part of joined.dropRows([0]).trainTestSplit({ testSize: 0.5 })) {
      expect(part.length).toBe(2);
      expect(numbersInTensors(part)).toEqual(part.values('n'));
    }
  });

  test('a grouped query gives pairs of key and view', () => {
    const pairs = [...seasons().query('year > 2020').groupBy('season')];
    expect(pairs.map(([key, view]) => [key, numbersInTensors(view)])).toEqual([
      ['Summer', [1, 3]],
      ['Winter', [2, 4]],
    ]);
  });

  test('60,000 rows split into 42,000 and 18,000', () => {
    const all = numbered({ label: Array.from({ length: 60_000 }, (_, row) => row % 10) });
    const [train, held] = all.trainTestSplit({ testSize: 0.3 });
    expect([train.length, held.length]).toEqual([42_000, 18_000]);
    expect(new Set([...train.values('n'), ...held.values('n')]).size).toBe(60_000);
  });

  test('one-hot targets have one class order in every view', () => {
    const view = seasons().query("label == 'c'");
    for (const same of [view, view.assign('m', 'n + 1'), view.rename({ label: 'kind' })]) {
      expect(same.classes).toEqual(['a', 'b', 'c']);
      expect(same.oneHot()).toMatchObject({ shape: [2, 3], data: Uint8Array.of(0, 0, 1, 0, 0, 1) });
    }
    expect(concat([view, view]).classes).toEqual(['a', 'b', 'c']);
  });

  test('x without tensors, and arrays of another length, are errors that say so', () => {
    expect(() => Frame.from({ a: [1] }).x).toThrow('no tensors');
    const x = { shape: [3, 1], data: new Uint8Array(3) };
    expect(() => Frame.from({ a: [1, 2] }, { x })).toThrow(/has 3 rows, but the table has 2/);
  });

  test('batches walk a frame larger than memory', () => {
    const { frame, read } = virtualFrame(100_000, 1 << 20);
    const batches = [...frame.batches(16_000)];
    expect(batches.map(({ length }) => length)).toEqual([...Array<number>(6).fill(16_000), 4000]);
    const [first] = batches[6].batches(2);
    expect(first.x.data[1 << 20]).toBe(96_001 % 256);
    expect(read.rows).toBe(2);
  });

  test.skipIf(lacks(FASHION_MNIST))("Fashion-MNIST's views hold the files' own bytes", async () => {
    const folder = join(scratch(), 'fashion.winnow');
    const project = await Project.import(folder, { sources: [FASHION_MNIST] });
    onTestFinished(() => project.close());
    const bytesOf = (name: string) => gunzipSync(readFileSync(join(FASHION_MNIST, name)));
    const labels = bytesOf('t10k-labels-idx1-ubyte.gz').subarray(8);
    const pixels = bytesOf('t10k-images-idx3-ubyte.gz').subarray(16);
    const expected = [...labels].flatMap((label, i) =>
      label === 9 ? [pixels.subarray(i * 784, (i + 1) * 784)] : [],
    );

    const boots = project.frame().query("original_split == 'test' and label == 9");
    expect(boots.x.shape).toEqual([1000, 28, 28]);
    expect(Buffer.concat(expected).equals(boots.x.data as Uint8Array)).toBe(true);
    expect(new Set(boots.y.data as Int32Array)).toEqual(new Set([9]));
  });
});
