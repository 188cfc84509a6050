import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { concat, Frame, Project, readTable, type Attrs } from '../../src-main/index.ts';
import { scratch } from '../support/project.ts';
import { numbered } from './support.ts';

const described = (attrs: Attrs, name = 'birds') => Frame.from({ id: [name] }, { name, attrs });
const withUnit = (unit: string) => Frame.from({ kg: [1] }).withAttrs({ unit }, { column: 'kg' });

// That attributes survive every operation is in operations.test.ts.
describe('attributes', () => {
  test('changing a derived frame leaves its parent untouched', () => {
    const given = { camera: { gain: 1 } };
    const parent = described(given);
    const child = parent.head().withAttrs({ camera: { gain: 2 } });
    given.camera.gain = 3;
    expect(() => Object.assign(child.withName('x').attrs.camera as object, { gain: 4 })).toThrow();
    expect([parent.name, parent.attrs]).toEqual(['birds', { camera: { gain: 1 } }]);
  });

  const same = () => ({ deep: { list: [1, NaN], by: 'x' } });
  const [left, right] = [
    { ...same(), run: 1 },
    { deep: { by: 'x', list: [1, NaN] }, run: 2 },
  ];

  test.each([
    ['concat', (a: Frame, b: Frame) => concat([a, b])],
    ['join', (a: Frame, b: Frame) => a.join(b, { on: 'id' })],
  ])('%s keeps equal values, and records what went', (_, combine) => {
    const both = combine(described(left), described(right));
    expect([both.name, both.attrs]).toEqual(['birds', same()]);
    expect(both.lineage.dropped).toEqual([{ column: null, attribute: 'run', values: [1, 2] }]);
    expect(combine(described(left), described(right, 'bats')).name).toBeNull();
  });

  test('a computed column keeps what its inputs agree on', () => {
    const ratio = Frame.from({ a: [6], b: [3] })
      .withAttrs(left, { column: 'a' })
      .withAttrs(right, { column: 'b' })
      .assign('ratio', 'a / b');
    expect(ratio.column('ratio').attrs).toEqual(same());
    expect(ratio.lineage.dropped).toEqual([{ column: 'ratio', attribute: 'run', values: [1, 2] }]);
  });

  test('a rule is set for each attribute and each operation', () => {
    const [a, b] = [described(left), described(right)];
    const runOf = (rule: Parameters<Frame['withRule']>[1]) =>
      concat([a.withRule('run', rule), b]).attrs.run;
    expect([runOf('first'), runOf('collect'), runOf('drop')]).toEqual([1, [1, 2], undefined]);
    expect(runOf((values) => values.join('+'))).toBe('1+2');
    expect(() => runOf('error')).toThrow('"run" of the dataset differs in concat: 1 and 2');
    const strictInJoins = a
      .withRule('run', 'first')
      .withRule('run', 'error', { operation: 'join' });
    expect(concat([strictInJoins, b]).attrs).toEqual(left);
    expect(() => strictInJoins.join(b, { on: 'id' })).toThrow('differs in join');
  });

  test('different units give a warning that names both', () => {
    const { warnings } = concat([withUnit('kg'), withUnit('lb')]).lineage;
    expect(warnings).toEqual([expect.stringContaining('"kg" and "lb"')]);
  });

  test.each(['birds.winnow', 'birds.parquet', 'birds.arrow'])(
    'all comes back from %s, 40,000 entries too',
    async (file) => {
      const many = Array.from({ length: 40_000 }, (_, i) => [`key ${i}`, i] as const);
      const frame = numbered({ id: ['a', 'b'], kg: [1.5, null] })
        .withName('birds')
        .withAttrs({ ...Object.fromEntries(many), ...same(), ['__proto__']: 'ordinary' })
        .withAttrs({ unit: 'kg', ...same() }, { column: 'kg' })
        .withFlags({ allowsDuplicateLabels: false });
      const path = join(scratch(), file);
      const reopen = async () => {
        await frame.save(path);
        const project = Project.open(path);
        onTestFinished(() => project.close());
        return project.frame();
      };
      const reread = () => frame.write(path).then(() => readTable(path));
      const back = await (file.endsWith('.winnow') ? reopen() : reread());
      expect(Object.keys(back.attrs)).toHaveLength(40_002);
      expect(back.column('kg').attrs).toEqual({ unit: 'kg', ...same() });
      expect(back.fingerprint).toBe(frame.fingerprint);
    },
  );
});
