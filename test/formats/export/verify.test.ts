import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dataFingerprint,
  manifestText,
  parseManifest,
  sumsText,
} from '../../../src-main/formats/export/manifest.ts';
import { verifyFolder } from '../../../src-main/formats/export/verify.ts';
import { WinnowError } from '../../../src-main/frame/errors.ts';
import { scratch } from '../../support/project.ts';

type Case = {
  name: string;
  write?: Record<string, string>;
  replace?: Record<string, [string, string]>;
  remove?: string[];
  problems: [string, string][];
};

const vectors = JSON.parse(
  readFileSync(join(import.meta.dirname, '../../vectors/export.json'), 'utf8'),
) as {
  fingerprint: string;
  files: Record<string, string>;
  cases: Case[];
};
const MANIFEST = vectors.files['manifest.json'];

function layOut({ write, replace = {}, remove = [] }: Partial<Case>): string {
  const folder = scratch();
  for (const [path, text] of Object.entries({ ...vectors.files, ...write })) {
    if (remove.includes(path)) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), path in replace ? text.replace(...replace[path]) : text);
  }
  return folder;
}

function problemsIn(folder: string): string[][] {
  return verifyFolder(folder, () => undefined).problems.map(({ file, reason }) => [
    file,
    reason.split(':')[0],
  ]);
}

test.each(vectors.cases)('verify: $name', (vector) => {
  expect(problemsIn(layOut(vector))).toEqual(vector.problems);
});

test('the sums and the fingerprint are those of sha256sum', () => {
  const lines = vectors.files.SHA256SUMS.trimEnd().split('\n').reverse();
  const files = lines.map((line) => ({ path: line.slice(66), sha256: line.slice(0, 64) }));
  expect(sumsText(files)).toBe(vectors.files.SHA256SUMS);
  expect(dataFingerprint(files)).toBe(vectors.fingerprint);
});

test('a link is never followed, even to the right bytes', () => {
  const [folder, elsewhere] = [layOut({ remove: ['README.md'] }), layOut({})];
  symlinkSync(join(elsewhere, 'README.md'), join(folder, 'README.md'));
  expect(problemsIn(folder)).toEqual([['README.md', 'not a regular file']]);
  rmSync(join(folder, 'manifest.json'));
  symlinkSync(join(elsewhere, 'manifest.json'), join(folder, 'manifest.json'));
  expect(problemsIn(folder)).toEqual([['manifest.json', 'damaged']]);
});

test('a manifest keeps key order, odd keys and odd numbers', () => {
  const attrs = JSON.parse('{"z": 1, "__proto__": {"a": 2}, "b": 3}') as Record<string, number>;
  attrs.b = NaN;
  const text = [...manifestText({ ...parseManifest(MANIFEST), attrs })].join('');
  expect(Object.entries(parseManifest(text).attrs)).toEqual([
    ['z', 1],
    ['__proto__', { a: 2 }],
    ['b', NaN],
  ]);
});

test('a newer or bottomless manifest is refused by name', () => {
  expect(() => parseManifest('{"winnow": 2}')).toThrow(/Update Winnow/);
  expect(() => parseManifest(`{"$number":${'['.repeat(1e6)}`)).toThrow(/nests past 200/);
});

function parseOrRefuse(text: string): void {
  try {
    const { files, parts } = parseManifest(text);
    for (const path of [...files.map((file) => file.path), ...parts.flatMap((part) => part.tables)])
      expect(join('/root', path)).toBe(`/root/${path}`);
  } catch (error) {
    expect(error).toBeInstanceOf(WinnowError);
  }
}

const FUZZ = { seed: 7, numRuns: Number(process.env.WINNOW_FUZZ_RUNS ?? 1500) };

test('fuzz: damaged text is read or refused, never a crash', () => {
  const insert = fc.oneof(
    fc.string(),
    fc.constantFrom('"', '\\', '[', '}', '../', '{"$number":{}}', '1e999'),
  );
  const splice = fc.tuple(fc.nat(MANIFEST.length), fc.nat(12), insert);
  const damage = (text: string, [at, cut, added]: [number, number, string]): string =>
    text.slice(0, at) + added + text.slice(at + cut);
  fc.assert(
    fc.property(fc.array(splice, { minLength: 1, maxLength: 3 }), (splices) =>
      parseOrRefuse(splices.reduce(damage, MANIFEST)),
    ),
    FUZZ,
  );
});

test('fuzz: any value in any field is read or refused, and no path leaves the folder', () => {
  const base = parseManifest(MANIFEST);
  const path = fc.array(fc.constantFrom('..', '.', '', 'a', 'C:', '\\', '\0'), { maxLength: 4 });
  const files = path.map((names) => [{ ...base.files[0], path: names.join('/') }]);
  const change = fc.oneof(
    fc.tuple(fc.constantFrom(...Object.keys(base)), fc.jsonValue({ maxDepth: 3 })),
    fc.tuple(fc.constant('files'), files),
  );
  fc.assert(
    fc.property(change, ([field, value]) =>
      parseOrRefuse(JSON.stringify({ ...base, [field]: value })),
    ),
    FUZZ,
  );
});
