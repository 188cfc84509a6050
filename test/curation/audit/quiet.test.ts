import { expect, test } from 'vitest';
import { audit } from '../../../src-main/curation/audit/index.ts';
import { alarms, audited, dice, frameOfRows, stateOf, table, type Row } from './support.ts';

const isRaised = (line: string) => / (shortcut|drift) /.test(line);

/** Columns of every type and skew, each drawn alone. */
function independent(seed: number): () => Row {
  const { random, below, pick } = dice(seed);
  const skewed = (count: number) => Math.floor(count * random() ** 3);
  const classes = pick(2, 3, 7, 20);
  return () => ({
    label: `c${seed % 2 ? below(classes) : skewed(classes)}`,
    flag: random() < 0.05,
    colour: pick('red', 'green', 'blue', null),
    town: `t${skewed(60)}`,
    year: 2000 + below(20),
    weight: random() < 0.2 ? null : Math.exp(4 * random()),
    day: new Date(Date.UTC(2020, 0, below(900))),
    part: random() < 0.7 ? 'train' : pick('validation', 'test'),
  });
}

test('at most 5 of 100 tables of independent columns raise a shortcut or drift warning', () => {
  const raised = Array.from({ length: 100 }, (_, seed) => {
    const row = independent(seed);
    const frame = table([30, 100, 300, 1000, 3000][seed % 5], (n) => ({ id: n, ...row() }));
    return alarms(audit(stateOf(frame), { split: 'part' })).filter(isRaised);
  });
  expect(raised.filter((lines) => lines.length > 0).length).toBeLessThanOrEqual(5);
});

test('columns that are independent between patients stay quiet, though each patient repeats', () => {
  const raised = Array.from({ length: 40 }, (_, seed) => {
    const patients = Array.from({ length: 60 }, independent(seed));
    const frame = table(900, (n) => ({ patient: `p${n % 60}`, ...patients[n % 60] }));
    const count = (group: string[], columns?: string[]) =>
      Number(alarms(audit(stateOf(frame), { split: 'part', group, columns })).some(isRaised));
    return [count(['patient']), count([]), count([], Object.keys(patients[0]))];
  });
  const [declared, guessed, unknown] = [0, 1, 2].map((at) => raised.filter((r) => r[at]).length);
  expect(Math.max(declared, guessed)).toBeLessThanOrEqual(2);
  expect(unknown).toBeGreaterThan(30);
});

test('a column of ids is no shortcut, even in a table sorted by label', () => {
  const frame = table(3000, (n) => ({
    label: `c${Math.floor(n / 1000)}`,
    file: `${n}.png`,
    number: n + 1,
    lesion: `l${Math.floor(n / 4)}`,
    owner_id: 7919 * Math.floor(n / 25),
  }));
  const result = audited(frame);
  expect(result.findings).toEqual([]);
  expect(result.notes.join()).toContain('not tested: file, number, lesion and owner_id');
});

test('a link that is significant but slight is no finding', () => {
  const { random, pick } = dice(1);
  const frame = table(40_000, () => {
    const label = pick('a', 'b');
    const part = random() < (label === 'a' ? 0.52 : 0.48) ? 'train' : 'test';
    return { label, part, device: random() < (label === 'a' ? 0.53 : 0.47) ? 'x' : 'y' };
  });
  const { findings, checks } = audited(frame, { split: 'part' });
  expect(findings).toEqual([]);
  const significant = checks.filter(({ statistics }) => statistics.pAdjusted < 1e-6);
  expect(significant.map(({ kind, verdict }) => `${kind} ${verdict}`)).toEqual([
    'drift clear',
    'shortcut clear',
  ]);
});

test('a perfect link among a few samples is too small to tell', () => {
  const { findings, notes } = audited(table(12, (n) => ({ label: n % 2, device: `d${n % 2}` })));
  expect(findings).toEqual([]);
  expect(notes).toContain('Too small to tell: a link to the label, in device.');
});

test('degenerate tables are audited without a fault', () => {
  const { pick, below } = dice(2);
  const cells = [[null], ['a'], ['', ' ', '__proto__', null], [Infinity, -Infinity, 0.5, null]];
  const more = [
    [true, false],
    [2n ** 60n, 2n ** 61n],
    [['a'], ['a', 'b'], []],
    [1e-300, 1e300],
  ];
  for (let round = 0; round < 200; round++) {
    const pools = Array.from({ length: 4 }, () => pick<Row[string][]>(...cells, ...more));
    const rows = Array.from({ length: pick(1, 2, 7, 60) }, () => {
      const at = below(4);
      const [id, label, part, other] = pools.map(
        (pool) => pool[pick(at, at, below(4)) % pool.length],
      );
      return { id, label, part, 'odd `name`': other };
    });
    expect(audited(frameOfRows(rows), { split: 'part' }).samples).toBe(rows.length);
  }
});
