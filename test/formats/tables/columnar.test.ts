import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { arrowBytes } from '../../../src-main/formats/arrow/write.ts';
import { encodePng } from '../../../src-main/formats/decode.ts';
import { readRuns } from '../../../src-main/formats/parquet/decode-runs.ts';
import { parquetBytes } from '../../../src-main/formats/parquet/write.ts';
import { tableLayout, type LayoutOptions } from '../../../src-main/formats/table/layout.ts';
import { Column } from '../../../src-main/frame/column.ts';
import { arrayFromBytes, DTYPES, itemSize } from '../../../src-main/frame/dtype.ts';
import { WinnowError } from '../../../src-main/frame/errors.ts';
import { derive, take, type Frame } from '../../../src-main/frame/frame.ts';
import { editTags, tagsAt } from '../../../src-main/frame/marks.ts';
import { seededRandom } from '../../../src-main/frame/random.ts';
import {
  arrayInfo,
  arraySegment,
  listSegment,
  TensorColumn,
} from '../../../src-main/frame/tensor.ts';
import { allPositions, numberVector, vectorOf } from '../../../src-main/frame/vector.ts';
import { dataPath, lacks } from '../../support/data.ts';
import { frameOf } from '../../support/project.ts';
import { read } from './support.ts';

const FUZZ_RUNS = Number(process.env.WINNOW_FUZZ_RUNS ?? 200);

const EVERY_TYPE = {
  id: ['a', '', '猫'],
  label: ['dog', null, 'cat'],
  integer: [1, null, -5e15],
  float: [2, 1.5, -Infinity],
  boolean: [true, null, false],
  date: [new Date(5), null, new Date(-1e12)],
  long: [1237649770260463687n, null, 1],
  unsigned: [2n ** 64n - 1n, 1, null],
  huge: [2n ** 70n, 1, null],
  numbers: [[1, null, 2], null, []],
  floats: [
    [1.5, 2],
    [3, 4],
    [5, 6],
  ],
  tags: [['a'], ['b', 'a'], null],
  nested: [[1, 'a'], [[new Date(0)]], null],
  nothing: [null, null, null],
  ['__proto__']: [1, 2, 3],
};

function contents(frame: Frame) {
  const rows = [...allPositions(frame.length)];
  const { name, attrs, rules, flags, roles } = frame;
  return {
    facts: { name, attrs, rules, flags, roles },
    tags: rows.map((row) => tagsAt(frame, row)),
    columns: frame.columns.map((c) => [c.name, c.type, c.attrs, c.toArray()]),
    tensors: frame.tensors.map((t) => [
      t.name,
      t.kind,
      t.attrs,
      rows.map((row) => [t.info(row), t.bytes(row)]),
    ]),
  };
}

describe.each([
  ['parquet', parquetBytes],
  ['arrow', arrowBytes],
])('%s', (format, bytesOf) => {
  const write = (frame: Frame, options?: LayoutOptions) =>
    Buffer.concat([...bytesOf(tableLayout(frame, options), allPositions(frame.length))]);
  const back = async (frame: Frame, options?: LayoutOptions) =>
    (await read(write(frame, options), {}, `t.${format}`)).frame;

  test('every column type comes back, with tags, roles and 40,000 attributes', async () => {
    const attrs = Object.fromEntries(
      Array.from({ length: 40_000 }, (_, i) => [`k${i}`, { i, nan: NaN }]),
    );
    const parts = {
      name: 'pets',
      attrs,
      rules: { unit: { '*': 'first' as const } },
      flags: { allowsDuplicateLabels: false },
    };
    const { frame } = editTags(frameOf(EVERY_TYPE, parts), Int32Array.of(1), () => ['blurry']);
    expect(contents(await back(frame, { classes: ['cat', 'dog'] }))).toEqual(contents(frame));
  });

  test('no rows keep their types', async () => {
    const frame = take(frameOf(EVERY_TYPE), new Int32Array(0));
    expect(contents(await back(frame))).toEqual(contents(frame));
  });

  test('provenance and microseconds come back', async () => {
    const source = { file: 'a.csv', column: 'When', position: 3, sha256: 'ab' };
    const provenance = { sources: [source], operations: ['read', 'set'], inputs: ['x'] };
    const vector = numberVector('date', Float64Array.of(1.6e12 + 0.125, NaN));
    const columns = [Column.of('when', vector, { provenance, attrs: { unit: 'UTC' } })];
    const [column] = (await back(derive('create', [], { columns }))).columns;
    expect([column.vector, column.attrs]).toEqual([vector, { unit: 'UTC' }]);
    expect(column.provenance).toMatchObject({
      ...provenance,
      sources: [source, { column: 'when' }],
    });
  });

  test('tensors of every type and form come back', async () => {
    const plain = DTYPES.map((dtype) => {
      const bytes = Uint8Array.from({ length: 18 * itemSize(dtype) }, (_, i) =>
        dtype === 'bool' ? i % 2 : (i * 37) & 0xbf,
      );
      return new TensorColumn({
        name: dtype,
        attrs: { a: 1 },
        segments: [arraySegment(arrayFromBytes(dtype, [3, 2, 3], bytes))],
      });
    });
    const slots = Int32Array.of(1, -1, 0);
    const ragged = [[2, 1], [3]].map((shape) => ({
      info: arrayInfo('int16', shape),
      bytes: new Uint8Array(arrayInfo('int16', shape).byteLength).fill(7),
    }));
    const png = new Uint8Array(
      encodePng(arrayFromBytes('uint8', [2, 2], Uint8Array.of(1, 2, 3, 4))),
    );
    const picture = {
      info: { ...arrayInfo('uint8', [2, 2]), encoding: 'png', byteLength: png.length },
      bytes: png,
    };
    const tensors = [
      ...plain,
      plain[2].with({ name: 'gaps', slots }),
      new TensorColumn({ name: 'id', kind: 'volume', slots, segments: [listSegment(ragged)] }),
      new TensorColumn({
        name: 'x',
        kind: 'picture',
        slots,
        segments: [listSegment([picture, picture])],
      }),
    ];
    const frame = frameOf({ id: [1, 2, 3] }, { tensors });
    expect(contents(await back(frame))).toEqual(contents(frame));
  });

  test('many rows and long tensors cross batches and pages', async () => {
    const length = 140_000;
    const bytes = new Uint8Array(length * 9).map((_, i) => i % 251);
    const x = new TensorColumn({
      name: 'x',
      segments: [arraySegment(arrayFromBytes('uint8', [length, 9], bytes))],
    });
    const texts = Array.from({ length }, (_, i) => (i % 7 ? `t${i % 1000}` : null));
    const frame = await back(frameOf({ texts }, { tensors: [x] }));
    expect(frame.columns[0].toArray()).toEqual(texts);
    expect(Buffer.compare(frame.tensors[0].stack().data as Uint8Array, bytes)).toBe(0);
  });

  test('the bytes show nothing but the rows written', () => {
    const rows = Int32Array.of(2, 1);
    const picked = take(frameOf({ a: ['secret', 'x', 'y'], b: [['secret'], [1], [2]] }), rows);
    const columns = [Column.of('a', vectorOf(['y', 'x'])), Column.of('b', vectorOf([[2], [1]]))];
    expect(write(picked)).toEqual(write(derive('create', [], { columns })));
  });

  test('a cut file is refused', async () => {
    await expect(
      read(write(frameOf(EVERY_TYPE)).subarray(0, 900), {}, `t.${format}`),
    ).rejects.toThrow('cut or damaged');
  });

  test('a damaged file is read or refused, and nothing else', async () => {
    const [whole, random] = [write(frameOf(EVERY_TYPE)), seededRandom(5)];
    for (let run = 0; run < FUZZ_RUNS; run++) {
      const bytes = Buffer.from(whole);
      bytes[Math.floor(random() * bytes.length)] ^= 1 << Math.floor(random() * 8);
      const outcome: unknown = await read(bytes, {}, `t.${format}`).catch(
        (error: unknown) => error,
      );
      expect(outcome instanceof Error && !(outcome instanceof WinnowError), String(outcome)).toBe(
        false,
      );
    }
  });
});

test('a Parquet run that claims two billion values costs nothing', () => {
  const run = Uint8Array.of(0xfe, 0xff, 0xff, 0xff, 0x0f, 5);
  expect([...readRuns(run, 3, new Uint8Array(2))]).toEqual([5, 5]);
  // The example in Parquet's description of its encodings.
  const packed = Uint8Array.of(3, 0b10001000, 0b11000110, 0b11111010);
  expect([...readRuns(packed, 3, new Int32Array(8))]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test
  .skipIf(lacks(dataPath('parquet')))
  .each(['delta_byte_array', 'delta_encoding_optional_column', 'delta_encoding_required_column'])(
  "%s has Apache's expected values",
  async (name) => {
    const found = await read(readFileSync(dataPath('parquet', `${name}.parquet`)), {}, 't.parquet');
    const types = found.types.map((type, i) => `column_${i + 1}=${type}`);
    const csv = readFileSync(dataPath('parquet', `${name}_expect.csv`), 'utf8').replace(
      /^.*\n/,
      '',
    );
    expect(found.values).toEqual((await read(csv, { headerLine: 0, types })).values);
  },
);
