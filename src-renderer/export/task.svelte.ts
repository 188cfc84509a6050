import { isCancelled, messageOf } from '../app/errors.ts';

/** Work that a button starts, with its latest result or fault. */
export class Task<Result> {
  result = $state.raw<Result | null>(null);
  fault = $state('');
  busy = $state(false);
  #latest = 0;

  async run(work: () => Promise<Result>): Promise<void> {
    this.clear();
    const number = this.#latest;
    this.busy = true;
    try {
      const result = await work();
      if (number === this.#latest) this.result = result;
    } catch (error) {
      if (number === this.#latest && !isCancelled(error)) this.fault = messageOf(error);
    }
    if (number === this.#latest) this.busy = false;
  }

  /** For when the question changes: an answer that is still to come would be to the old one. */
  clear(): void {
    this.#latest++;
    [this.result, this.fault, this.busy] = [null, '', false];
  }
}
