// `node scripts/python.ts MODULE …` runs a Python tool in .venv, which it makes and fills if need be.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const REQUIREMENTS = 'test/interop/requirements.txt';
const STAMP = '.venv/requirements.txt';
const isWindows = process.platform === 'win32';
const python = join('.venv', isWindows ? 'Scripts/python.exe' : 'bin/python');

function run(program: string, ...args: string[]): void {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit' });
  if (error) console.error(`${program} could not be run. These checks need Python 3.10 or later.`);
  if (status !== 0) process.exit(status ?? 1);
}

const wanted = readFileSync(REQUIREMENTS, 'utf8');
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
  console.error('Installing Python packages into .venv…');
  run(isWindows ? 'python' : 'python3', '-m', 'venv', '.venv');
  // Compiling every module of every package would take longer than all the tests.
  const quick = ['--quiet', '--disable-pip-version-check', '--no-compile'];
  run(python, '-m', 'pip', 'install', ...quick, '-r', REQUIREMENTS);
  writeFileSync(STAMP, wanted);
}
if (process.argv.length > 2) run(python, '-m', ...process.argv.slice(2));
