import type { Progress } from '../../commands/define.ts';
import type { Task } from './messages.ts';
import type { Reply } from './packet.ts';
import { EngineThread } from './thread.ts';

const SPARE_LIFE_MS = 60_000;

type Job = { id: string; reply: Promise<Reply> };

/**
 * Runs commands off the main thread. Short ones share a thread that keeps its columns loaded;
 * each job has a thread to itself. A thread that dies is replaced at the next call.
 */
export class Engine {
  readonly #newThread: () => EngineThread;
  readonly #jobs = new Map<string, { control: AbortController; reply: Promise<Reply> }>();
  #shared: EngineThread;
  /** The last job's thread, kept a while so that the next job starts warm. */
  #spare: { thread: EngineThread; timer: NodeJS.Timeout } | null = null;

  constructor(newThread = (): EngineThread => new EngineThread()) {
    this.#newThread = newThread;
    this.#shared = newThread();
  }

  get runningJobs(): number {
    return this.#jobs.size;
  }

  call(task: Task): Promise<Reply> {
    if (!this.#shared.alive) this.#shared = this.#newThread();
    return this.#shared.run(task);
  }

  start(task: Task, onProgress: (progress: Progress) => void = () => undefined): Job {
    const [id, control] = [crypto.randomUUID(), new AbortController()];
    const spare = this.#takeSpare();
    const thread = spare?.alive ? spare : this.#newThread();
    const reply = thread.run(task, { onProgress, signal: control.signal }).finally(() => {
      this.#jobs.delete(id);
      this.#keepSpare(thread);
    });
    this.#jobs.set(id, { control, reply });
    return { id, reply };
  }

  /** False if the job has already ended. */
  cancel(id: string): boolean {
    this.#jobs.get(id)?.control.abort();
    return this.#jobs.has(id);
  }

  #takeSpare(): EngineThread | undefined {
    const spare = this.#spare;
    this.#spare = null;
    clearTimeout(spare?.timer);
    return spare?.thread;
  }

  #keepSpare(thread: EngineThread): void {
    const release = (): void => void this.#takeSpare()?.close();
    release();
    this.#spare = { thread, timer: setTimeout(release, SPARE_LIFE_MS) };
  }

  /** Cancels the jobs, and closes every project. */
  async close(): Promise<void> {
    const jobs = [...this.#jobs.values()];
    for (const { control } of jobs) control.abort();
    await Promise.all(jobs.map(({ reply }) => reply));
    await Promise.all([this.#shared.close(), this.#takeSpare()?.close()]);
  }
}
