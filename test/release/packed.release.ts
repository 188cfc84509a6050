// Lays out the Linux app around an empty file in Electron's place. That checks the list of files,
// and lets the packed Node run the packed engine and decoder. It does not run Electron.
import { execFileSync } from 'node:child_process';
import { existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { makeScratch } from '../support/data.ts';
import { CHECKOUT, doTheJob, showTheWindow } from './outside.ts';

const { folder, remove } = makeScratch();
afterAll(remove);

let app: string;
const launcher = () => [join(app, '../node'), join(app, 'bin/winnow.cjs')];

beforeAll(() => {
  const empty = join(folder, 'no-electron');
  mkdirSync(join(empty, 'resources'), { recursive: true });
  writeFileSync(join(empty, 'electron'), '');
  const settings = [`-c.electronDist=${empty}`, `-c.directories.output=${folder}`];
  const builder = ['node_modules/electron-builder/cli.js', '--linux', 'dir', ...settings];
  execFileSync(process.execPath, builder, { cwd: CHECKOUT, stdio: 'inherit' });
  app = join(folder, globSync('linux*-unpacked/resources/app', { cwd: folder })[0]);
});

test('the packed app holds all that the shell loads', () => {
  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  for (const file of [
    main,
    'dist/app/preload.cjs',
    'dist/app/icon.png',
    'dist/renderer/index.html',
  ])
    expect(existsSync(join(app, file)), file).toBe(true);
});

test("the packed app holds no source, and no other system's binaries", () => {
  const binaries = globSync('**/*.node', { cwd: app });
  expect(binaries.filter((path) => /darwin|win32|musl/.test(path))).toEqual([]);
  expect(globSync('{src-*,test,node_modules/{node,zod}}', { cwd: app })).toEqual([]);
});

test('the packed engine and decoder do the job on the example', () => doTheJob(folder, launcher()));

test('the packed renderer shows the example', () => showTheWindow(folder, launcher()));
