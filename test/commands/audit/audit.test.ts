import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { arraySegment, TensorColumn } from '../../../src-main/frame/tensor.ts';
import { alarms, only, table } from '../../curation/audit/support.ts';
import { winnow, winnowJson } from '../../support/cli.ts';
import { frameOf, testProject } from '../../support/project.ts';

const MARKUP = '<script>alert("\x1b[2J")</script>';

/** Each eye is seen twice, once in each part of `original_split`; the classes are 9 to 1. */
const eyes = () =>
  testProject(
    table(400, (n) => ({
      ...{ id: `s${n}`, label: n < 40 ? MARKUP : 'healthy', eye: `e${n >> 1}` },
      ...{
        day: new Date(Date.UTC(2024, 0, 1 + ((n * 7) % 400))),
        original_split: n % 2 ? 'test' : 'train',
      },
    })),
  );

test('--fail-on sets the exit status by the gravest finding', async () => {
  const { folder } = eyes();
  const status = async (...args: string[]) => (await winnow('audit', folder, ...args)).status;
  expect(await status('--group', 'eye')).toBe(0);
  expect(await status('--group', 'eye', '--fail-on', 'error')).toBe(3);
  expect(await status('--ignore-splits', '--fail-on', 'error')).toBe(0);
  expect(await status('--ignore-splits', '--fail-on', 'warning')).toBe(3);
  expect(await status('--ignore-splits', '--ignore', 'label', '--fail-on', 'warning')).toBe(0);
  expect(await status('--fail-on', 'info')).toBe(2);
  expect(await status('--ignore-splits', '--split', 'eye')).toBe(2);
});

test('a mistyped column or an empty selection is refused, and passes no gate', async () => {
  const { folder } = eyes();
  for (const flag of ['--split', '--group', '--label', '--ignore']) {
    expect(await winnowJson('audit', folder, flag, 'eyes')).toMatchObject({
      error: { code: 'unknown-column', message: expect.stringContaining('"eye"') },
    });
  }
  const empty = await winnow('audit', folder, '--where', "eye == 'x'", '--fail-on', 'error');
  expect([empty.status, empty.stdout]).toEqual([1, '']);
});

test('the newest split is audited, with its own groups, and says when it is stale', async () => {
  const { run } = eyes();
  expect((await run('audit', {})).split).toBe('original_split');
  await run('split', { name: 'mine', ratios: 'train=75,test=25', group: ['eye'] });
  const fresh = await run('audit', {});
  expect(fresh).toMatchObject({ split: 'mine', groups: [{ column: 'eye', guessed: false }] });
  expect(alarms(fresh)).toEqual(['warning imbalance label']);

  const [{ mine }] = await run('rows', { rows: [0], columns: ['mine'] });
  await run('set', { column: 'mine', value: mine === 'test' ? 'train' : 'test', rows: [0] });
  const edited = await run('audit', {});
  expect(only(edited, 'leakage')).toMatchObject({ severity: 'error', samples: { rows: [0, 1] } });
  expect(edited.notes[0]).toContain('is stale');
});

test('drift in the column that a split was made by is only a note', async () => {
  const { run } = eyes();
  await run('split', { name: 'later', ratios: 'train=75,test=25', byTime: 'day' });
  expect(only(await run('audit', { ignore: ['eye'] }), 'drift', 'day').severity).toBe('info');
});

test('identical samples leak across an imported split until one is excluded', async () => {
  const data = Uint8Array.of(1, 2, 3, 4, 1, 2);
  const segments = [arraySegment({ dtype: 'uint8', shape: [3, 2], data })];
  const tensors = [new TensorColumn({ name: 'x', segments })];
  const { run } = testProject(frameOf({ split: ['train', 'train', 'test'] }, { tensors }));
  expect(only(await run('audit', {}), 'leakage').samples.rows).toEqual([0, 2]);
  await run('exclude', { rows: [0], reason: 'copy' });
  expect(alarms(await run('audit', {}))).toEqual([]);
});

test("the report is the same each time, fetches nothing, and keeps users' text as text", async () => {
  const { run, root, folder } = eyes();
  const html = join(root, 'reports', 'audit.html');
  const { findings } = await run('audit', { html });
  const page = readFileSync(html, 'utf8');
  expect(page.match(/<caption>/g)).toHaveLength(findings.length);
  await run('audit', { html });
  expect(readFileSync(html, 'utf8')).toBe(page);
  await run('evaluate', { predictions: 'label', by: ['label'], html });
  for (const text of [page, readFileSync(html, 'utf8')]) {
    expect(text).toContain('&#60;script&#62;');
    expect(text).not.toMatch(/<script|src=|href=|url\(|@import/);
    expect(text).not.toContain(root);
  }
  expect(readdirSync(join(root, 'reports'))).toEqual(['audit.html']);
  const printed = await winnow('evaluate', folder, '--predictions', 'label', '--by', 'label');
  expect(printed.stdout + (await winnow('audit', folder)).stdout).not.toContain('\x1b');
});

test('a report never takes the place of a table or a folder', async () => {
  const { run, root } = eyes();
  const source = join(root, 'eyes.csv');
  writeFileSync(source, 'id\n1\n');
  for (const html of [source, root])
    await expect(run('audit', { html })).rejects.toMatchObject({ code: 'file-in-use' });
  expect(readFileSync(source, 'utf8')).toBe('id\n1\n');
});

test('evaluate keeps to the selection, and skips the excluded', async () => {
  const { run, folder } = eyes();
  await run('exclude', { rows: [1], reason: 'blurred' });
  const args = [
    '--predictions',
    'label',
    '--by',
    'original_split',
    '--where',
    "label != 'healthy'",
  ];
  expect(await winnowJson('evaluate', folder, ...args)).toMatchObject({
    groups: [
      { key: ['train'], count: 20, accuracy: 1, interval: [expect.closeTo(0.8389, 4), 1] },
      { key: ['test'], count: 19 },
    ],
  });
});
