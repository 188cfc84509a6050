import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { Bench, execute, type Case, type Figure } from './harness.ts';

const HERE = import.meta.dirname;

/** A Python with the newest release of each peer, unless WINNOW_BENCH_PYTHON names one. */
function preparePython(): string {
  if (process.env.WINNOW_BENCH_PYTHON) return process.env.WINNOW_BENCH_PYTHON;
  const venv = resolve(HERE, '../.venv-bench');
  const python = join(venv, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  console.error('Installing the peers…');
  if (!existsSync(python))
    execute(process.platform === 'win32' ? 'python' : 'python3', ['-m', 'venv', venv]);
  execute(python, ['-m', 'pip', 'install', '--upgrade', '-r', join(HERE, 'requirements.txt')]);
  return python;
}

const round = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en-US');

function tableRow({ work, winnow, unit = 'ms', peer, target }: Figure): string {
  const limit = target && ('ratio' in target ? target.ratio * (peer?.value ?? NaN) : target.value);
  const wanted =
    target && ('ratio' in target ? `≤ ${round(target.ratio)}` : `≤ ${round(target.value)} ${unit}`);
  const cells = [
    work,
    `${round(winnow)} ${unit}`,
    peer ? `${peer.name}: ${round(peer.value)} ${unit}` : '',
    peer ? round(winnow / peer.value) : '',
    limit === undefined ? '' : `${wanted}, ${winnow <= limit ? 'met' : '**missed**'}`,
  ];
  return `| ${cells.join(' | ')} |`;
}

const { values, positionals } = parseArgs({
  options: { all: { type: 'boolean' } },
  allowPositionals: true,
});
const known = readdirSync(join(HERE, 'cases')).map((file) => file.replace(/\.ts$/, ''));
const unknown = positionals.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no case "${unknown[0]}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

const python = preparePython();
const scratch = mkdtempSync(join(tmpdir(), 'winnow-bench-'));
const versions = new Bench(scratch, python).peer<string[]>('versions');
console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`);
console.log(`Node ${process.versions.node}, ${versions.join(', ')}\n`);
console.log('| Work | Winnow | Against | Ratio | Target |\n| --- | --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : known) {
  const url = pathToFileURL(join(HERE, 'cases', `${name}.ts`)).href;
  const { default: benchCase } = (await import(url)) as { default: Case };
  if (benchCase.long && !values.all && positionals.length === 0) continue;
  try {
    for (const figure of await benchCase.run(new Bench(join(scratch, name), python)))
      console.log(tableRow(figure));
  } catch (error) {
    console.error(`The case "${name}" failed.`, error);
    process.exitCode = 1;
  }
  rmSync(join(scratch, name), { recursive: true, force: true });
}
rmSync(scratch, { recursive: true, force: true });
