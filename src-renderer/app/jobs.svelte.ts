import { untrack } from 'svelte';
import type { Progress } from '../api/index.ts';
import type { CallOptions } from './client.ts';
import { TimeLeft } from './time-left.ts';

class Job {
  readonly title: string;
  progress = $state.raw<Progress | null>(null);
  secondsLeft = $state<number | null>(null);
  cancelling = $state(false);

  readonly #control = new AbortController();
  readonly #timeLeft = new TimeLeft();

  constructor(title: string) {
    this.title = title;
  }

  get options(): CallOptions {
    return {
      signal: this.#control.signal,
      onProgress: (progress) => {
        this.progress = progress;
        this.secondsLeft = this.#timeLeft.estimate(progress, performance.now());
      },
    };
  }

  cancel(): void {
    this.cancelling = true;
    this.#control.abort();
  }
}

/** Long work, which the tray shows while the curator goes on with something else. */
export class Jobs {
  running = $state.raw<readonly Job[]>([]);

  async run<Output>(
    title: string,
    work: (options: CallOptions) => Promise<Output>,
  ): Promise<Output> {
    const job = new Job(title);
    this.running = [...untrack(() => this.running), job];
    try {
      return await work(job.options);
    } finally {
      this.running = this.running.filter((other) => other !== job);
    }
  }
}
