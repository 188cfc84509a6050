import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { SplitTask } from '../../../src-main/curation/splits/assign.ts';
import { ALGORITHM_VERSION } from '../../../src-main/curation/splits/settings.ts';
import { seededRandom, shuffle } from '../../../src-main/frame/random.ts';
import { allPositions } from '../../../src-main/frame/vector.ts';
import { lumpyTable, range, spanning, split, type Table } from './support.ts';

const THREE = 'train=70,validation=15,test=15';
const ids = (length: number) => range(length).map((n) => `s${n}`);

describe('sizes', () => {
  test.each([
    [60_000, 'train=70,test=30', [42_000, 18_000]],
    [10, THREE, [7, 2, 1]],
    [5, 'a=50,b=50', [3, 2]],
    [11, 'a=0.1,b=0.45,c=0.45', [1, 5, 5]],
    [100, 'a=33.3,b=33.3,c=33.3', [34, 33, 33]],
    [7, 'a=29%, b=0, c=71%', [2, 0, 5]],
    [3, 'a=98,b=1,c=1', [1, 1, 1]],
  ])('%i samples by %s are %j', (length, ratios, sizes) => {
    expect(split({ id: range(length) }, ratios).sizes).toEqual(sizes);
  });

  test('stratifying keeps the sizes exact, and each class within one sample of its quota', () => {
    const classSizes = fc.array(fc.integer({ min: 20, max: 90 }), { minLength: 1, maxLength: 9 });
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 19 }), { minLength: 1, maxLength: 4 });
    const property = fc.property(classSizes, cuts, fc.nat(), (sizes, places, seed) => {
      const edges = [0, ...places.toSorted((a, b) => a - b), 20];
      const percents = edges.slice(1).map((edge, i) => 5 * (edge - edges[i]));
      const label = sizes.flatMap((size, item) => Array<string>(size).fill(`c${item}`));
      const ratios = percents.map((percent, i) => `p${i}=${percent}`).join();
      const result = split({ id: ids(label.length), label }, ratios, { stratify: ['label'], seed });

      const quotas = percents.map((percent) => percent * label.length);
      const expected = quotas.map((quota) => Math.floor(quota / 100));
      const byRemainder = range(quotas.length).sort(
        (a, b) => (quotas[b] % 100) - (quotas[a] % 100),
      );
      const spare = label.length - expected.reduce((a, b) => a + b);
      for (const part of byRemainder.slice(0, spare)) expected[part]++;
      expect(result.sizes).toEqual(expected);
      result.classes.forEach(({ counts }, item) => {
        const misses = counts.map((count, i) =>
          Math.abs(count - (sizes[item] * percents[i]) / 100),
        );
        expect(Math.max(...misses)).toBeLessThanOrEqual(1);
      });
      expect(result.warnings).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('a part of 0% stays empty, and no other does while there are groups', () => {
    const patients = fc.array(fc.nat(5), { minLength: 1, maxLength: 40 });
    const property = fc.property(patients, fc.boolean(), fc.nat(), (patient, stratified, seed) => {
      const table = { patient, label: patient.map((_, row) => (row < 2 ? 'rare' : 'common')) };
      const options = { group: ['patient'], stratify: stratified ? ['label'] : [], seed };
      const { sizes, names, warnings } = split(table, 'a=0,train=96,b=2,c=2', options);
      const fillable = Math.min(3, new Set(patient).size);
      expect(sizes[0]).toBe(0);
      expect(sizes.filter((size) => size > 0)).toHaveLength(fillable);
      expect(spanning(patient, names)).toEqual([]);
      expect(warnings.some((text) => text.includes('too few'))).toBe(fillable < 3);
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

describe('groups', () => {
  test('several columns link transitively', () => {
    // Rows 0 to 9 form one chain, by patient and by camera in turn; so do rows 10 to 19, and so on.
    const chain = range(200).map((row) => Math.floor(row / 10));
    const patient = range(200).map((row) => `p${row >> 1}`);
    const camera = range(200).map((row) => 100 * chain[row] + (((row % 10) + 1) >> 1));
    const result = split({ patient, camera }, THREE, { group: ['patient', 'camera'] });
    expect(result.groups).toEqual({ count: 20, largest: 10 });
    expect(spanning(chain, result.names)).toEqual([]);
    expect(result.sizes).toEqual([140, 30, 30]);
  });

  test.each(['text', 'number'])('a missing %s is a group of one', (type) => {
    const patient = range(100).map((row) => (row >= 2 ? null : type === 'text' ? 'p' : 7));
    const { groups, sizes } = split({ id: ids(100), patient }, THREE, { group: ['patient'] });
    expect([groups.count, sizes]).toEqual([99, [70, 15, 15]]);
  });

  test('the items of a list link samples', () => {
    const people = [['a'], ['a', 'b'], ['b', 'c'], ['d'], [], [], null];
    const { groups } = split({ people }, 'a=50,b=50', { group: ['people'] });
    expect(groups).toEqual({ count: 5, largest: 3 });
  });

  test('one group that is too large for its part is named as the cause', () => {
    const patient = range(100).map((row) => Math.max(row, 89));
    const { sizes, warnings } = split({ patient }, 'train=70,test=30', { group: ['patient'] });
    expect(sizes).toEqual([90, 10]);
    expect(warnings).toEqual([expect.stringMatching(/90% .* not 70%.* largest has 90 samples/)]);
  });
});

const lumpy = lumpyTable(80, 3, 12);
const table = {
  ...lumpy,
  site: lumpy.id.map((_, row) => `site${(row * 7) % 3}`),
  age: lumpy.id.map((_, row) => ((row * 37) % 61) + 0.5),
  findings: lumpy.id.map((_, row) => ['a', 'b', 'c'].filter((_, bit) => (row >> bit) & 1)),
};
const METHODS: Record<string, Partial<SplitTask>> = {
  random: {},
  stratified: { stratify: ['label'] },
  grouped: { group: ['patient'] },
  'stratified and grouped': { stratify: ['label', 'site'], group: ['patient'] },
  quantiles: { quantiles: ['age'], bins: 4 },
  'multiple labels': { stratify: ['findings'] },
  time: { byTime: 'age', group: ['patient'] },
};

describe.each(Object.entries(METHODS))('%s', (_, options) => {
  const { id, ...unnamed } = table;
  test.each<[string, Table]>([
    ['ids', table],
    ['rising numbers as ids', { ...table, id: range(id.length) }],
    ['repeated ids', { ...table, id: table.patient }],
    ['no ids', { ...unnamed, name: id }],
  ])('ignores row order, with %s', (_, given) => {
    const order = [...shuffle(allPositions(id.length), seededRandom(5))];
    const shuffled = Object.fromEntries(
      Object.entries(given).map(([name, cells]) => [name, order.map((row) => cells[row])]),
    );
    const { names } = split(given, THREE, options);
    expect(split(shuffled, THREE, options).names).toEqual(order.map((row) => names[row]));
  });
});

describe('seeds', () => {
  test.each(['random', 'stratified', 'grouped', 'stratified and grouped'])(
    'two %s test sets overlap as much as chance has it',
    (method) => {
      const tests = [0, 1, 2, 3, -1, 2 ** 32].map((seed) =>
        split(table, 'train=70,test=30', { ...METHODS[method], seed }).names.map(
          (n) => n === 'test',
        ),
      );
      const overlaps = tests.flatMap((a, i) =>
        tests.slice(0, i).map((b) => a.filter((x, row) => x && b[row]).length / (0.3 * a.length)),
      );
      expect(Math.max(...overlaps)).toBeLessThan(0.7);
      expect(overlaps.reduce((a, b) => a + b) / overlaps.length).toBeCloseTo(0.3, 1);
    },
  );

  test('large groups reach the test set about as often as small ones', () => {
    const patient = range(1000).map((row) => (row < 400 ? row % 10 : row));
    let inTest = 0;
    for (const seed of range(20)) {
      const { names } = split({ id: ids(1000), patient }, 'train=70,test=30', {
        group: ['patient'],
        seed,
      });
      inTest += names.slice(0, 10).filter((name) => name === 'test').length;
    }
    expect(inTest / 200).toBeCloseTo(0.3, 1);
  });
});

// Released splits must come out the same for ever. A change here needs a new algorithm version.
test('the output of algorithm 1 is pinned', () => {
  const digests = Object.entries(METHODS).map(([method, options]) => {
    const { names } = split(table, THREE, { ...options, seed: 42 });
    return [method, createHash('sha256').update(names.join()).digest('hex').slice(0, 16)];
  });
  expect(ALGORITHM_VERSION).toBe(1);
  expect(Object.fromEntries(digests)).toMatchInlineSnapshot(`
    {
      "grouped": "38929b0c504b81e3",
      "multiple labels": "803e117679092d87",
      "quantiles": "d83aab0e7131e657",
      "random": "3dea79da05d70d1b",
      "stratified": "08e8a7eff8e5e3c1",
      "stratified and grouped": "681fe085f55b6e6b",
      "time": "524d900d31511ef3",
    }
  `);
});
