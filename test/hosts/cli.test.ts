import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Runner } from '../../src-main/commands/run.ts';
import { runCli } from '../../src-main/hosts/cli/run.ts';
import { spawnWinnow, winnow, winnowJson } from '../support/cli.ts';
import { frameOf, scratch, testProject } from '../support/project.ts';

const birds = () => testProject(frameOf({ id: ['a', 'b', 'c'], label: ['tit', 'tit', 'jay'] }));

test('results go to standard output, as text or as one JSON document', async () => {
  const { folder } = birds();
  expect(await winnow('rows', folder, '--limit', '1')).toEqual({
    status: 0,
    stdout: 'id,label\na,tit\n',
    stderr: '',
  });
  const { stdout } = await winnow('count', folder, '--where', "label == 'tit'", '--json');
  expect(JSON.parse(stdout)).toMatchObject({ count: 2 });
});

test('a refusal is status 1, with its details under --json', async () => {
  const { status, stdout, stderr } = await winnow(
    'count',
    birds().folder,
    '--by',
    'lable',
    '--json',
  );
  const { error } = JSON.parse(stdout);
  expect([status, error.code]).toEqual([1, 'unknown-column']);
  expect(stderr).toBe(`Error: ${error.message}\n`);
});

test.each([
  [['cuont'], 'Did you mean "count"?'],
  [['constructor'], 'There is no command'],
  [['settings'], 'There is no command'],
  [['count'], "Missing required argument 'PROJECT'"],
  [['count', ''], 'PROJECT cannot be empty'],
  [['count', 'p', 'q'], 'Too many arguments'],
  [['count', 'p', '--wehre', 'x'], 'Did you mean --where?'],
  [['count', 'p', '--where'], 'argument missing'],
  [['tag', 'p', '-odd'], 'Put -- before'],
  [['serve', '--port', '70000'], '--port must be at most 65535'],
])('wrong usage is status 2: %j', async (args, message) => {
  const { status, stdout, stderr } = await winnow(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(await winnowJson(...args)).toMatchObject({ error: { code: 'usage' } });
});

test('a check that finds a fault is status 3', async () => {
  const folder = scratch();
  const [project, out] = [join(folder, 'p.winnow'), join(folder, 'out')];
  writeFileSync(join(folder, 'a.csv'), 'id,label\n1,a\n2,b\n');
  await winnow('import', project, join(folder, 'a.csv'));
  await winnow('export', project, out, '--format', 'csv');
  expect((await winnow('verify', out)).status).toBe(0);
  writeFileSync(join(out, 'stray.txt'), '');
  expect((await winnow('verify', out)).status).toBe(3);
});

test('help and version are status 0', async () => {
  for (const args of [[], ['--help'], ['help', 'count'], ['count', '-h'], ['serve', '--help']])
    expect(await winnow(...args)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Examples:'),
      stderr: '',
    });
  expect((await winnow('--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test("users' text cannot steer a terminal, yet reaches a pipe unchanged", async () => {
  const { folder } = testProject(frameOf({ id: ['\x1b[2Ja'], label: ['x'] }));
  let shown = '';
  const screen = { columns: 80, write: (text: string) => void (shown += text) };
  await runCli(['rows', folder], { out: screen, err: screen });
  await runCli(['count', folder, '--by', '\x1b[2J'], { out: screen, err: screen });
  expect(shown).toContain('\\x1b[2Ja,x');
  expect(shown).not.toContain('\x1b');
  expect((await winnow('rows', folder)).stdout).toContain('\x1b[2Ja,x');
});

test('an export warns once, before it writes', async () => {
  const { folder } = testProject(frameOf({ id: ['a', 'b', 'c'], label: ['tit', null, 'jay'] }));
  const out = join(scratch(), 'out');
  const said: string[] = [];
  const err = { columns: null, write: (text: string) => void said.push(text) };
  const args = ['export', folder, out, '--format', 'csv'];
  expect(await runCli(args, { out: { ...err, write: () => said.push('result') }, err })).toBe(0);
  const warnings = said.filter((text) => text.startsWith('Warning'));
  expect(warnings.join()).toMatch(/label/);
  expect(new Set(warnings).size).toBe(warnings.length);

  const written: boolean[] = [];
  const later = join(scratch(), 'out');
  const host = { progress: () => undefined, warn: () => void written.push(existsSync(later)) };
  const runner = new Runner();
  await runner.run('export', folder, { dir: later, format: 'csv' }, host);
  runner.close();
  expect(written).toEqual(warnings.map(() => false));
});

test('a reader that leaves early ends the command quietly', async () => {
  const id = Array.from({ length: 100_000 }, (_, i) => `sample number ${i}`);
  const { child, finished } = spawnWinnow(['rows', testProject(frameOf({ id, label: id })).folder]);
  await Promise.race([once(child.stdout, 'data'), finished]);
  child.stdout.destroy();
  expect(await finished).toMatchObject({ status: 0, stderr: '' });
});

test.runIf(process.platform !== 'win32')('Ctrl-C stops an import and leaves nothing', async () => {
  const folder = scratch();
  const project = join(folder, 'p.winnow');
  writeFileSync(join(folder, 'big.csv'), `a,b\n${'1.5,some text\n'.repeat(5_000_000)}`);
  const { child, finished } = spawnWinnow(['import', project, join(folder, 'big.csv'), '--json']);
  await vi.waitUntil(() => existsSync(project) || child.exitCode !== null, {
    timeout: 60_000,
    interval: 2,
  });
  child.kill('SIGINT');
  const { status, stdout } = await finished;
  expect([status, JSON.parse(stdout).error.code]).toEqual([130, 'cancelled']);
  expect(readdirSync(folder)).toEqual(['big.csv']);
});
