// The decoder process: the only place where sharp is loaded.
import { messageOf, WinnowError } from '../../frame/errors.ts';
import type { Reply, Request, TaskName } from './protocol.ts';
import { tasks } from './tasks.ts';

function explain(error: unknown): { code: string; message: string } {
  if (error instanceof WinnowError) return { code: error.code, message: error.message };
  const cause = messageOf(error)
    .split('\n')[0]
    .replace(/[:.\s]+$/, '');
  const message = `The picture is cut short or damaged (${cause}). Copy or save it again.`;
  return { code: 'bad-file', message };
}

async function answer<Name extends TaskName>(request: Request<Name>): Promise<Reply> {
  const { id, task, bytes, options } = request;
  try {
    return { id, result: await tasks[task](bytes, options) };
  } catch (error) {
    return { id, fault: explain(error) };
  }
}

process.on('message', (request: Request) => {
  void answer(request).then((reply) => process.send?.(reply));
});
// An ordinary exit would wait for a decoding thread that hangs.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.send?.('ready' satisfies Reply);
