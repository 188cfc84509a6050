import { spawn, type ChildProcessWithoutNullStreams, type SpawnOptions } from 'node:child_process';
import { resolve } from 'node:path';
import { runCli } from '../../src-main/hosts/cli/run.ts';

const CLI_SOURCE = resolve(import.meta.dirname, '../../src-main/hosts/cli/main.ts');

export type Finished = { status: number | null; stdout: string; stderr: string };

/** Runs a command line inside this process, which is quick. */
export async function winnow(...args: string[]): Promise<Finished> {
  const texts = { stdout: '', stderr: '' };
  const into = (name: keyof typeof texts) => ({
    columns: null,
    write: (text: string) => void (texts[name] += text),
  });
  const status = await runCli(args, { out: into('stdout'), err: into('stderr') }, false);
  return { status, ...texts };
}

/** What the command line prints with --json, whatever its exit status. */
export async function winnowJson(...args: string[]): Promise<unknown> {
  return JSON.parse((await winnow('--json', ...args)).stdout);
}

/** Starts the command line as a process of its own, for signals, pipes and races. */
export function spawnWinnow(args: string[], options: Pick<SpawnOptions, 'cwd' | 'env'> = {}) {
  const child = spawn(process.execPath, [CLI_SOURCE, ...args], options);
  return { child, finished: finish(child) };
}

function finish(child: ChildProcessWithoutNullStreams): Promise<Finished> {
  const texts = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text: string) => (texts[name] += text));
  return new Promise((done) => child.on('close', (status) => done({ status, ...texts })));
}
