import fc from 'fast-check';
import { expect, test } from 'vitest';
import { completeQuery, findQueryError } from '../../../src-main/curation/facets/complete.ts';
import { editTags } from '../../../src-main/frame/marks.ts';
import { frameOf } from '../../support/project.ts';

const plain = frameOf({
  season: ['Winter', 'Spring', 'Winter'],
  'bill length': [1.5, 2.5, null],
  year: [2020, 2021, 2021],
});
const scope = {
  frame: editTags(plain, Int32Array.of(0), () => ["it's odd"]).frame,
  subsets: new Map([['cold', { query: "season == 'Winter'", frozen: false }]]),
};

test.each([
  ['se^', 'season'],
  ['year > 1 and len^', 'year > 1 and `bill length`'],
  ['`bi^', '`bill length`'],
  ['season ^', 'season == '],
  ["season == 'wi^", "season == 'Winter'"],
  ['season == wi^', "season == 'Winter'"],
  ["season == 'Sp^x' and year > 1", "season == 'Spring' and year > 1"],
  ["season not in ['Spring', W^", "season not in ['Spring', 'Winter'"],
  ['year == ^', 'year == 2020'],
  ['has_tag(^', "has_tag('it\\'s odd')"],
  ['in_subset(^)', "in_subset('cold')"],
  ['season.str.st^', 'season.str.startswith('],
  ['year.is^', 'year.isna()'],
  ['year > 1 a^', 'year > 1 and '],
])('%s becomes %s', (marked, expected) => {
  const text = marked.replace('^', '');
  const { start, end, options } = completeQuery(scope, text, marked.indexOf('^'));
  expect(text.slice(0, start) + options[0].insert + text.slice(end)).toBe(expected);
});

test('a finished condition suggests nothing', () => {
  expect(completeQuery(scope, "season == 'Winter'", 18).options).toEqual([]);
});

test('an error has its place and its remedy', () => {
  expect(findQueryError(scope, 'year > 1 and seson == 2')).toMatchObject({
    start: 13,
    end: 18,
    reason: expect.stringContaining('"season"') as string,
  });
  expect(findQueryError(scope, "in_subset('cold')")).toBeNull();
});

test('any text at any cursor gives a span inside the text', () => {
  const piece = fc.constantFrom(
    ...`season year == in [ ] ( ) . , ' " \` ! “ has_tag str \\`.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece }), fc.nat(), (text, n) => {
      const cursor = n % (text.length + 1);
      const { start, end } = completeQuery(scope, text, cursor);
      expect(start <= cursor && cursor <= end && end <= text.length).toBe(true);
      findQueryError(scope, text);
    }),
    { seed: 1, numRuns: 500 },
  );
});
