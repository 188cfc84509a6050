import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as library from '../../src-main/index.ts';
import type { Frame, GroupBy, Value } from '../../src-main/index.ts';
import { numbered, numbersInTensors } from './support.ts';

const NAME = 'birds';
const ATTRS = { licence: 'CC0', camera: { gain: [1, NaN] } };
const UNIT = { unit: 'g' };
const FLAGS = { allowsDuplicateLabels: false };
const SITES = library.Frame.from({ site: ['A', 'B', 'A'], height: [1, 2, 3] });

/** `k` is a random whole number, for the operation to choose its arguments by. */
type Operation = (frame: Frame, k: number) => Frame;

const rowsOf = (frame: Frame, k: number) =>
  Array.from({ length: frame.length }, (_, row) => row).filter((row) => (row + k) % 7 > 0);
const idsOf = (frame: Frame, k: number) =>
  frame
    .included()
    .values('id')
    .reverse()
    .slice(k % 2);
const oneOf = (frames: Frame[], k: number) => frames[k % frames.length];
const spare = (frame: Frame) => frame.assign('spare', 'n * 2');
const bySite = (frame: Frame) => frame.groupBy('site');

const OPERATIONS: Record<string, Operation> = {
  query: (f, k) => f.query(`n % 9 != ${k % 9}`),
  where: (f) => f.where({ kind: 'bird' }),
  filter: (f, k) => f.filter((_, row) => row !== k),
  included: (f) => f.included(),
  slice: (f, k) => f.slice(k % 2),
  head: (f, k) => f.head(f.length - (k % 2)),
  take: (f, k) => f.take(rowsOf(f, k).reverse()),
  dropRows: (f, k) => f.dropRows([k % f.length]),
  sample: (f, seed) => f.sample(f.length, { seed }),
  sortBy: (f, k) => f.sortBy(['site', 'mass'], { descending: k % 2 === 0 }),
  loc: (f, k) => f.loc(idsOf(f, k)),
  reindex: (f, k) => f.reindex(idsOf(f, k)),
  copy: (f) => f.copy(),
  batches: (f, k) => oneOf([...f.batches(20)], k),
  trainTestSplit: (f, seed) => (f.included().length > 4 ? f.trainTestSplit({ seed })[0] : f.copy()),
  groupBy: (f, k) =>
    oneOf(
      [...bySite(f)].map(([, view]) => view),
      k,
    ),
  join: (f) => f.join(SITES, { on: 'site', repeats: 'mean' }),
  pick: (f) => f.pick(f.columns.toReversed()),
  dropColumns: (f) => spare(f).dropColumns('spare'),
  rename: (f) => f.rename({ mass: 'weight' }).rename({ weight: 'mass' }),
  renameIds: (f) => f.renameIds((id) => `${id as string}'`),
  replace: (f) => f.replace('site', { A: 'B', B: 'A' }),
  assign: spare,
  cast: (f) => f.cast('mass', 'float'),
  extract: (f) => f.extract('{letter}_{number}', { replace: true }),
  fillna: (f, k) => f.fillna('mass', k),
  ffill: (f) => f.ffill('mass'),
  bfill: (f) => f.bfill('mass'),
  resolveRepeats: (f) =>
    f.resolveRepeats({ by: 'pair', combine: { mass: 'max' }, tensors: 'keep' }),
  withTensor: (f) => f.withTensor('mask', f.x),
  withName: (f) => f.withName(NAME),
  withAttrs: (f, k) => f.withAttrs({ k }).withAttrs({ k: undefined }),
  withRule: (f) => f.withRule('other', 'collect'),
  withRoles: (f) => f.withRoles({ label: 'site' }),
  withFlags: (f) => f.withFlags(FLAGS),
  'groups.transform': (f) => bySite(f).transform('spare', 'mass', 'mean'),
  'groups.assign': (f) => bySite(f).assign('spare', (view) => view.values('n')),
  'groups.ffill': (f) => bySite(f).ffill('mass', { orderBy: 'n' }),
  'groups.bfill': (f) => bySite(f).bfill('mass', { limit: 1 }),
  'library.concat': (f, k) => library.concat([f.slice(k % 5), f.head(k % 5)]),
  'library.align': (f, k) => library.align(f, f.take(rowsOf(f, k).reverse()))[k % 2],
  'library.join': (f) => library.join(f, SITES, { on: 'site', repeats: 'last' }),
};

/** These give one row for each group, which is no sample and has no tensor. */
const SUMMARIES: Record<string, (groups: GroupBy<Value>) => Frame> = {
  'groups.agg': (groups) => groups.agg({ mass: 'mean' }),
  'groups.size': (groups) => groups.size(),
};

/** What is public but derives no frame from another. */
const OTHERS = `length columns tensors name attrs flags roles uid lineage fingerprint x y classes
  oneHot tensor decode values column row toRows byId tags exclusions sourcesOf valueCounts isUnique
  duplicated suggest toString match save write groups.length library.Frame library.Project
  library.run library.readArray library.readTable library.WinnowError library.DuplicateLabelError`;

function start(): Frame {
  const column = (make: (row: number) => Value) => Array.from({ length: 60 }, (_, i) => make(i));
  return numbered({
    id: column((row) => `s_${row}`),
    kind: column(() => 'bird'),
    site: column((row) => ['A', 'B', null][row % 3]),
    pair: column((row) => row % 50),
    mass: column((row) => (row % 4 === 0 ? null : (row * 7) % 11)),
  })
    .withName(NAME)
    .withAttrs(ATTRS)
    .withAttrs(UNIT, { column: 'mass' })
    .withFlags(FLAGS);
}

function membersOf(object: object): string[] {
  const above = Object.getPrototypeOf(object) as object;
  if (above === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(above).filter((name) => name !== 'constructor');
  return [...own, ...membersOf(above)];
}

const contentOf = (frame: Frame) =>
  JSON.stringify([frame.toRows(), frame.exclusions(), numbersInTensors(frame), frame.roles]);

function expectCarried(frame: Frame): void {
  expect([frame.name, frame.attrs, frame.flags]).toEqual([NAME, ATTRS, FLAGS]);
  if (frame.columns.includes('mass')) expect(frame.column('mass').attrs).toEqual(UNIT);
}

test('every public operation is known to this file', () => {
  const found = [
    ...membersOf(start()),
    ...membersOf(bySite(start())).map((name) => `groups.${name}`),
    ...Object.keys(library).map((name) => `library.${name}`),
  ];
  const known = [...Object.keys({ ...OPERATIONS, ...SUMMARIES }), ...OTHERS.split(/\s+/)];
  expect(new Set(found)).toEqual(new Set(known));
});

test.each(Object.keys(SUMMARIES))('%s carries the name, attributes and flags', (name) => {
  expectCarried(SUMMARIES[name](bySite(start())));
});

test('random chains keep tensors aligned, attributes and flags carried, and parents unchanged', () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(OPERATIONS)), fc.nat(60));
  const chains = fc.property(fc.array(step, { minLength: 8, maxLength: 14 }), (steps) => {
    const made: [Frame, string][] = [];
    let frame = start();
    for (const [name, k] of steps) {
      if (frame.length === 0) break;
      made.push([frame, contentOf(frame)]);
      frame = OPERATIONS[name](frame, k);
      expectCarried(frame);
      expect(numbersInTensors(frame)).toEqual(frame.values('n'));
      expect(made.map(([parent]) => parent.uid)).not.toContain(frame.uid);
    }
    for (const [parent, content] of made) expect(contentOf(parent)).toBe(content);
  });
  const eachAlone = Object.keys(OPERATIONS).map((name): [[string, number][]] => [[[name, 3]]]);
  fc.assert(chains, { seed: 4, numRuns: 150, examples: eachAlone });
});
