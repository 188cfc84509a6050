// Playwright has the browser keep every response, which would count as the page's memory.
// So this speaks the DevTools protocol itself.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromiumOptions } from '../scripts/chromium.ts';

export const SCREENS = 200;

type Send = <T>(method: string, params?: object, sessionId?: string) => Promise<T>;

async function connect(address: string): Promise<Send> {
  const socket = new WebSocket(address);
  await once(socket, 'open');
  const waiting = new Map<number, PromiseWithResolvers<unknown>>();
  socket.onmessage = ({ data }) => {
    const { id, result, error = result?.exceptionDetails } = JSON.parse(data as string);
    if (error) waiting.get(id)?.reject(new Error(JSON.stringify(error)));
    else waiting.get(id)?.resolve(result);
  };
  return <T>(method: string, params = {}, sessionId?: string) => {
    const [id, reply] = [waiting.size, Promise.withResolvers<unknown>()];
    waiting.set(id, reply);
    socket.send(JSON.stringify({ id, method, params, sessionId }));
    return reply.promise as Promise<T>;
  };
}

/** Runs in the page: scrolls a screen at a time, and waits for every tile's picture. */
async function scrollFar(screens: number): Promise<void> {
  const isDrawn = (): boolean => {
    const tiles = [...document.querySelectorAll('[role=gridcell]')];
    return tiles.length > 0 && tiles.every((tile) => tile.querySelector('canvas, img'));
  };
  const first = (): string | undefined => document.querySelector('[role=gridcell]')?.id;
  const until = async (test: () => boolean): Promise<void> => {
    for (const end = performance.now() + 30_000; !test(); await new Promise(requestAnimationFrame))
      if (performance.now() > end) throw new Error('The grid did not move on.');
  };
  await until(isDrawn);
  for (let screen = 0; screen < screens; screen++) {
    const before = first();
    const wheel = new WheelEvent('wheel', { deltaY: 800, cancelable: true });
    const grid = document.querySelector('[role=grid]');
    if (grid?.dispatchEvent(wheel)) grid.scrollTop += wheel.deltaY;
    await until(() => first() !== before && isDrawn());
  }
}

/** The renderer's private memory in MB after each of `stretches` long scrolls. Linux only. */
export async function memoryWhileScrolling(
  url: string,
  profile: string,
  stretches: number,
): Promise<number[]> {
  const { executablePath = '', args = [], env } = chromiumOptions();
  const flags = ['--headless', '--no-sandbox', '--remote-debugging-port=0', ...args];
  const browser = spawn(executablePath, [...flags, `--user-data-dir=${profile}`], { env });
  const closed = once(browser, 'exit');
  try {
    let address: string | undefined;
    for await (const line of createInterface(browser.stderr))
      if ((address = /ws:\S+/.exec(line)?.[0])) break;
    browser.stderr.resume();
    const send = await connect(address ?? '');
    const window = { url, newWindow: true, width: 1440, height: 900 };
    const target = await send<object>('Target.createTarget', window);
    const attach = { ...target, flatten: true };
    const { sessionId } = await send<{ sessionId: string }>('Target.attachToTarget', attach);
    await sleep(2000);
    const megabytes: number[] = [];
    while (megabytes.length < stretches) {
      const expression = `(${scrollFar.toString()})(${SCREENS})`;
      await send('Runtime.evaluate', { expression, awaitPromise: true }, sessionId);
      await send('HeapProfiler.collectGarbage', {}, sessionId);
      await sleep(1000);
      type Processes = { processInfo: { type: string; id: number }[] };
      const sizes = (await send<Processes>('SystemInfo.getProcessInfo')).processInfo
        .filter(({ type }) => type === 'renderer')
        .map(({ id }) => /RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]);
      megabytes.push(Math.max(...sizes.map(Number)) / 1000);
    }
    return megabytes;
  } finally {
    browser.kill();
    await closed;
  }
}
