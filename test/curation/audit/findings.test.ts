import { expect, test } from 'vitest';
import { audit } from '../../../src-main/curation/audit/index.ts';
import { take } from '../../../src-main/frame/frame.ts';
import { includedRows, setExcluded } from '../../../src-main/frame/marks.ts';
import { allPositions } from '../../../src-main/frame/vector.ts';
import { alarms, audited, dice, frameOfRows, only, stateOf, table } from './support.ts';

test('a shortcut is told in words, and one that gives the label away is an error', () => {
  const frame = table(1000, (n) => {
    const label = n < 520 ? 'cat' : 'dog';
    const device = (label === 'cat') === n % 100 >= 9 ? 'old' : 'new';
    return { label, device, folder: `${label}s`, prediction: label };
  });
  const result = audited(frame);
  expect(alarms(result)).toEqual(['error shortcut folder', 'warning shortcut device']);
  expect(only(result, 'shortcut', 'device').summary).toContain(
    'device alone predicts the label 91% of the time; guessing gives 52%',
  );
  expect(only(result, 'shortcut', 'prediction').severity).toBe('info');
});

test('numbers, dates, lists, mostly-zero columns and large sites can be shortcuts', () => {
  const { random, below } = dice(1);
  const frame = table(6000, (n) => {
    const side = n % 2;
    return {
      label: side,
      brightness: random() + 0.5 * side,
      taken: new Date(Date.UTC(2020, 0, below(300) + 200 * side)),
      marks: side && random() < 0.7 ? ['ruler', 'ink'] : ['ink'],
      glare: side && random() < 0.18 ? random() : 0,
      site: `s${2 * below(30) + side}`,
    };
  });
  const found = audited(frame).findings.filter(({ kind }) => kind === 'shortcut');
  expect(found.map(({ columns }) => columns[0]).sort()).toEqual([
    'brightness',
    'glare',
    'marks',
    'site',
    'taken',
  ]);
});

test('among ten even classes, guessing gives a tenth', () => {
  const frame = table(300, (n) => ({ label: n % 10, half: n % 2 }));
  expect(only(audited(frame), 'shortcut').summary).toContain('guessing gives 10%');
});

test('a number that tells the classes apart is one finding, without its gaps', () => {
  const frame = table(600, (n) => ({ label: n < 300, mass: n / 7 }));
  expect(audited(frame).findings.map(({ kind }) => kind)).toEqual(['shortcut']);
});

test('a numeric target is cut into ranges', () => {
  const { random } = dice(2);
  const frame = table(1000, (n) => ({ label: random() + (n % 2), shop: n % 2 ? 'a' : 'b' }));
  const result = audited(frame);
  expect(alarms(result)).toEqual(['warning shortcut shop']);
  expect(only(result, 'shortcut').summary).toContain("the label's range");
});

test('sorting by label does not hide a shortcut when the groups are large', () => {
  const frame = table(1200, (n) => ({
    ...{ label: n < 600 ? 'a' : 'b', room: n < 500 ? 'hall' : 'booth', speaker: `s${n % 4}` },
  }));
  const shortcut = only(audited(frame, { group: ['speaker'] }), 'shortcut');
  expect(shortcut.statistics.designEffect).toBeLessThan(2);
});

test('leaks of groups, ids and duplicates are counted, without samples that have no part', () => {
  const frame = frameOfRows(
    [
      ['a', 1, 'train'],
      ['b', 1, 'test'],
      ['c', 2, 'train'],
      ['d', 2, null],
      ['a', null, 'test'],
      ['f', null, 'train'],
      ['g', 3, 'validation'],
      ['h', 3, 'test'],
    ].map(([id, eye, part]) => ({ id, eye, part })),
  );
  const duplicates = Int32Array.of(-1, -1, 2, -1, -1, -1, 2, -1);
  const nearCopies = Int32Array.of(-1, -1, 2, -1, -1, 5, 2, 5);
  const options = { split: 'part', group: ['eye'], kinds: ['leakage'] as const, duplicates };
  const { findings } = audited(frame, { ...options, nearCopies });
  expect(
    findings.map(({ severity, columns, samples }) => [severity, columns, samples.rows]),
  ).toEqual([
    ['error', ['eye'], [0, 1, 6, 7]],
    ['error', ['id'], [0, 4]],
    ['error', [], [2, 6]],
    ['warning', [], [2, 5, 6, 7]],
  ]);
  expect(findings[0].summary).toContain(
    '33% of test (1 of 3) share their eye with train. 2 values',
  );
  expect(audited(frame, { ...options, nearCopies: duplicates }).findings).toHaveLength(3);
});

test('folds leak into one another, and lists link samples by any item', () => {
  const frame = table(4, (n) => ({ fold: n % 2, people: [['a', 'b'], ['b'], ['c'], ['d']][n] }));
  const leak = only(audited(frame, { split: 'fold', group: ['people'] }), 'leakage');
  expect(leak.samples.rows).toEqual([0, 1]);
  expect(leak.summary).toContain('with another part');
});

test('drift names the part and the value that differ most', () => {
  const frame = table(3000, (n) => {
    const part = n < 2000 ? 'train' : n < 2500 ? 'validation' : 'test';
    return {
      label: n % 2,
      part,
      light: n % 10 < (part === 'test' ? 6 : 2) ? 'dim' : `lit${(n % 4) >> 1}`,
    };
  });
  const drift = only(audited(frame, { split: 'part' }), 'drift');
  expect(drift.summary).toContain('60% of test has light dim, against 20% of train');
  expect(drift.samples).toEqual({ count: 300, where: "part == 'test' and light == 'dim'" });
});

test('a class that train lacks is a warning', () => {
  const frame = table(400, (n) => ({
    label: n < 6 ? 'rare' : `c${n % 2}`,
    part: n < 100 ? 'test' : 'train',
  }));
  const gap = only(audited(frame, { split: 'part' }), 'gap');
  expect([gap.severity, gap.samples.count]).toEqual(['warning', 6]);
  expect(gap.summary).toContain('train has none of rare');
});

test.each([
  [50, []],
  [25, ['info']],
  [10, ['warning']],
])('a class of %i%% of two is %j', (share, severities) => {
  const { findings } = audited(table(1000, (n) => ({ label: n % 100 < share })));
  expect(findings.map(({ severity }) => severity)).toEqual(severities);
});

test('each item of a list of labels is a class', () => {
  const frame = table(600, (n) => ({ label: n % 20 ? ['sky'] : ['sky', 'kite'] }));
  const { summary, samples } = only(audited(frame), 'imbalance');
  expect(summary).toMatch(/sky, has 600 samples.*20 times.*kite, with 30/);
  expect(samples.count).toBe(30);
});

test('an empty combination is found in one column, and in two where neither shows it', () => {
  const { pick } = dice(3);
  const rows = Array.from({ length: 6000 }, () => ({
    ...{ label: pick('a', 'b', 'c', 'd'), sex: pick('f', 'm') },
    ...{ age: pick('young', 'middle', 'old'), site: pick('n', 's', 'e', 'w', 'x') },
  })).filter(
    ({ label, sex, age, site }) =>
      !(label === 'a' && site === 'n') && !(label === 'b' && sex === 'f' && age === 'old'),
  );
  const gaps = audited(frameOfRows(rows)).findings.filter(({ kind }) => kind === 'gap');
  expect(gaps.map(({ summary }) => summary)).toEqual([
    expect.stringContaining('a with site n (none,'),
    expect.stringContaining('b with sex f and age old (none,'),
  ]);
});

test('values missing for one label are a warning; missing evenly, a note', () => {
  const frame = table(1200, (n) => ({
    label: ['a', 'b', 'c'][n % 3],
    uneven: n % 3 === 0 && n % 4 === 0 ? null : 1,
    even: n % 10 === 0 ? null : 1,
  }));
  const result = audited(frame, { kinds: ['missing'] });
  expect(alarms(result)).toEqual(['warning missing uneven']);
  expect(result.findings.map(({ summary }) => summary)).toEqual([
    'uneven is missing for 25% of the samples with label a, against 0% of the rest.',
    'Values are missing in even (10%) and uneven (8.3%).',
  ]);
});

test('exclusions that fall on one group are reported, but only when asked for', () => {
  const whole = table(1000, (n) => ({ label: n % 2, skin: n < 200 ? 'dark' : 'light' }));
  const excluded = allPositions(100);
  const { frame } = setExcluded(whole, excluded, 'underexposed');
  const result = audited(frame, { excluded });
  expect(alarms(result)).toEqual(['warning exclusion skin']);
  expect(result.findings.map(({ summary }) => summary)).toEqual([
    'The exclusions took 50% of the samples with skin dark, against 0% of the rest. Their share went from 20% to 11%.',
    '100 of 1,000 samples (10%) are excluded: underexposed (100).',
  ]);
  expect(audited(frame).findings).toEqual([]);
});

test('excluded samples, left-out columns and the order of a dictionary cannot show', () => {
  const row = (n: number) => ({
    patient: `p${n % 140}`,
    ...{ label: n % 7 ? 'a' : 'b', device: n % 7 ? `d${n % 3}` : 'rig', secret: n % 7 },
  });
  const hidden = [{ patient: 'p9', label: 'z', device: 'hidden', secret: 0 }, row(2), row(1)];
  const plain = table(700, row);
  const padded = frameOfRows([...hidden, ...Array.from({ length: 700 }, (_, n) => row(n))]);
  const { frame } = setExcluded(padded, allPositions(3), 'private');
  const options = { columns: ['label', 'device', 'patient'] };
  const expected = audit(stateOf(plain), options);
  expect(alarms(expected)).toContain('error shortcut device');
  expect(JSON.stringify(expected)).not.toContain('secret');
  expect(audit(stateOf(frame), options)).toEqual(expected);
  expect(audit(stateOf(take(frame, includedRows(frame))), options)).toEqual(expected);
});
