import { expect, test } from 'vitest';
import { countOnes } from '../../../src-main/commands/selection.ts';
import { evaluate, type EvaluateOptions } from '../../../src-main/curation/audit/evaluate/index.ts';
import type { Frame } from '../../../src-main/frame/frame.ts';
import { allPositions } from '../../../src-main/frame/vector.ts';
import { queryMask } from '../../../src-main/query/index.ts';
import { frameOf } from '../../support/project.ts';
import { stateOf, table } from './support.ts';

const scored = (frame: Frame, options: Partial<EvaluateOptions> = {}) =>
  evaluate(frame, allPositions(frame.length), { predictions: 'guess', ...options });

test.each([
  [
    [1, 2, 10],
    ['1', '2', '2'],
  ],
  [
    [true, false, true],
    [1, 0, 0],
  ],
  [
    [true, false, true],
    ['True', 'False', 'False'],
  ],
  [
    [['a', 'b'], ['b'], ['a']],
    [['a', 'b'], ['b'], ['b']],
  ],
  [
    [['a', 'b'], ['b'], ['a']],
    [['b', 'a'], ['b'], ['b']],
  ],
])('labels %j match predictions %j in two of three', (label, guess) => {
  expect(scored(frameOf({ label, guess })).overall.accuracy).toBe(2 / 3);
});

test('samples without a label or a prediction are skipped, and a missing key is a group', () => {
  const frame = frameOf({
    label: ['a', 'a', null, 'b', 'b'],
    guess: ['a', 'b', 'a', null, 'b'],
    site: ['x', null, 'x', 'x', 'x'],
  });
  const { groups, skipped, scored: query } = scored(frame, { by: ['site'] });
  expect(skipped).toBe(2);
  expect(groups).toMatchObject([
    { key: [null], count: 1, accuracy: 0, standing: 'too-small' },
    { key: ['x'], count: 2, accuracy: 1 },
  ]);
  expect(countOnes(queryMask(stateOf(frame), `${groups[1].where} and ${query}`))).toBe(2);
});

test('bins cut a number into ranges whose queries find their samples', () => {
  const frame = table(1000, (n) => ({
    label: 'a',
    guess: n < 750 ? 'a' : 'b',
    age: n / 10,
    month: n % 12,
  }));
  const { groups } = scored(frame, { by: ['age'], bins: 4 });
  expect(groups.map(({ key, standing }) => `${key} ${standing}`)).toEqual([
    'from 75 worse',
    'under 25 better',
    '25 to 50 better',
    '50 to 75 better',
  ]);
  for (const { where } of groups)
    expect(countOnes(queryMask(stateOf(frame), where ?? ''))).toBe(250);
  expect(scored(frame, { by: ['month'], bins: 4 }).groups).toHaveLength(12);
});

test('whole numbers are classes if they count up from 0, and else a quantity', () => {
  const from = (first: number) =>
    table(500, (n) => ({ label: first + (n % 100), guess: first + (n % 99) }));
  expect([0, 18].map((first) => scored(from(first)).target)).toEqual(['classes', 'numbers']);
  expect(scored(from(0), { target: 'numbers' }).overall.error?.mae).toBeGreaterThan(0);
});

test('with many classes the matrix gives way to the commonest mistakes', () => {
  const frame = table(1500, (n) => ({ label: n % 150, guess: n % 150 === 7 ? 9 : n % 150 }));
  expect(scored(frame).overall).toMatchObject({
    confusion: null,
    mistakes: [{ label: 7, predicted: 9, count: 10 }],
  });
});

test('likely slips are named', () => {
  expect(scored(frameOf({ label: ['cat'], guess: [0] })).warnings[0]).toContain(
    'no value in common',
  );
  expect(scored(frameOf({ label: [0, 1], guess: [0.2, 0.9] })).warnings[0]).toContain(
    'probabilities',
  );
  expect(() => scored(frameOf({ label: ['a'], guess: [null] }))).toThrow(
    'join a table of predictions',
  );
  expect(() => scored(frameOf({ guess: ['a'] }))).toThrow('--label');
  expect(() => scored(frameOf({ label: ['a'], guess: [1] }), { target: 'numbers' })).toThrow(
    'does not hold numbers',
  );
  const wide = table(10_001, (n) => ({ label: 'a', guess: 'a', n }));
  expect(() => scored(wide, { by: ['n'] })).toThrow('--bins');
});
