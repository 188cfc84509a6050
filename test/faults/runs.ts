import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Finished } from '../support/cli.ts';

/** How many rounds a seeded fault test makes. The long run sets WINNOW_FAULT_RUNS=500. */
export const FAULT_RUNS = Number(process.env.WINNOW_FAULT_RUNS ?? 10);

export type Acknowledged = Finished & { ms: number };

interface Conditions {
  /** Root may write anywhere, so for root the process starts without that power. */
  obeyPermissions?: boolean;
  /** Kills the process this long after it has acknowledged `after` commands. */
  kill?: { after: number; ms: number };
  /** No file may grow past this, which is how a full disk looks to a program. */
  fileKilobytes?: number;
}

/** Runs command lines in one other process, and gives those that it saw to their end. */
export async function runApart(
  commands: string[][],
  { kill, fileKilobytes, obeyPermissions }: Conditions = {},
) {
  const command = [
    process.execPath,
    join(import.meta.dirname, 'child.ts'),
    JSON.stringify(commands),
  ];
  const limit = fileKilobytes
    ? ['bash', '-c', `ulimit -f ${fileKilobytes}; exec "$@"`, 'bash']
    : [];
  const isRoot = process.getuid?.() === 0;
  const obey = obeyPermissions && isRoot ? ['setpriv', '--bounding-set', '-dac_override'] : [];
  const [program, ...args] = [...obey, ...limit, ...command];
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = new Promise((done) => child.on('close', done));
  const acknowledged: Acknowledged[] = [];
  for await (const line of createInterface(child.stdout)) {
    acknowledged.push(JSON.parse(line) as Acknowledged);
    if (acknowledged.length === kill?.after) setTimeout(() => child.kill('SIGKILL'), kill.ms);
  }
  await closed;
  return acknowledged;
}
