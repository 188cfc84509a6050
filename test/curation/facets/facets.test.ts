import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pickValue } from '../../../src-main/curation/facets/choice.ts';
import { replaceClauses } from '../../../src-main/curation/facets/clauses.ts';
import { Filter } from '../../../src-main/curation/facets/filter.ts';
import { countFacet } from '../../../src-main/curation/facets/index.ts';
import { brushRange } from '../../../src-main/curation/facets/range.ts';
import type { Subject } from '../../../src-main/curation/facets/subject.ts';
import { getColumn, type Frame } from '../../../src-main/frame/frame.ts';
import { editTags, setExcluded } from '../../../src-main/frame/marks.ts';
import type { Value } from '../../../src-main/frame/value.ts';
import { frameOf } from '../../support/project.ts';

const column = (name: string): Subject => ({ kind: 'column', name });
const SEEDED = { seed: 3, numRuns: 150 };

function bars(frame: Frame, query: string, subject: Subject, limit = 12, search?: string) {
  const facet = countFacet(new Filter({ frame }, query), { ...subject, limit, search });
  if (facet.form !== 'bars') throw new Error('Expected bars.');
  return facet.missing ? [...facet.bars, facet.missing] : facet.bars;
}

function histogram(frame: Frame, query: string, name: string) {
  const facet = countFacet(new Filter({ frame }, query), { ...column(name), limit: 12 });
  if (facet.form !== 'histogram') throw new Error('Expected a histogram.');
  return facet;
}

const matches = (frame: Frame, query: string) => new Filter({ frame }, query).all.matches;

describe('counting', () => {
  test('each facet heeds every filter but its own, as a loop over rows does', () => {
    const record = fc.record({
      site: fc.constantFrom('north', 'south', 'east', null),
      year: fc.constantFrom(2019, 2020, 2021, null),
      size: fc.integer({ min: 0, max: 9 }),
    });
    fc.assert(
      fc.property(fc.array(record, { maxLength: 80, size: 'max' }), fc.nat(9), (more, least) => {
        const rows = [{ site: 'north', year: 2019, size: 0 }, ...more];
        const names = ['site', 'year', 'size'] as const;
        const frame = frameOf(Object.fromEntries(names.map((n) => [n, rows.map((r) => r[n])])));
        const query = `site != 'east' and (year > 2019 & size >= ${least})`;
        const passes = (row: (typeof rows)[number]) => ({
          site: row.site !== 'east',
          year: row.year !== null && row.year > 2019,
          size: row.size >= least,
        });
        for (const name of names) {
          const others = rows.filter((row) => names.every((n) => n === name || passes(row)[n]));
          const shown = bars(frame, query, column(name));
          expect(shown).toHaveLength(new Set(rows.map((row) => row[name])).size);
          for (const { value, count, total, picked } of shown) {
            const own = rows.filter((row) => row[name] === value);
            expect([count, total, picked]).toEqual([
              others.filter((row) => row[name] === value).length,
              own.length,
              passes(own[0])[name],
            ]);
          }
        }
      }),
      SEEDED,
    );
  });

  test('a clause on two columns filters both', () => {
    const frame = frameOf({ a: [1, 2, 3], b: [3, 2, 1] });
    expect(bars(frame, 'a > b', column('a')).map((bar) => bar.count)).toEqual([0, 0, 1]);
  });

  test('many values give the most frequent, the picked and those searched for', () => {
    const id = Array.from({ length: 900 }, (_, i) => (i % 3 === 0 ? `s${i}` : `often${i % 3}`));
    const frame = frameOf({ id });
    const values = (query: string, search?: string) =>
      bars(frame, query, column('id'), 2, search).map((bar) => bar.value);
    expect(values('')).toEqual(['often1', 'often2']);
    expect(values("id == 's897'")).toEqual(['often1', 'often2', 's897']);
    expect(values('', 'S897')).toEqual(['s897']);
  });

  test('lists and tags count each item, and untagged samples have a bar', () => {
    let frame = frameOf({ topics: [['a', 'b', 'a'], ['b'], null, []] });
    frame = editTags(frame, Int32Array.of(0, 1), () => ['x']).frame;
    frame = editTags(frame, Int32Array.of(1), (tags) => [...tags, 'y']).frame;
    const brief = (query: string, subject: Subject) =>
      bars(frame, query, subject).map(({ value, count, picked }) => [value, count, picked]);
    expect(brief("'a' in topics", column('topics'))).toEqual([
      ['a', 1, true],
      ['b', 2, false],
      [null, 1, false],
    ]);
    expect(brief("has_tag('x') and has_tag('y')", { kind: 'tags' })).toEqual([
      ['x', 2, true],
      ['y', 1, true],
      [null, 2, false],
    ]);
  });

  const columns: Record<string, fc.Arbitrary<Value>> = {
    'any floats': fc.double(),
    'close floats': fc.integer({ min: -50, max: 50 }).map((n) => n / 10 + 0.1),
    integers: fc.integer({ min: -500, max: 500 }),
    'large integers': fc.maxSafeInteger(),
    dates: fc.date({ min: new Date('0001-01-01'), max: new Date('9000-01-01') }).map(valid),
    days: fc.integer({ min: 0, max: 900 }).map((day) => new Date(Date.UTC(2020, 0, day))),
  };
  function valid(date: Date): Date | null {
    return Number.isNaN(date.getTime()) ? null : date;
  }

  test.each(Object.keys(columns))('a brush over %s matches what its bins count', (kind) => {
    const values = fc.uniqueArray(columns[kind], { minLength: 16, selector: (v) => Number(v) + 0 });
    fc.assert(
      fc.property(values, fc.nat(), fc.nat(), (v, i, j) => {
        const frame = frameOf({ v: [...v, null] });
        const { edges, counts, missing } = histogram(frame, '', 'v');
        expect(counts.length).toBeLessThanOrEqual(40);
        const [first, last] = [i % counts.length, j % counts.length].sort((a, b) => a - b);
        const range = {
          low: first === 0 ? null : edges[first],
          high: last === counts.length - 1 ? null : edges[last + 1],
        };
        const query = brushRange('', 'v', getColumn(frame, 'v').type as 'float', range);
        const inside = counts.slice(first, last + 1).reduce((sum, count) => sum + count);
        expect(matches(frame, query)).toBe(query === '' ? inside + (missing?.count ?? 0) : inside);
        expect(histogram(frame, query, 'v')).toMatchObject({ counts, range: query ? range : null });
      }),
      SEEDED,
    );
  });
});

describe('editing the query', () => {
  const label = column('label');

  test.each([
    ['', 'cat', 'only', "label == 'cat'"],
    ["label == 'cat'", 'cat', 'only', ''],
    ["label == 'cat' and year>2020", 'dog', 'only', "label == 'dog' and year>2020"],
    ["label == 'cat'", 'dog', 'toggle', "label in ['cat', 'dog']"],
    ["label.isin(['cat', 'dog'])", 'cat', 'toggle', "label == 'dog'"],
    ["a > 1 and label == 'cat'", null, 'toggle', "a > 1 and (label == 'cat' or label.isna())"],
    ['a > 1 or b > 1', 'cat', 'only', "(a > 1 or b > 1) and label == 'cat'"],
    ['(a > 1) or (b > 1)', 'cat', 'only', "((a > 1) or (b > 1)) and label == 'cat'"],
    ["label != 'cat'", 'dog', 'hide', "label not in ['cat', 'dog']"],
    ["label != 'cat'", null, 'hide', "label != 'cat' and label.notna()"],
    ["label != 'cat' and label.notna()", 'cat', 'hide', 'label.notna()'],
    ["label.str.contains('a')", 'dog', 'toggle', "label == 'dog'"],
  ] as const)('%s, then %s as %s', (query, value, mode, expected) => {
    expect(pickValue(query, label, 'text', value, mode)).toBe(expected);
  });

  test('a facet is cleared without touching text that only looks like its clause', () => {
    expect(replaceClauses("note == 'x and label == 1' and label == 1", label, null)).toBe(
      "note == 'x and label == 1'",
    );
  });

  test('any name and value survive a click, and a second click takes it back', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a `\'"\\\n<é&|'), minLength: 1 });
    fc.assert(
      fc.property(text, text, (name, value) => {
        const frame = frameOf({ [name]: [value, `${value}x`, null] });
        const query = pickValue('', column(name), 'text', value, 'only');
        expect(matches(frame, query)).toBe(1);
        expect(pickValue(query, column(name), 'text', value, 'only')).toBe('');
      }),
      SEEDED,
    );
  });

  test('dates, tags and exclusion toggle as text does', () => {
    const day = new Date('2021-03-04');
    expect(pickValue("at == '2021-03-04'", column('at'), 'date', day, 'toggle')).toBe('');
    expect(pickValue("has_tag('a')", { kind: 'tags' }, 'list', null, 'toggle')).toBe(
      "has_tag('a') or not has_tag()",
    );
    const excluded: Subject = { kind: 'excluded' };
    const query = pickValue('', excluded, 'list', false, 'only');
    const { frame } = setExcluded(frameOf({ a: [1, 2, 3] }), Int32Array.of(0), 'blurred');
    expect(bars(frame, query, excluded)).toEqual([
      { value: false, count: 2, total: 2, picked: true },
      { value: true, count: 1, total: 1, picked: false },
    ]);
    expect(pickValue(query, excluded, 'list', false, 'only')).toBe('');
  });
});
