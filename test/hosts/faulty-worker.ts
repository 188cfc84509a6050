// The real engine thread, with two faults that a command's input can ask for.
import { parentPort } from 'node:worker_threads';
import '../../src-main/hosts/engine/worker.ts';

parentPort?.on('message', (message) => {
  const fault = message.task?.input?.fault;
  if (fault === 'crash') throw new Error('planted fault');
  if (fault === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
});
