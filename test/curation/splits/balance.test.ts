import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src-main/frame/random.ts';
import { queryMask } from '../../../src-main/query/index.ts';
import { frameOf } from '../../support/project.ts';
import { lumpyTable, range, shareIn, spanning, split } from './support.ts';

const THREE = 'train=70,validation=15,test=15';
const TARGETS = Object.entries({ train: 0.7, validation: 0.15, test: 0.15 });

function worstMiss(parts: (string | null)[], members: ((row: number) => boolean)[]): number {
  return Math.max(
    ...members.flatMap((isMember) =>
      TARGETS.map(([part, share]) => Math.abs(shareIn(parts, part, isMember) - share)),
    ),
  );
}

const eachValue = <T>(cells: T[]) =>
  [...new Set(cells)].map((value) => (row: number) => cells[row] === value);

test.each(range(5))('lumpy groups are balanced within half a point (table %i)', (seed) => {
  const table = lumpyTable(200, seed);
  const { names, warnings } = split(table, THREE, { stratify: ['label'], group: ['patient'] });
  expect(spanning(table.patient, names)).toEqual([]);
  expect(worstMiss(names, eachValue(table.label))).toBeLessThanOrEqual(0.005);
  expect(warnings).toEqual([]);
});

describe('what is stratified', () => {
  const random = seededRandom(9);
  const rows = range(3000);
  const table = {
    label: rows.map(() => (random() < 0.2 ? 'ill' : 'well')),
    site: rows.map(() => (random() < 0.1 ? null : `site's ${Math.floor(random() * 4)}`)),
    'mass (g)': rows.map(() => random() / (1.01 - random())),
    day: rows.map((row) => new Date(Date.UTC(2020, 0, row))),
    findings: rows.map(() => ['a', 'b', 'c', 'd', 'e'].filter((_, i) => random() < 0.5 / (i + 1))),
  };

  test('several columns, with missing values as a class', () => {
    const { names } = split(table, THREE, { stratify: ['label', 'site'] });
    const classes = [...eachValue(table.label), ...eachValue(table.site)];
    expect(worstMiss(names, classes)).toBeLessThanOrEqual(0.005);
  });

  test.each([{ stratify: ['mass (g)'] }, { quantiles: ['mass (g)'] }])(
    'quantiles, by %j',
    (how) => {
      const { names } = split(table, THREE, { ...how, bins: 10 });
      const order = rows.toSorted((a, b) => table['mass (g)'][a] - table['mass (g)'][b]);
      const deciles = Array<number>(rows.length);
      order.forEach((row, rank) => (deciles[row] = Math.floor(rank / 300)));
      expect(worstMiss(names, eachValue(deciles))).toBeLessThan(1e-9);
    },
  );

  test('each of multiple labels', () => {
    const { names, sizes } = split(table, THREE, { stratify: ['findings'] });
    const labels = [...'abcde'].map((item) => (row: number) => table.findings[row].includes(item));
    expect(worstMiss(names, labels)).toBeLessThanOrEqual(0.005);
    expect(sizes).toEqual([2100, 450, 450]);
  });

  test.each(Object.keys(table))('the queries of the classes of %s find their samples', (name) => {
    const scope = { frame: frameOf(table), subsets: new Map() };
    const { classes, partOfRow } = split(table, THREE, { stratify: [name] });
    expect(classes.length).toBeGreaterThan(1);
    for (const { where, counts } of classes) {
      const mask = queryMask(scope, where);
      const found = range(3).map((part) => rows.filter((r) => mask[r] && partOfRow[r] === part));
      expect(found.map(({ length }) => length)).toEqual(counts);
    }
  });

  test('text has no quantiles', () => {
    expect(() => split(table, THREE, { quantiles: ['site'] })).toThrow(/Give it to --stratify/);
  });
});

describe('small classes', () => {
  const label = range(100).map((row) => (row < 2 ? 'rare' : 'common'));

  test.each(range(4))('go to train with a warning, wherever train stands (seed %i)', (seed) => {
    const options = { stratify: ['label'], seed };
    const result = split({ id: range(100), label }, 'test=40,validation=30,train=30', options);
    expect(result.names.slice(0, 2)).toEqual(['train', 'train']);
    expect(result.sizes).toEqual([40, 30, 30]);
    expect(result.warnings[0]).toMatch(/put in train: label "rare"/);
  });

  test('a class is small by its groups, not its samples', () => {
    const patient = range(100).map((row) => Math.max(row, 19));
    const table = { patient, label: patient.map((p) => (p === 19 ? 'rare' : 'common')) };
    const { names, warnings } = split(table, THREE, { stratify: ['label'], group: ['patient'] });
    expect(names[0]).toBe('train');
    expect(warnings[0]).toMatch(/fewer groups than parts.*"rare"/);
  });

  test('folds have no train, so they spread over as many as they can', () => {
    const folds = 'a=25,b=25,c=25,d=25';
    const { names, warnings } = split({ id: range(100), label }, folds, { stratify: ['label'] });
    expect(names[0]).not.toBe(names[1]);
    expect(warnings).toEqual([expect.stringContaining('absent from some')]);
  });

  test('when every class is small, the sizes still hold', () => {
    const { sizes } = split({ label: range(100).map(String) }, THREE, { stratify: ['label'] });
    expect(sizes).toEqual([70, 15, 15]);
  });
});

test('a balance that the groups forbid is reported', () => {
  const patient = range(1000).map((row) => (row < 100 ? row % 2 : row));
  const table = { patient, label: range(1000).map((row) => (row < 100 ? 'rare' : 'common')) };
  const { warnings } = split(table, 'train=70,test=30', {
    stratify: ['label'],
    group: ['patient'],
  });
  expect(warnings.join()).toMatch(/more than 0\.5 points: label "rare" has 50% in \w+ for [37]0%/);
});
