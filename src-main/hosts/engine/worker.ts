import { parentPort, type MessagePort } from 'node:worker_threads';
import type { HostContext } from '../../commands/define.ts';
import { toFailure } from '../../commands/failure.ts';
import { Runner } from '../../commands/run.ts';
import { WinnowError } from '../../frame/errors.ts';
import { CANCELLED, type FromThread, type Task, type ToThread } from './messages.ts';
import { OpenProjects } from './open-projects.ts';
import { encodeReply, type Reply } from './packet.ts';

const PROGRESS_EVERY_MS = 80;

const port = parentPort as MessagePort;
const runner = new Runner();
const projects = new OpenProjects(runner);

function hostFor(id: number, cancelled?: Int32Array): HostContext {
  let [lastPhase, lastTime] = ['', 0];
  return {
    progress: (phase, done, total) => {
      if (!cancelled) return;
      if (Atomics.load(cancelled, 0)) throw new WinnowError(CANCELLED.code, CANCELLED.message);
      const now = performance.now();
      if (phase === lastPhase && done !== total && now - lastTime < PROGRESS_EVERY_MS) return;
      [lastPhase, lastTime] = [phase, now];
      port.postMessage({ id, progress: { phase, done, total } } satisfies FromThread);
    },
    warn: (warning) => port.postMessage({ id, warning } satisfies FromThread),
  };
}

async function perform(task: Task, host: HostContext): Promise<unknown> {
  if (task.kind === 'revision') return runner.open(task.project).head.revision;
  return (await runner.runUnchecked(task.name, task.project, task.input, host)) ?? null;
}

async function answer(task: Task, host: HostContext): Promise<Reply> {
  try {
    return encodeReply({ output: await projects.use(task.project, () => perform(task, host)) });
  } catch (error) {
    return encodeReply({ error: toFailure(error) });
  }
}

port.on('message', (message: ToThread) => {
  if (message === 'close') {
    runner.close();
    process.exit();
  }
  const { id, task, cancelled } = message;
  void answer(task, hostFor(id, cancelled)).then((reply) =>
    port.postMessage({ id, reply } satisfies FromThread, [reply.bytes.buffer]),
  );
});
