// The real decoder process, but for pictures that ask it to die or to stop answering.
import type { Request } from '../../src-main/formats/decoder/protocol.ts';

process.on('message', ({ bytes }: Request) => {
  const order = Buffer.from(bytes).toString();
  if (order === 'crash') process.kill(process.pid, 'SIGKILL');
  if (order === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
});
await import('../../src-main/formats/decoder/child.ts');
