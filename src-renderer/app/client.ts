import { call, startJob } from '../api/index.ts';
import type { CommandInput, CommandName, CommandOutput, Progress } from '../api/index.ts';

export type CallOptions = { signal?: AbortSignal; onProgress?: (progress: Progress) => void };

/** Calls commands. Only jobs report progress and can be cancelled; the rest share a warm thread. */
export class Client {
  readonly #jobs: ReadonlySet<string>;

  constructor(jobs: readonly string[]) {
    this.#jobs = new Set(jobs);
  }

  isJob(name: CommandName): boolean {
    return this.#jobs.has(name);
  }

  call<Name extends CommandName>(
    name: Name,
    folder: string | null,
    input: CommandInput<Name>,
    { signal, onProgress }: CallOptions = {},
  ): Promise<CommandOutput<Name>> {
    if (!this.isJob(name)) return call(name, folder, input);
    const { result, cancel } = startJob(name, folder, input, onProgress);
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    return result.finally(() => signal?.removeEventListener('abort', cancel));
  }
}
