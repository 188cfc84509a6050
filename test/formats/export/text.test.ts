import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonRowWriter } from '../../../src-main/formats/export/json-rows.ts';
import { inline, literal } from '../../../src-main/formats/export/markdown.ts';
import { DistinctNames, plainName, safeName } from '../../../src-main/formats/export/names.ts';
import { frameOf } from '../../support/project.ts';

const AWKWARD = [
  '../x',
  '..',
  '.',
  '',
  'CON',
  'con.txt',
  'LPT1',
  'a/b',
  'a_b',
  'a\\b',
  'A_B',
  'a_b_2',
  'x.',
  'x ',
  'é',
  'e\u0301',
  'É',
  'ß',
  'SS',
  '__a',
  '\n',
  '\ud800',
  '鳥'.repeat(200),
  `${'鳥'.repeat(200)}2`,
];

test.each([safeName, plainName])(
  '%o: any texts get names that every disk keeps apart',
  (makeSafe) => {
    const text = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(fc.uniqueArray(text, { maxLength: 30, size: 'max' }), (texts) => {
        const names = new DistinctNames().claimAll(texts, makeSafe);
        expect(new Set(names.map((name) => name.normalize('NFD').toUpperCase())).size).toBe(
          texts.length,
        );
        for (const name of names) {
          expect(name).not.toMatch(/^$|^\.|^__|[. ]$|[<>:"/\\|?*\p{Cc}]|^(con|lpt\d)(\.|$)/iu);
          expect(Buffer.byteLength(name)).toBeLessThan(200);
        }
      }),
      { seed: 3, numRuns: 300 },
    );
  },
);

test('a name that is already safe is kept, whatever comes before it', () => {
  expect(new DistinctNames().claimAll(['a/b', 'a_b', 'Adelie (P. adeliae)'], safeName)).toEqual([
    'a_b_2',
    'a_b',
    'Adelie (P. adeliae)',
  ]);
});

test('text stays text in Markdown, YAML and Python', () => {
  expect(inline('<img src=x>\n# [a](b) | *c* my_name _d_')).toBe(
    '&lt;img src=x&gt; \\# \\[a\\](b) \\| \\*c\\* my_name \\_d\\_',
  );
  const text = '```\n---\n<b>\u2028"';
  expect(literal(text)).not.toMatch(/[`<\n\u2028]/);
  expect(JSON.parse(literal(text))).toBe(text);
});

test('JSON rows keep every digit, and floats look like floats', () => {
  const { columns } = frameOf({
    big: [1237649770260463687n, null],
    size: [2, 0.5],
    far: [Infinity, -0],
  });
  expect([0, 1].map(jsonRowWriter(columns))).toEqual([
    '{"big":1237649770260463687,"size":2.0,"far":2e308}',
    '{"big":null,"size":0.5,"far":-0.0}',
  ]);
});
