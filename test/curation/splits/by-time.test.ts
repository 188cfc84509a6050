import { expect, test } from 'vitest';
import { range, spanning, split } from './support.ts';

const THREE = 'train=70,validation=15,test=15';

test('the earliest samples go to the first part', () => {
  const days = range(100).map((row) => (row * 37) % 100);
  const day = days.map((n) => new Date(Date.UTC(1969, 11, n)));
  const { names, warnings } = split({ day }, THREE, { byTime: 'day' });
  expect(names).toEqual(days.map((n) => (n < 70 ? 'train' : n < 85 ? 'validation' : 'test')));
  expect(warnings).toEqual([]);
});

test('equal times stay together, at the nearest cut', () => {
  const year = range(100).map((row) => 2020 + (row % 4));
  const { sizes, names, warnings } = split({ year }, THREE, { byTime: 'year' });
  expect([sizes, spanning(year, names)]).toEqual([[50, 25, 25], []]);
  expect(warnings).toEqual([expect.stringContaining('the same year stay together')]);
});

test('a group goes with its last sample, so train holds nothing late', () => {
  const patient = range(10).map((row) => row % 9);
  const result = split({ t: range(10), patient }, 'train=80,test=20', {
    byTime: 't',
    group: ['patient'],
  });
  expect(range(10).filter((row) => result.names[row] === 'test')).toEqual([0, 9]);
  expect(result.warnings).toEqual([expect.stringContaining('overlap in time, because 1 sample')]);
});

test('a sample without a time is left out and named', () => {
  const table = { id: ['a', 'b', 'c'], t: [2, null, 1] };
  const { names, warnings } = split(table, 'train=50,test=50', { byTime: 't' });
  expect(names).toEqual(['test', null, 'train']);
  expect(warnings).toEqual(['Left 1 sample out for having no t: b.']);
});

test('a part of 0% is skipped, and too few times are reported', () => {
  expect(split({ t: range(4) }, 'a=50,b=0,c=50', { byTime: 't' }).sizes).toEqual([2, 0, 2]);
  const { warnings } = split({ t: [1, 1, 1] }, 'train=50,test=50', { byTime: 't' });
  expect(warnings[0]).toBe('There are too few different times to fill test.');
});

test('text as time, a column without times, and stratifying are refused', () => {
  expect(() => split({ t: ['a', 'b'] }, THREE, { byTime: 't' })).toThrow(
    /Choose a date or a number/,
  );
  expect(() => split({ t: [1, 2] }, THREE, { byTime: 't', stratify: ['t'] })).toThrow(/Drop one/);
  const rows = Int32Array.of(0, 1);
  expect(() => split({ t: [null, null, 1] }, THREE, { byTime: 't', rows })).toThrow(
    /has a value in "t"/,
  );
});
