import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WinnowError } from '../../src-main/frame/errors.ts';
import { maskToPositions } from '../../src-main/frame/vector.ts';
import { queryMask } from '../../src-main/query/index.ts';
import { MAX_QUERY_DEPTH } from '../../src-main/query/parse.ts';
import { quoteName, quoteValue } from '../../src-main/query/write.ts';
import { renameColumnsInQuery, replaceValuesInQuery } from '../../src-main/query/write.ts';
import { FAULT_RUNS } from '../faults/runs.ts';
import { frameOf } from '../support/project.ts';

const frame = frameOf({
  year: [2019, 2021, 2022, null],
  limit: [2020, 2020, 2022, 2020],
  season: ['Winter', 'Winter', 'Summer', null],
  'odd name': [0.5, 1.5, null, -2],
  big: [1237649770260463687n, 1237649770260463688n, 1, null],
  seen: ['2021-03-04', '2021-03-05T10:00Z', '2020-01-01', null].map((d) =>
    d ? new Date(d) : null,
  ),
  ok: [true, false, true, null],
});

const matches = (query: string, within = frame) => [
  ...maskToPositions(queryMask({ frame: within }, query)),
];

function refusal(query: string): WinnowError {
  try {
    matches(query);
  } catch (error) {
    if (error instanceof WinnowError) return error;
    throw error;
  }
  throw new Error(`The query was accepted: ${query}`);
}

test.each([
  ["year > 2020 and season == 'Winter'", [1]],
  ["year > 2020 & season == 'Winter' | year < 2020", [0, 1]],
  ['~(year > 2020)', [0, 3]],
  ['not year > 2020', [0, 3]],
  ['2019 < year <= 2021', [1]],
  ['year != 2021', [0, 2, 3]],
  ["season in ['Summer', 'Spring']", [2]],
  ["season not in ['Summer']", [0, 1, 3]],
  ['year >= limit', [1, 2]],
  ['(year - limit) * 2 == -2', [0]],
  ['`odd name` % 1 == 0.5', [0, 1]],
  ['`odd name` // 4 == -1', [3]],
  ['big == 1237649770260463688', [1]],
  ['big > 1237649770260463687', [1]],
  ["seen >= '2021-03-05'", [1]],
  ['seen.dt.year == 2021', [0, 1]],
  ['year.isna()', [3]],
  ['season.notna()', [0, 1, 2]],
  ["season.str.contains('^w', case=False)", [0, 1]],
  ["season.str.startswith('Su') or season.str.endswith('x')", [2]],
  ['ok', [0, 2]],
  ['ok == False', [1]],
])('%s', (query, rows) => {
  expect(matches(query)).toEqual(rows);
});

describe('a refusal', () => {
  test.each([
    ['yaer > 2020', 'yaer', /Did you mean "year"/],
    ['season == Winter', 'Winter', /put it in quotes/],
    ['year = 2020', '=', /Write "=="/],
    ["year > 'x'", "year > 'x'", /text/],
    ['year > 2020)', ')', /closes nothing/],
    ['year.isnan()', 'year.isnan()', /Did you mean "isna"/],
    ["__import__('os')", "__import__('os')", /no function/],
  ])('of %s marks the place and gives a remedy', (query, place, remedy) => {
    const { details, message } = refusal(query);
    expect(query.slice(details.start as number, details.end as number)).toBe(place);
    expect(message).toMatch(remedy);
  });

  test.each([
    ['length', `year > ${'1'.repeat(2_000_000)}`],
    ['brackets', '('.repeat(100_000)],
    ['negations', `${'not '.repeat(MAX_QUERY_DEPTH * 2)}ok`],
    ['signs', `${'-'.repeat(100_000)}1 < year`],
    ['sums', `year${' + 1'.repeat(100_000)} > 0`],
    ['methods', `year${'.abs()'.repeat(100_000)} > 0`],
  ])('names the limit on %s', (_kind, query) => {
    expect(refusal(query).code).toBe('limit');
  });

  test('stops a pattern that backtracks without end', () => {
    const texts = frameOf({ text: [`${'a'.repeat(60)}!`] });
    expect(() => matches("text.str.contains('^(a+)+$')", texts)).toThrow(/too long/);
  });
});

test('generated text gives a mask or a refusal, never a crash', () => {
  const pieces =
    `year limit season big seen ok \`odd name\` 'Winter' "2021-03-04" 1 0 -1 1.5 1e999 99999999999999999999
    True None inf and or not in & | ~ == != < >= + - * / // % ** ( ) ( ) [ ] , . = ' \` \\ @ .isna() .abs() .str.len()
    .str.contains( .between( .isin( .dt.year has_tag( in_subset( is_excluded() __proto__ constructor`.split(
      /\s+/,
    );
  const atom = fc.constantFrom(...pieces.slice(0, 20));
  const operator = fc.constantFrom(...'and or in == != < >= + - * / // % **'.split(' '));
  const wellFormed = fc
    .tuple(atom, fc.array(fc.tuple(operator, atom), { maxLength: 4 }))
    .map((parts) => parts.flat(2));
  const queries = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc
      .oneof(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), wellFormed)
      .map((words) => words.join(' ')),
  );
  let accepted = 0;
  const survives = (query: string) => {
    try {
      const mask = queryMask({ frame }, query);
      accepted++;
      return mask.length === frame.length && mask.every((bit) => bit <= 1);
    } catch (error) {
      return error instanceof WinnowError;
    }
  };
  const numRuns = FAULT_RUNS * 500;
  fc.assert(fc.property(queries, survives), { seed: 1, numRuns });
  expect(accepted).toBeGreaterThan(50);
});

test('any name and any text, once quoted, find their own row', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.constantFrom('__proto__', 'and', 'True', "'`\\"),
  );
  fc.assert(
    fc.property(text, text, (name, value) => {
      const within = frameOf(Object.fromEntries([[name, [`${value}x`, value]]]));
      expect(matches(`${quoteName(name)} == ${quoteValue(value)}`, within)).toEqual([1]);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test('rewriting touches the named column and its values alone', () => {
  const query = "label  in ['cat', 'Cat'] and site == 'Cat' and note == 'label'";
  expect(renameColumnsInQuery(query, new Map([['label', 'my label']]))).toBe(
    "`my label`  in ['cat', 'Cat'] and site == 'Cat' and note == 'label'",
  );
  expect(
    replaceValuesInQuery(query, 'label', (value) => (value === 'Cat' ? 'cat' : undefined)),
  ).toBe("label  in ['cat', 'cat'] and site == 'Cat' and note == 'label'");
});
