import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Runner } from '../../commands/run.ts';
import { DATABASE_FILE } from '../../store/database.ts';

const KEPT_OPEN = 2;

type Entry = { users: number; identity: string | null };

function identityOf(folder: string): string | null {
  try {
    const { dev, ino } = statSync(join(folder, DATABASE_FILE), { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return null;
  }
}

/**
 * Keeps a long-lived runner honest: it lets go of the projects used longest ago, and of one whose
 * folder was removed or replaced, where a write would otherwise go to a file that has no name.
 */
export class OpenProjects {
  readonly #runner: Runner;
  readonly #entries = new Map<string, Entry>();

  constructor(runner: Runner) {
    this.#runner = runner;
  }

  async use<Result>(project: string | null, work: () => Promise<Result>): Promise<Result> {
    if (project === null) return work();
    const folder = resolve(project);
    const entry = this.#entries.get(folder) ?? { users: 0, identity: null };
    if (entry.users === 0) {
      const identity = identityOf(folder);
      if (identity !== entry.identity) this.#runner.closeProject(folder);
      entry.identity = identity;
    }
    this.#entries.delete(folder);
    this.#entries.set(folder, entry);
    entry.users++;
    try {
      return await work();
    } finally {
      entry.users--;
      this.#closeOldest();
    }
  }

  #closeOldest(): void {
    for (const [folder, { users }] of [...this.#entries].slice(0, -KEPT_OPEN)) {
      if (users > 0) continue;
      this.#runner.closeProject(folder);
      this.#entries.delete(folder);
    }
  }
}
