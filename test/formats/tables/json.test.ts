import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonParser } from '../../../src-main/formats/json/parser.ts';
import { toValue } from '../../../src-main/formats/json/records.ts';
import { read } from './support.ts';

test.each([
  ['records', 't.json', '[{"a":1,"b":"x"},{"b":"y","a":2},]'],
  ['lines', 't.jsonl', '{"a":1,"b":"x"}\r\n\r\n{"a":2,"b":"y"}'],
  ['lines named .json', 't.json', '{"a":1,"b":"x"}\n{"a":2,"b":"y"}\n'],
  ['lists of columns', 't.json', '{"a":[1,2],"b":["x","y"]}'],
  ["pandas' default", 't.json', '{"a":{"0":1,"1":2},"b":{"0":"x","1":"y"}}'],
  ["pandas' split", 't.json', '{"columns":["a","b"],"index":[0,1],"data":[[1,"x"],[2,"y"]]}'],
  ['a wrapped list', 't.json', '// note\n{"version":1,"data":[{"a":1,"b":"x"},{"a":2,"b":"y"}]}'],
  ['rows under a header', 't.json', '[["a","b"],[1,"x"],[2,"y"]]'],
])('%s', async (_, name, content) => {
  const { names, values } = await read(content, {}, name);
  expect([names, values]).toEqual([
    ['a', 'b'],
    [
      [1, 2],
      ['x', 'y'],
    ],
  ]);
});

test('nothing is rounded, reordered or dropped', async () => {
  const record =
    '"id":1237649770260463687,"2020":2.0,"__proto__":"7","k":1,"k":NaN,"m":{"x":[1,{"y":2}]}';
  const { names, types, values } = await read(
    `{${record}}\n{"id":1237649770260463688,"m":null}`,
    {},
    't.jsonl',
  );
  expect(names).toEqual(['id', '2020', '__proto__', 'k', 'k.1', 'm.x']);
  expect(types.slice(0, 3)).toEqual(['integer', 'float', 'text']);
  expect([values[0], values[5]]).toEqual([
    ['1237649770260463687', '1237649770260463688'],
    [[1, '{"y":2}'], null],
  ]);
});

test('text becomes dates, and is missing among numbers', async () => {
  const content =
    '[{"d":"2021-03-04","n":1,"t":"NA","m":1},{"d":"2021-03-05","n":"NA","t":"x","m":"x"}]';
  const { types, values, notes } = await read(content, {}, 't.json');
  expect([types, values[1], values[2]]).toEqual([
    ['date', 'integer', 'text', 'text'],
    [1, null],
    ['NA', 'x'],
  ]);
  expect(notes).toContain('"m" holds values of several types');
  expect((await read(content, { missing: ['NA'] }, 't.json')).values[2]).toEqual([null, 'x']);
});

test('a mapping gives a row for each key', async () => {
  const { values } = await read('{"a.png":"cat","b.png":"dog"}', {}, 't.json');
  expect(values).toEqual([
    ['a.png', 'b.png'],
    ['cat', 'dog'],
  ]);
});

test('one of several lists is chosen with --sheet', async () => {
  const content = '{"images":[{"id":1}],"annotations":[{"id":2}]}';
  await expect(read(content, {}, 't.json')).rejects.toThrow('--sheet: images, annotations');
  expect((await read(content, { sheet: 'annotations' }, 't.json')).values).toEqual([[2]]);
});

test.each([
  ['[\n{"a":1},\n{"a":oops}]', 'line 3'],
  ['[{"a":1},', 'expected ]'],
  [`${'{"a":1}\n'.repeat(50_000)}{"a":"x\n`, 'line 50001'],
  ['['.repeat(10_000), 'limit of 64 levels'],
  ['[]', 'no records'],
])('a fault is refused with its place (%#)', async (content, message) => {
  await expect(read(content, {}, 't.json')).rejects.toThrow(message);
});

test('records stream across chunk ends', async () => {
  const texts = fc.sample(fc.string({ unit: 'grapheme', maxLength: 30 }), {
    numRuns: 10_000,
    seed: 3,
  });
  const records = texts.map((text, i) => ({ text, n: i + 0.5, ok: true }));
  const { values } = await read(JSON.stringify(records), {}, 't.json');
  expect(values.slice(0, 2)).toEqual([texts, records.map(({ n }) => n)]);
});

test('the parser agrees with JSON.parse', () => {
  const leaf = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.integer(),
    fc.float({ noNaN: true, noDefaultInfinity: true, min: 1, max: 1e6 }),
    fc.boolean(),
  );
  const property = fc.property(fc.array(fc.oneof(leaf, fc.array(leaf))), (value) => {
    const parser = new JsonParser();
    parser.text = JSON.stringify(value, null, 1);
    expect(toValue(parser.value())).toEqual(JSON.parse(parser.text));
  });
  fc.assert(property, { seed: 4 });
});
