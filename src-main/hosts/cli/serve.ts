import { resolve } from 'node:path';
import { z } from 'zod';
import { Runner } from '../../commands/run.ts';
import { onInterrupt } from './signals.ts';
import type { Declared } from './syntax.ts';
import type { Terminal } from './terminal.ts';

const input = z.object({
  project: z.string().min(1).optional().describe('the project to show first'),
  port: z.number().int().min(0).max(65_535).optional().describe('by default, any free port'),
  open: z.boolean().default(true).describe('open the address in the browser'),
});

/** A host and not an action, so it stands outside the table of commands. */
export const serveCommand: Declared = {
  summary: 'Show the window in a browser, to this computer only',
  project: 'none',
  input,
  positional: ['project'],
  examples: ['winnow serve', 'winnow serve birds.winnow --port 8600 --no-open'],
};

/** Serves until it is interrupted. */
export async function serve(given: unknown, { out, err }: Terminal, json: boolean): Promise<void> {
  const { project, port = 0, open } = input.parse(given);
  if (project !== undefined) {
    const runner = new Runner();
    runner.open(project);
    runner.close();
  }
  const { startServer } = await import('../server/server.ts');
  const server = await startServer({ port, project: project ? resolve(project) : null });
  const interrupted = Promise.withResolvers<void>();
  const stopListening = onInterrupt(interrupted.resolve);
  try {
    out.write(`${json ? JSON.stringify({ url: server.url }) : server.url}\n`);
    err.write('Winnow is at that address, for this computer only. Ctrl-C stops it.\n');
    if (open) {
      const { openBrowser } = await import('../server/open-browser.ts');
      openBrowser(server.url, () => err.write('No browser opened: paste the address into one.\n'));
    }
    await interrupted.promise;
  } finally {
    await server.close();
    stopListening();
  }
}
