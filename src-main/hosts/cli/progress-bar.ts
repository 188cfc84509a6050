import type { Progress } from '../../commands/define.ts';
import { formatCount, printable } from '../../commands/words.ts';
import type { Stream } from './terminal.ts';

const BAR_CELLS = 20;
const ESTIMATE_AFTER_MS = 700;
const ERASE_LINE = '\r\x1b[K';

/** A terminal is redrawn often; a log gets a line now and then. */
const PACE = { terminal: { first: 250, then: 80 }, log: { first: 3000, then: 10_000 } };

function duration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 90) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Shows a job's progress and its time left, once the job has proved slow. */
export class ProgressBar {
  readonly #stream: Stream;
  readonly #now: () => number;
  readonly #pace: { first: number; then: number };
  #start: { phase: string; done: number; time: number } | null = null;
  #due: number;
  #drawn = false;

  constructor(stream: Stream, now = (): number => performance.now()) {
    this.#stream = stream;
    this.#now = now;
    this.#pace = stream.columns === null ? PACE.log : PACE.terminal;
    this.#due = now() + this.#pace.first;
  }

  update({ phase, done, total }: Progress): void {
    const time = this.#now();
    const isNew = this.#start?.phase !== phase || done < this.#start.done;
    if (isNew || !this.#start) this.#start = { phase, done, time };
    if (time < this.#due && !(isNew && this.#drawn)) return;
    this.#due = time + this.#pace.then;
    const { columns } = this.#stream;
    const parts = [printable(phase)];
    if (total) {
      const share = Math.min(1, done / total);
      const [spent, gained] = [time - this.#start.time, done - this.#start.done];
      if (columns) parts.push('█'.repeat(share * BAR_CELLS).padEnd(BAR_CELLS, '░'));
      parts.push(`${Math.floor(share * 100)}%`);
      if (spent >= ESTIMATE_AFTER_MS && gained > 0 && done < total)
        parts.push(`${duration((spent / gained) * (total - done))} left`);
    } else if (done > 0) parts.push(formatCount(done));
    this.#draw(parts.join('  '), columns);
  }

  #draw(line: string, columns: number | null): void {
    this.#drawn = columns !== null;
    // A line that wrapped could not be erased. Its end, with the time left, matters most.
    this.#stream.write(columns === null ? `${line}\n` : ERASE_LINE + line.slice(1 - columns));
  }

  clear(): void {
    if (this.#drawn) this.#stream.write(ERASE_LINE);
    this.#drawn = false;
  }
}
