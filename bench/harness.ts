import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

const ROOT = resolve(import.meta.dirname, '..');

/** One line of the results. Times are milliseconds unless `unit` says otherwise. */
export interface Figure {
  readonly work: string;
  readonly winnow: number;
  readonly unit?: 'ms' | 'MB' | 'kB';
  /** What Winnow is set against: another tool, or itself on less data. */
  readonly peer?: { readonly name: string; readonly value: number };
  /** Winnow's figure may be at most `ratio` times the peer's, or at most `value`. */
  readonly target?: { readonly ratio: number } | { readonly value: number };
}

/** The default export of each file in cases/. It throws if the answers disagree. */
export interface Case {
  /** Takes minutes or gigabytes, so it runs only when named or with `--all`. */
  readonly long?: boolean;
  run(bench: Bench): Figure[] | Promise<Figure[]>;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work` over `runs`, and its last answer. */
export async function timed<T>(
  runs: number,
  work: (run: number) => T | Promise<T>,
): Promise<{ ms: number; answer: T }> {
  const times: number[] = [];
  const answers: T[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    answers[0] = await work(run);
    times.push(performance.now() - start);
  }
  return { ms: median(times), answer: answers[0] };
}

export function execute(program: string, args: readonly string[]): string {
  // A forced BLAS kernel would slow the peers.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('OPENBLAS_')),
  );
  const result = spawnSync(program, args, { encoding: 'utf8', env, maxBuffer: 1 << 30 });
  if (result.status === 0) return result.stdout;
  throw new Error(
    `${program} ${args.join(' ')} failed:\n${result.error?.message ?? result.stderr + result.stdout}`,
  );
}

type Measured<T> = { ms: number; megabytes: number; answer: T };

/** What a case works with: a scratch folder, the built command line and the Python peers. */
export class Bench {
  readonly folder: string;
  readonly #python: string;

  constructor(folder: string, python: string) {
    mkdirSync((this.folder = folder), { recursive: true });
    this.#python = python;
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  /** Runs the whole built command, launcher included, and gives its JSON. */
  winnow<T = unknown>(...args: string[]): T {
    return JSON.parse(
      execute(process.execPath, [join(ROOT, manifest.bin.winnow), ...args, '--json']),
    ) as T;
  }

  /** As `winnow`, with its time and its peak of memory beside mapped files. Linux only. */
  measured<T = unknown>(...args: string[]): Measured<T> {
    return this.measuredScript(join(ROOT, manifest.bin.winnow), ...args, '--json');
  }

  /** As `measured`, for any script that prints one JSON document. */
  measuredScript<T = unknown>(script: string, ...args: string[]): Measured<T> {
    const output = this.path('measured.json');
    const command = [process.execPath, script, ...args];
    const figures = this.peer<{ ms: number; megabytes: number }>('measure', output, ...command);
    return { ...figures, answer: JSON.parse(readFileSync(output, 'utf8')) as T };
  }

  /** Runs peers/NAME.py, which prints one JSON document. */
  peer<T = unknown>(name: string, ...args: string[]): T {
    return JSON.parse(
      execute(this.#python, [join(ROOT, 'bench/peers', `${name}.py`), ...args]),
    ) as T;
  }
}
