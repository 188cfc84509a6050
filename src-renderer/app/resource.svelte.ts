import { untrack } from 'svelte';
import type { ApiError, Progress } from '../api/index.ts';
import type { CallOptions } from './client.ts';
import { toApiError } from './errors.ts';

type Load<Value> = (input: never, options: CallOptions) => Promise<Value>;

/**
 * The answer to a question that changes. One call is under way at a time and only the newest
 * waits; the last value stays in view meanwhile. Make it while a component is being set up.
 */
export class Resource<Value> {
  value = $state.raw<Value | undefined>();
  error = $state.raw<ApiError | null>(null);
  loading = $state(false);
  progress = $state.raw<Progress | null>(null);

  readonly #load: Load<Value>;
  /** The input as JSON, or null when nothing is asked. */
  #question: string | null = null;
  #control: AbortController | null = null;
  #isOutdated = false;

  /** Asks again when `input` or `version` gives something new. A null input asks nothing. */
  constructor(load: Load<Value>, input: () => unknown, version: () => unknown = () => null) {
    this.#load = load;
    const question = $derived(JSON.stringify(input() ?? null));
    const stamp = $derived(version());
    $effect(() => {
      void stamp;
      this.#question = question === 'null' ? null : question;
      untrack(() => this.reload());
    });
    $effect(() => () => {
      this.#question = null;
      this.cancel();
    });
  }

  reload(): void {
    this.#isOutdated = true;
    this.error = null;
    if (this.#question === null) this.value = undefined;
    if (this.#control) this.cancel();
    else void this.#run();
  }

  cancel(): void {
    this.#control?.abort();
  }

  async #run(): Promise<void> {
    while (this.#isOutdated && this.#question !== null) {
      this.#isOutdated = false;
      this.loading = true;
      this.#control = new AbortController();
      try {
        const value = await this.#load(JSON.parse(this.#question) as never, {
          signal: this.#control.signal,
          onProgress: (progress) => (this.progress = progress),
        });
        if (this.#question !== null) this.value = value;
      } catch (error) {
        if (!this.#isOutdated) this.error = toApiError(error);
      }
      this.progress = null;
    }
    this.#control = null;
    this.loading = false;
  }
}
