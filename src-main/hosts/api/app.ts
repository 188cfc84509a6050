import { Hono, type Context } from 'hono';
import { z } from 'zod';
import manifest from '../../../package.json' with { type: 'json' };
import { toFailure } from '../../commands/failure.ts';
import { findCommand } from '../../commands/run.ts';
import { commands } from '../../commands/table.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Engine } from '../engine/engine.ts';
import type { Task } from '../engine/messages.ts';
import { encodeReply } from '../engine/packet.ts';
import type { CallBody, JobLine, Session } from './protocol.ts';
import { refuse, respond, SECURITY_HEADERS } from './replies.ts';
import { rendererFile } from './renderer-files.ts';

export interface AppOptions {
  readonly engine: Engine;
  /** The folder of the built renderer. */
  readonly renderer: string;
  readonly project: string | null;
  /** Returns the refusal for a request that the host does not admit. */
  readonly guard: (request: Request) => Response | null;
  /** Hears of the project that the window shows, each time that the window looks at it. */
  readonly onWatch?: (project: string) => void;
}

const callBody = z.strictObject({
  project: z.string().min(1).nullable().default(null),
  input: z.unknown().default({}),
});

async function readBody({ req }: Context): Promise<CallBody> {
  const body = callBody.safeParse(await req.json().catch(() => null));
  if (body.success) return body.data;
  throw new WinnowError('usage', 'Send JSON of the form {"project": FOLDER, "input": {…}}.');
}

async function readTask(context: Context, name: string): Promise<Task> {
  findCommand(name);
  return { kind: 'command', name, ...(await readBody(context)) };
}

/** A page that goes away stops the stream, but not the job. */
function streamJob(engine: Engine, task: Task): Response {
  const encoder = new TextEncoder();
  let isRead = true;
  const body = new ReadableStream<Uint8Array>({
    start(stream) {
      const say = (line: JobLine): void => {
        if (isRead) stream.enqueue(encoder.encode(`${JSON.stringify(line)}\n`));
      };
      const { id, reply } = engine.start(task, (progress) => say({ progress }));
      say({ id });
      void reply.then(({ bytes }) => {
        if (!isRead) return;
        stream.enqueue(encoder.encode('\n'));
        stream.enqueue(bytes);
        stream.close();
      });
    },
    cancel: () => void (isRead = false),
  });
  return new Response(body, { headers: { 'Content-Type': 'application/x-ndjson' } });
}

/** The API and the renderer's files, as both Electron and `winnow serve` present them. */
export function createApp({ engine, renderer, project, guard, onWatch }: AppOptions): Hono {
  const app = new Hono();
  app.use(async (context, next) => {
    const refusal = guard(context.req.raw);
    if (refusal) context.res = refusal;
    else await next();
    for (const [name, value] of SECURITY_HEADERS) context.res.headers.set(name, value);
  });

  app.get('/api/session', () => {
    const jobs = Object.keys(commands).filter((name) => findCommand(name).job);
    const output: Session = { version: manifest.version, project, jobs };
    return respond(encodeReply({ output }));
  });
  app.post('/api/commands/:name', async (context) => {
    const name = context.req.param('name');
    const task = await readTask(context, name);
    return respond(await (findCommand(name).job ? engine.start(task).reply : engine.call(task)));
  });
  app.post('/api/jobs/:name', async (context) =>
    streamJob(engine, await readTask(context, context.req.param('name'))),
  );
  app.delete('/api/jobs/:id', ({ req }) =>
    respond(encodeReply({ output: engine.cancel(req.param('id')) })),
  );
  app.post('/api/revision', async (context) => {
    const body = await readBody(context);
    if (body.project === null) throw new WinnowError('usage', 'Name the project to watch.');
    const reply = await engine.call({ kind: 'revision', project: body.project });
    if (reply.code === null) onWatch?.(body.project);
    return respond(reply);
  });
  app.get(
    '*',
    async (context) => (await rendererFile(renderer, context.req.path)) ?? context.notFound(),
  );

  app.notFound(() => refuse(404, 'no-route', 'Nothing is served at this address.'));
  app.onError((error) => respond(encodeReply({ error: toFailure(error) })));
  return app;
}
