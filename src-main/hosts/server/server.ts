import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { WinnowError } from '../../frame/errors.ts';
import { createApp } from '../api/app.ts';
import { findRenderer } from '../api/renderer-files.ts';
import { Engine } from '../engine/engine.ts';
import { checkRequest } from './guard.ts';

export interface RunningServer {
  /** The window's address, with its token. */
  readonly url: string;
  close(): Promise<void>;
}

export async function startServer(options: {
  port: number;
  project: string | null;
  renderer?: string;
  newEngine?: () => Engine;
}): Promise<RunningServer> {
  const renderer = options.renderer ?? findRenderer();
  const server = createServer();
  await once(server.listen(options.port, '127.0.0.1'), 'listening').catch(() => {
    throw new WinnowError(
      'port-unavailable',
      `Port ${options.port} is in use or not allowed. Choose another, or leave out --port.`,
    );
  });
  const { port } = server.address() as AddressInfo;
  const token = randomBytes(24).toString('hex');
  const engine = options.newEngine?.() ?? new Engine();
  const app = createApp({
    engine,
    renderer,
    project: options.project,
    guard: (request) => checkRequest(request, port, token),
  });
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  server.on('request', (request, response) => void listener(request, response));
  return {
    url: `http://127.0.0.1:${port}/?token=${token}`,
    close: async () => {
      server.close().closeAllConnections();
      await engine.close();
    },
  };
}
