import { fork, type ChildProcess } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { WinnowError } from '../../frame/errors.ts';
import { badFile } from '../limits.ts';
import type { Reply, Request, TaskName, Tasks } from './protocol.ts';

const MOST_PROCESSES = 6;
const THREADS_PER_PROCESS = 4;
const REQUESTS_PER_PROCESS = 4 * THREADS_PER_PROCESS;
const IDLE_MS = 30_000;
/** How long a process with work may stay silent before it counts as hung. */
const PATIENCE_MS = 60_000;

interface Job {
  readonly request: Request;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: Error) => void;
  /** Was under way when a process died, so it now runs alone to show whether it was the cause. */
  suspect: boolean;
}

interface Decoder {
  readonly child: ChildProcess;
  readonly jobs: Map<number, Job>;
  ready: boolean;
  timer?: NodeJS.Timeout;
}

export interface PoolOptions {
  readonly script?: URL;
  readonly processes?: number;
}

/**
 * Child processes that decode pictures. They start on first use, end when idle, and never keep
 * this process alive. A picture that crashes or hangs one fails alone; the others are tried again.
 */
export class DecoderPool {
  readonly #script: URL;
  readonly #most: number;
  readonly #decoders = new Set<Decoder>();
  readonly #waiting: Job[] = [];
  #nextId = 0;

  constructor({ script, processes }: PoolOptions = {}) {
    this.#script = script ?? new URL('./child.ts', import.meta.url);
    this.#most = processes ?? Math.min(MOST_PROCESSES, availableParallelism());
  }

  run<Name extends TaskName>(
    task: Name,
    bytes: Uint8Array,
    options: Tasks[Name]['options'],
  ): Promise<Tasks[Name]['result']> {
    return new Promise<unknown>((resolve, reject) => {
      const request = { id: this.#nextId++, task, bytes, options };
      this.#waiting.push({ request, resolve, reject, suspect: false });
      this.#dispatch();
    }) as Promise<Tasks[Name]['result']>;
  }

  #dispatch(): void {
    while (this.#waiting.length > 0) {
      const [job] = this.#waiting;
      const decoder = this.#decoderFor(job);
      if (!decoder) return;
      this.#waiting.shift();
      decoder.jobs.set(job.request.id, job);
      if (decoder.jobs.size === 1) this.#watch(decoder);
      if (decoder.ready) this.#send(decoder, job);
    }
  }

  #decoderFor(job: Job): Decoder | undefined {
    const [freest] = [...this.#decoders]
      .filter(({ jobs }) => !jobs.values().next().value?.suspect)
      .sort((a, b) => a.jobs.size - b.jobs.size);
    const load = freest ? freest.jobs.size : Infinity;
    if (load < (job.suspect ? 1 : REQUESTS_PER_PROCESS)) return freest;
    return this.#decoders.size < this.#most ? this.#start() : undefined;
  }

  #send({ child }: Decoder, { request }: Job): void {
    // A failed write means that the process is gone, which its exit reports.
    child.send(request, () => undefined);
  }

  #start(): Decoder {
    const threads = String(Math.min(THREADS_PER_PROCESS, availableParallelism()));
    const child = fork(this.#script, {
      execPath: process.env.WINNOW_NODE || process.execPath,
      execArgv: [],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', UV_THREADPOOL_SIZE: threads },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const decoder: Decoder = { child, jobs: new Map(), ready: false };
    child.on('message', (reply: Reply) => this.#receive(decoder, reply));
    child.on('error', () => this.#end(decoder, 'crashed'));
    child.on('exit', () => this.#end(decoder, 'crashed'));
    // While there is work, the watching timer keeps this process alive.
    child.unref();
    child.channel?.unref();
    this.#decoders.add(decoder);
    return decoder;
  }

  #receive(decoder: Decoder, reply: Reply): void {
    if (!this.#decoders.has(decoder)) return;
    if (reply === 'ready') {
      decoder.ready = true;
      for (const job of decoder.jobs.values()) this.#send(decoder, job);
    } else {
      const job = decoder.jobs.get(reply.id);
      decoder.jobs.delete(reply.id);
      if ('fault' in reply) job?.reject(new WinnowError(reply.fault.code, reply.fault.message));
      else job?.resolve(reply.result);
    }
    this.#watch(decoder);
    this.#dispatch();
  }

  #watch(decoder: Decoder): void {
    clearTimeout(decoder.timer);
    const isBusy = decoder.jobs.size > 0;
    const wait = isBusy ? PATIENCE_MS : IDLE_MS;
    // Replies that came while this thread was busy are read before the process is judged.
    const timer = setTimeout(
      () => setImmediate(() => decoder.timer === timer && this.#end(decoder, 'hung')),
      wait,
    );
    decoder.timer = isBusy ? timer : timer.unref();
  }

  #end(decoder: Decoder, cause: 'crashed' | 'hung'): void {
    if (!this.#decoders.delete(decoder)) return;
    clearTimeout(decoder.timer);
    decoder.child.kill('SIGKILL');
    if (!decoder.ready) {
      const error = new WinnowError(
        'no-decoder',
        'The picture decoder could not start. Install Winnow again, or set WINNOW_NODE to a Node 24 program.',
      );
      for (const job of [...decoder.jobs.values(), ...this.#waiting.splice(0)]) job.reject(error);
      return;
    }
    for (const job of decoder.jobs.values()) {
      if (job.suspect) job.reject(badFile(`The decoder ${cause} on this picture. Save it again.`));
      else this.#waiting.unshift({ ...job, suspect: true });
    }
    this.#dispatch();
  }
}

export const decoders = new DecoderPool();
