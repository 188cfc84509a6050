import type { Progress } from '../api/index.ts';

const SETTLING_MS = 1000;

/** Judges the seconds left in a job's present phase from its pace so far. */
export class TimeLeft {
  #start: { phase: string; done: number; time: number } | null = null;
  #done = 0;

  /** Null until there is enough to go on. */
  estimate({ phase, done, total }: Progress, now: number): number | null {
    if (this.#start?.phase !== phase || done < this.#done) this.#start = { phase, done, time: now };
    this.#done = done;
    const [elapsed, gained] = [now - this.#start.time, done - this.#start.done];
    if (total === null || elapsed < SETTLING_MS || gained <= 0) return null;
    return (Math.max(0, total - done) * elapsed) / gained / 1000;
  }
}
