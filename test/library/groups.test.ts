import { describe, expect, test } from 'vitest';
import { concat, Frame } from '../../src-main/index.ts';
import { numbered, numbersInTensors } from './support.ts';

const withColumns = (names: string) =>
  Frame.from(Object.fromEntries(names.split(' ').map((name) => [name, [1]])));

const readings = () =>
  numbered({
    id: ['p', 'p', 'q', 'q', 'p', 'r'],
    site: ['A', 'B', null, 'A', 'B', 'A'],
    year: [2021, 2021, 2021, 2020, 2020, 2021],
    level: [1, null, null, null, 8, 4],
  });

describe('order', () => {
  test('concat keeps columns in first-seen order', () => {
    const both = concat([withColumns('C B D A'), withColumns('C B E D A')]);
    expect(both.columns).toEqual(['C', 'B', 'D', 'A', 'E']);
    expect(both.values('E')).toEqual([null, 1]);
  });

  test('concat widens numbers that meet text, without loss, and says so', () => {
    const both = concat([Frame.from({ a: [1, 2n ** 60n + 1n] }), Frame.from({ a: ['007'] })]);
    expect(both.values('a')).toEqual(['1', '1152921504606846977', '007']);
    expect(both.lineage.warnings).toEqual([expect.stringMatching(/"a".*integer and text/)]);
  });
});

describe('groups', () => {
  test('each row is in exactly one group, and missing is a key', () => {
    const groups = [...readings().groupBy('site')];
    expect(groups.map(([key, view]) => [key, numbersInTensors(view)])).toEqual([
      ['A', [0, 3, 5]],
      ['B', [1, 4]],
      [null, [2]],
    ]);
  });

  test('filling never crosses a group or moves a row', () => {
    const bySite = readings().groupBy('site');
    expect(bySite.ffill('level').values('level')).toEqual([1, null, null, 1, 8, 4]);
    expect(bySite.bfill('level').values('level')).toEqual([1, 8, null, 4, 8, 4]);
    const byYear = bySite.ffill('level', { orderBy: 'year' });
    expect(byYear.values('level')).toEqual([1, 8, null, null, 8, 4]);
    expect(numbersInTensors(byYear)).toEqual([0, 1, 2, 3, 4, 5]);
  });

  // test/interop/test_frames.py holds these rules to pandas on generated tables.
  test('groups are listed and summed up', () => {
    const level = ['list', 'count', 'sum', 'mean', 'min', 'max', 'first', 'last'] as const;
    expect(readings().groupBy('site').agg({ level }).toRows().map(Object.values)).toEqual([
      ['A', [1, null, 4], 2, 5, 2.5, 1, 4, 1, 4],
      ['B', [null, 8], 1, 8, 8, 8, 8, 8, 8],
      [null, [null], 0, 0, null, null, null, null, null],
    ]);
  });

  test("one value or array for each group lands on that group's rows", () => {
    const byId = readings().groupBy('id');
    expect(byId.assign('k', (view) => view.length).values('k')).toEqual([3, 3, 2, 2, 3, 1]);
    const reversed = byId.assign('k', (view) => view.values('n').reverse());
    expect(reversed.values('k')).toEqual([4, 1, 3, 2, 0, 5]);
    expect(() => byId.assign('k', () => [1, 2])).toThrow('Group p has 3 rows, but got 2');
  });

  test('a record of values selects the rows that match all', () => {
    expect(numbersInTensors(readings().where({ site: 'A', year: 2021 }))).toEqual([0, 5]);
    expect(numbersInTensors(readings().where({ site: null }))).toEqual([2]);
  });
});
