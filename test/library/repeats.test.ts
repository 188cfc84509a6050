import { describe, expect, test } from 'vitest';
import { align, concat, Frame, readTable } from '../../src-main/index.ts';
import { duplicateError, fileOf, numbered, numbersInTensors } from './support.ts';
import { repeatsIn, withIds } from './support.ts';

const STRICT = { allowsDuplicateLabels: false };

describe('finding and resolving repeats', () => {
  const visits = () =>
    numbered({ id: ['a', 'b', 'a', 'A', 'a'], site: [1, 2, 2, 1, 1], kg: [1, 5, 2, 7, 6] });

  test('uniqueness and repeats are answered for ids or any columns', () => {
    const marked = (options = {}) => visits().duplicated(options).map(Number).join('');
    expect([visits().isUnique(), visits().isUnique('n')]).toEqual([false, true]);
    expect(marked()).toBe('00101');
    expect(marked({ keep: 'last' })).toBe('10100');
    expect(marked({ keep: 'none' })).toBe('10101');
    expect(marked({ by: 'site' })).toBe('00111');
    expect(marked({ by: ['id', 'site'] })).toBe('00001');
  });

  test.each([
    ['first', [0, 1, 3]],
    ['last', [1, 3, 4]],
    ['none', [1, 3]],
  ] as const)('keeping %s excludes the others, and deletes none', (keep, kept) => {
    const resolved = visits().resolveRepeats({ keep });
    expect(resolved.length).toBe(5);
    expect(numbersInTensors(resolved.included())).toEqual(kept);
    expect(resolved.exclusions()[2]).toBe('repeated id');
    expect(resolved.isUnique()).toBe(true);
  });

  test('columns are combined by rule, and differing tensors are averaged only when asked', () => {
    const combine = { kg: 'mean', site: 'list' } as const;
    expect(() => visits().resolveRepeats({ combine })).toThrow('differ in tensor "x"');
    const kept = visits().resolveRepeats({ combine, tensors: 'keep' }).included();
    expect(kept.row(0)).toEqual({ id: 'a', site: [1, 2, 1], kg: 3, n: 0 });
    expect(numbersInTensors(kept)).toEqual([0, 1, 3]);
    const averaged = visits().resolveRepeats({ combine, tensors: 'mean' }).included();
    expect(numbersInTensors(averaged)).toEqual([2, 1, 3]);
  });
});

describe('allowsDuplicateLabels', () => {
  test('is a flag apart from attributes, true by default, and false if any input has it so', () => {
    const [loose, strict] = [withIds('a b'), withIds('c d').withFlags(STRICT)];
    expect([loose.flags, strict.attrs]).toEqual([{ allowsDuplicateLabels: true }, {}]);
    expect(concat([loose, strict]).flags).toEqual(STRICT);
    expect(loose.join(strict, { on: 'id' }).flags).toEqual(STRICT);
  });

  test('cannot be set false while repeats exist', () => {
    const frame = withIds('a b a c b a');
    expect(repeatsIn(() => frame.withFlags(STRICT))).toEqual({ a: [0, 2, 5], b: [1, 4] });
    expect(frame.flags.allowsDuplicateLabels).toBe(true);
  });

  test('numbers repeat as text does', () => {
    expect(repeatsIn(() => numbered({ id: [7, 8, 7] }).withFlags(STRICT))).toEqual({ 7: [0, 2] });
  });

  test('refuses upper-casing x y X Y', () => {
    const frame = withIds('x y X Y').withFlags(STRICT);
    const error = duplicateError(() => frame.renameIds((id) => (id as string).toUpperCase()));
    expect(error.message).toContain('X at 0 and 2; Y at 1 and 3');
  });

  test('refuses selecting a b a', () => {
    const frame = withIds('a b c').withFlags(STRICT);
    expect(repeatsIn(() => frame.loc(['a', 'b', 'a']))).toEqual({ a: [0, 2] });
  });

  test('refuses concat of a b with b c', () => {
    const frames = [withIds('a b').withFlags(STRICT), withIds('b c')];
    expect(repeatsIn(() => concat(frames))).toEqual({ b: [1, 2] });
  });
});

describe('repeats never lose or multiply rows', () => {
  test('reordering by ids is refused while ids repeat, whatever the flag', () => {
    expect(repeatsIn(() => withIds('a b b').reindex(['a']))).toEqual({ b: [1, 2] });
    expect(numbersInTensors(withIds('a b c').reindex(['c', 'a']))).toEqual([2, 0]);
    expect(numbersInTensors(withIds('a b b').loc(['b', 'a']))).toEqual([1, 2, 0]);
  });

  test('rows keyed by id are refused, or lists on request', () => {
    const wells = withIds('MW-1 MW-1 MW-2 MW-2');
    expect(repeatsIn(() => wells.byId())).toEqual({ 'MW-1': [0, 1], 'MW-2': [2, 3] });
    expect(Object.fromEntries(wells.byId({ lists: true }))).toMatchObject({
      'MW-1': [{ n: 0 }, { n: 1 }],
      'MW-2': [{ n: 2 }, { n: 3 }],
    });
  });

  test('the header a,a,b,a.1 gives four columns that know their names and positions', async () => {
    const frame = await readTable(fileOf('t.csv', 'a,a,b,a.1\n1,2,3,4\n'));
    expect(new Set(frame.columns).size).toBe(4);
    expect(Object.values(frame.row(0))).toEqual([1, 2, 3, 4]);
    expect(frame.values('a.1')).toEqual([4]);
    expect(frame.columns.flatMap((name) => frame.column(name).provenance.sources)).toMatchObject(
      ['a', 'a', 'b', 'a.1'].map((column, position) => ({ column, position })),
    );
  });

  test.each([
    ['a,a,b,c\n5,6,7,8', [5, 6, 7, 8]],
    ['a,b,c,a\n5,7,8,6', [5, 6, 7, 8]],
    ['a,b,c\n5,7,8', [5, null, 7, 8]],
  ])('in a concat with %j, the n-th a meets the n-th a', async (text, expected) => {
    const first = await readTable(fileOf('one.csv', 'a,a,b,c\n1,2,3,4\n'));
    const both = concat([first, await readTable(fileOf('two.csv', text))]);
    expect(both.toRows().map(Object.values)).toEqual([[1, 2, 3, 4], expected]);
    expect(both.lineage.warnings.join()).toMatch(/"a".*repeat|repeat.*"a"/);
  });

  test.each([
    ['a,a\n1,2', 'a,a.1\n3,4', { a: [1, 3], 'a.1': [2, null], 'a.1.1': [null, 4] }],
    ['a,a.1\n1,2', 'a,a\n3,4', { a: [1, 3], 'a.1': [2, null], 'a.2': [null, 4] }],
    ['a,a,a.1\n1,2,9', 'a,a\n3,4', { a: [1, 3], 'a.2': [2, 4], 'a.1': [9, null] }],
  ])('a real a.1 never meets a second a: %j with %j', async (one, two, expected) => {
    const both = concat([
      await readTable(fileOf('1.csv', one)),
      await readTable(fileOf('2.csv', two)),
    ]);
    expect(Object.fromEntries(both.columns.map((c) => [c, both.values(c)]))).toEqual(expected);
  });

  test.each([
    ['0 1 2 3 3', '0 1 2 2 4', 'left: 3 at 3 and 4. On the right: 2 at 2 and 3'],
    ['0 1 1', '1 0 1', 'left: 1 at 1 and 2. On the right: 1 at 0 and 2'],
  ])('aligning %s with %s names the repeats on each side', (left, right, message) => {
    expect(duplicateError(() => align(withIds(left), withIds(right))).message).toContain(message);
  });

  test('aligning unique ids pairs their rows', () => {
    expect(align(withIds('a b c'), withIds('c d a')).map(numbersInTensors)).toEqual([
      [0, 2],
      [2, 0],
    ]);
  });

  test('a join whose key repeats is refused, or takes the first, last, mean or list', () => {
    const samples = withIds('b a z b');
    const table = Frame.from({ id: ['a', 'b', 'a'], score: [1, 5, 4] });
    const scores = (repeats: 'first' | 'last' | 'mean' | 'list') =>
      samples.join(table, { on: 'id', repeats }).values('score');
    expect(repeatsIn(() => samples.join(table, { on: 'id' }))).toEqual({ a: [0, 2] });
    expect(scores('first')).toEqual([5, 1, null, 5]);
    expect(scores('last')).toEqual([5, 4, null, 5]);
    expect(scores('mean')).toEqual([5, 2.5, null, 5]);
    expect(scores('list')).toEqual([[5], [1, 4], null, [5]]);
    expect(samples.match(table, { on: 'id' })).toEqual({ matched: 3, unmatched: 1, unused: 0 });
  });
});
