import { Worker } from 'node:worker_threads';
import type { Progress } from '../../commands/define.ts';
import type { Failure } from '../../commands/failure.ts';
import { CANCELLED, type FromThread, type Task, type ToThread } from './messages.ts';
import { encodeReply, type Reply } from './packet.ts';

const GRACE_MS = 3000;

export interface Watcher {
  readonly onProgress: (progress: Progress) => void;
  readonly onWarning?: (text: string) => void;
  readonly signal: AbortSignal;
}

type Waiting = { resolve: (reply: Reply) => void; watcher?: Watcher };

function stopped(cause: unknown): Failure {
  const { code, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return {
      code: 'out-of-memory',
      message: 'Winnow ran out of memory. Every finished step is saved. Try it on fewer samples.',
    };
  }
  return {
    code: 'engine-stopped',
    message: `Winnow's engine stopped${message ? ` (${message})` : ''}. Every finished step is saved. Try again.`,
  };
}

/** One worker thread with its own runner. Every task gets a reply, even if the thread dies. */
export class EngineThread {
  readonly #worker: Worker;
  readonly #waiting = new Map<number, Waiting>();
  readonly #exited: Promise<void>;
  #lastId = 0;
  #alive = true;

  constructor(script = new URL('./worker.ts', import.meta.url)) {
    let cause: unknown;
    this.#worker = new Worker(script, { execArgv: [] });
    this.#worker.on('message', (message: FromThread) => this.#receive(message));
    this.#worker.on('error', (error) => (cause = error));
    this.#exited = new Promise((exited) =>
      this.#worker.once('exit', () => {
        this.#alive = false;
        for (const { resolve, watcher } of this.#waiting.values())
          resolve(encodeReply({ error: watcher?.signal.aborted ? CANCELLED : stopped(cause) }));
        exited();
      }),
    );
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** A task that does not heed its signal in time ends the whole thread. */
  run(task: Task, watcher?: Watcher): Promise<Reply> {
    const id = ++this.#lastId;
    const { promise, resolve } = Promise.withResolvers<Reply>();
    const cancelled = watcher && new Int32Array(new SharedArrayBuffer(4));
    this.#waiting.set(id, { resolve, watcher });
    this.#worker.postMessage({ id, task, cancelled } satisfies ToThread);
    watcher?.signal.addEventListener('abort', () => {
      if (cancelled) Atomics.store(cancelled, 0, 1);
      this.#stopUnless(promise);
    });
    return promise;
  }

  #receive(message: FromThread): void {
    const waiting = this.#waiting.get(message.id);
    if ('progress' in message) return waiting?.watcher?.onProgress(message.progress);
    if ('warning' in message) return waiting?.watcher?.onWarning?.(message.warning);
    this.#waiting.delete(message.id);
    waiting?.resolve(message.reply);
  }

  #stopUnless(done: Promise<unknown>): void {
    const timer = setTimeout(() => void this.#worker.terminate(), GRACE_MS);
    void done.then(() => clearTimeout(timer));
  }

  close(): Promise<void> {
    this.#alive = false;
    this.#worker.postMessage('close' satisfies ToThread);
    this.#stopUnless(this.#exited);
    return this.#exited;
  }
}
