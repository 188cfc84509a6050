import { expect, test } from 'vitest';
import { Runner } from '../../../src-main/commands/run.ts';
import { WinnowError } from '../../../src-main/frame/errors.ts';
import { fingerprint } from '../../../src-main/frame/fingerprint.ts';
import { getColumn, getTensor } from '../../../src-main/frame/frame.ts';
import { seededRandom, shuffle } from '../../../src-main/frame/random.ts';
import { arraySegment, TensorColumn } from '../../../src-main/frame/tensor.ts';
import { allPositions } from '../../../src-main/frame/vector.ts';
import { projectOf } from './support.ts';

const LENGTH = 40;
const ATTRS = { license: 'CC0' };
const FLAGS = { allowsDuplicateLabels: false };

function startProject() {
  const n = [...allPositions(LENGTH)];
  const segment = arraySegment({ dtype: 'int32', shape: [LENGTH, 1], data: Int32Array.from(n) });
  return projectOf(
    {
      n,
      id: n.map((row) => `bird_${row}.png`),
      label: n.map((row) => ['wren', 'Wren', 'jay', 'owl', 'wren'][row % 5]),
      site: n.map((row) => ['A', 'B', null][row % 3]),
      pair: n.map((row) => row % 35),
      grams: n.map((row) => (row % 4 === 0 ? null : row * 3)),
    },
    { attrs: ATTRS, flags: FLAGS, tensors: [new TensorColumn({ name: 'x', segments: [segment] })] },
  );
}

function changesOf({ run, file }: ReturnType<typeof startProject>, any: () => string) {
  const sites = file('sites.csv', 'site,grams,height\nA,1,2\nA,3,4\nB,5,6\n');
  const names = file('names.csv', 'from,into\njay,owl\nowl,jay\n');
  return [
    () => run('accept', { column: 'label' }),
    () => run('merge', { column: 'site', values: ['B'], into: 'C' }),
    () => run('reject', { column: 'label', values: ['jay', 'owl'] }),
    () => run('map', { column: 'label', mapping: names }),
    () => run('join', { table: sites, on: ['site'], repeats: 'mean' }),
    () => run('join', { table: sites, on: ['site'], repeats: 'list' }),
    () => run('resolve-repeats', { by: ['pair'], combine: [`${any()}=last`], tensors: 'keep' }),
    () => run('rename-ids', { prefix: 'x' }),
    () => run('compute', { name: 'made', expression: `${any()}.isna()`, replace: true }),
    () => run('compute', { name: 'size', expression: 'n', aggregate: 'count', by: [any()] }),
    () => run('extract', { pattern: '{kind}_{take}', replace: true }),
    () => run('fill', { columns: [any()], direction: 'backward', by: [any()] }),
    () => run('cast', { column: any(), type: 'text' }),
    () => run('rename-column', { column: any(), to: `${any()}2` }),
    () => run('drop-columns', { columns: [any()] }),
    () => run('set-attr', { column: any(), name: 'unit', value: 'g' }),
    () => run('set-rule', { attribute: 'unit', rule: 'collect' }),
    () => run('configure', { label: any() }),
    () => run('subset', { name: 'some', where: `${any()}.notna()` }),
  ];
}

test.each([1, 2, 3, 4, 5])('chain %i undoes to each earlier fingerprint', async (seed) => {
  const [project, random] = [startProject(), seededRandom(seed)];
  const anyColumn = (): string => {
    const names = project
      .state()
      .frame.columns.slice(1)
      .map(({ name }) => name);
    return names[Math.floor(random() * names.length)];
  };
  const changes = changesOf(project, anyColumn);
  const first = project.state().frame;
  const prints = [fingerprint(first)];

  for (const index of shuffle(allPositions(changes.length), random)) {
    await changes[index]().catch((error: unknown) => expect(error).toBeInstanceOf(WinnowError));
    const { frame } = project.state();
    if ((await project.step()) > prints.length) prints.push(fingerprint(frame));
    // A change is one step at most, and a refusal changes nothing.
    expect([await project.step(), fingerprint(frame)]).toEqual([prints.length, prints.at(-1)]);
    expect([frame.length, frame.attrs, frame.flags]).toEqual([LENGTH, ATTRS, FLAGS]);
    expect([...getTensor(frame, 'x').stack().data]).toEqual(getColumn(frame, 'n').toArray());
  }
  expect(prints.length).toBeGreaterThan(10);

  // Another runner has only what was stored.
  const reopened = new Runner();
  for (const print of prints.toReversed().slice(1)) {
    await reopened.run('undo', project.folder, {});
    expect((await reopened.run('info', project.folder, {})).fingerprint).toBe(print);
  }
  reopened.close();
});
