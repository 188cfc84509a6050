import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Engine } from '../../src-main/hosts/engine/engine.ts';
import { encodeReply } from '../../src-main/hosts/engine/packet.ts';
import { EngineThread } from '../../src-main/hosts/engine/thread.ts';
import { startServer } from '../../src-main/hosts/server/server.ts';
import { winnow } from '../support/cli.ts';
import { makeScratch } from '../support/data.ts';
import { frameOf, scratch, testProject } from '../support/project.ts';

const site = makeScratch();
const renderer = join(site.folder, 'renderer');
mkdirSync(renderer);
writeFileSync(join(renderer, 'index.html'), '<title>Winnow</title>');
writeFileSync(join(site.folder, 'outside.txt'), 'not served');

const script = new URL('./faulty-worker.ts', import.meta.url);
const newEngine = () => new Engine(() => new EngineThread(script));
const server = await startServer({ port: 0, project: '/first.winnow', renderer, newEngine });
const address = new URL(server.url);
afterAll(() => server.close().finally(site.remove));

// The renderer's own client, given the three things that it takes from a page.
const { fetch: realFetch } = globalThis;
const stored = new Map<string, string>();
vi.stubGlobal('location', address);
vi.stubGlobal('sessionStorage', {
  setItem: stored.set.bind(stored),
  getItem: stored.get.bind(stored),
});
vi.stubGlobal('fetch', (path: string, init: RequestInit) =>
  realFetch(new URL(path, address), init),
);
const { call, session, startJob, watchProject } = await import('../../src-renderer/api/index.ts');
const { unpack } = await import('../../src-renderer/api/transport.ts');

const birds = () => testProject(frameOf({ id: ['a', 'b', 'c'], label: ['tit', 'tit', 'jay'] }));
const patiently = { timeout: 60_000 };

function statusOf(path: string, headers: Record<string, string> = {}, method = 'GET') {
  return new Promise((resolve, reject) =>
    request({ host: address.hostname, port: address.port, path, method, headers }, (reply) =>
      resolve(reply.resume().statusCode),
    )
      .on('error', reject)
      .end(),
  );
}

describe('the loopback server', () => {
  test('serves the page with a strict policy, and nothing beside it', async () => {
    const page = await realFetch(server.url);
    expect(address.hostname).toBe('127.0.0.1');
    expect(await page.text()).toContain('Winnow');
    expect(page.headers.get('Content-Type')).toContain('text/html');
    expect(page.headers.get('Content-Security-Policy')).toContain("script-src 'self';");
    for (const path of ['/../outside.txt', '/..%2foutside.txt', '/assets/..%5c..%5coutside.txt'])
      expect(await statusOf(path + address.search)).toBe(404);
  });

  test('needs its token for all under /api/', async () => {
    for (const path of [
      '/api/',
      '/api/session',
      '/api/none',
      '/%61pi/session',
      '/api/session?token=x',
    ])
      expect(await statusOf(path)).toBe(401);
    expect(await statusOf('/api/commands/count', {}, 'POST')).toBe(401);
    expect(await statusOf(`/api/session${address.search}`)).toBe(200);
  });

  test.each<Record<string, string>>([
    { Host: 'example.test' },
    { Host: '127.0.0.1:1' },
    { Origin: 'http://example.test' },
    { Origin: 'http://127.0.0.1:1' },
    { Origin: 'null' },
  ])('refuses %j on any path', async (headers) => {
    for (const path of ['/', '/api/session', '/none'])
      expect(await statusOf(path + address.search, headers)).toBe(403);
  });

  test('explains a bad body and a port in use', async () => {
    expect(await statusOf(`/api/commands/count${address.search}`, {}, 'POST')).toBe(400);
    const second = startServer({ port: Number(address.port), project: null, renderer });
    await expect(second).rejects.toThrow('is in use');
  });
});

describe('the client', () => {
  test('calls commands, and throws their refusals', async () => {
    const { folder } = birds();
    expect((await session()).project).toBe('/first.winnow');
    expect(await call('count', folder, { where: "label == 'tit'" })).toMatchObject({ count: 2 });
    const refused = call('count', folder, { by: ['lable'] });
    await expect(refused).rejects.toMatchObject({ name: 'ApiError', code: 'unknown-column' });
  });

  test('gets typed arrays back from anywhere in an output', () => {
    const output = {
      tiles: [{ pixels: Buffer.from([9, 10, 11]).subarray(1) }, null, new Float64Array([NaN, 1.5])],
      ['__proto__']: new BigInt64Array([-1n]),
      empty: new Uint32Array(),
      text: 'two\nlines',
    };
    const copy = unpack(encodeReply({ output }).bytes) as typeof output;
    expect(Object.entries(copy)).toEqual(Object.entries(structuredClone(output)));
    expect(unpack(encodeReply({ output: Uint8Array.of(1) }).bytes)).toEqual(Uint8Array.of(1));
  });

  test('hears of a change made from the command line', async () => {
    const { folder } = birds();
    const heard: number[] = [];
    onTestFinished(watchProject(folder, (revision) => heard.push(revision)));
    await vi.waitUntil(() => heard.length === 1, patiently);
    await winnow('tag', folder, 'seen', '--rows', '0');
    await vi.waitUntil(() => heard.length === 2, patiently);
    expect(await call('count', folder, { where: "has_tag('seen')" })).toMatchObject({ count: 1 });
  });

  test('follows a project that was replaced under it', async () => {
    const [old, fresh] = [birds(), testProject(frameOf({ id: ['z'], label: ['owl'] }))];
    await call('count', old.folder, {});
    fresh.runner.close();
    rmSync(old.folder, { recursive: true });
    cpSync(fresh.folder, old.folder, { recursive: true });
    expect(await call('count', old.folder, {})).toMatchObject({ count: 1 });
  });
});

describe('jobs', () => {
  function importOf(rows: number) {
    const folder = scratch();
    writeFileSync(join(folder, 'a.csv'), `a,b\n${'1.5,some text\n'.repeat(rows)}`);
    return { project: join(folder, 'p.winnow'), input: { sources: [join(folder, 'a.csv')] } };
  }

  test('give their result, or their refusal', async () => {
    const { project, input } = importOf(10);
    expect(await startJob('import', project, input).result).toMatchObject({ added: 10 });
    await expect(startJob('redo', project, {}).result).rejects.toThrow('nothing to redo');
    await expect(startJob('none' as 'redo', project, {}).result).rejects.toThrow('no command');
  });

  test('report progress, and leave nothing when cancelled', async () => {
    const { project, input } = importOf(5_000_000);
    const job = startJob('import', project, input, () => job.cancel());
    await expect(job.result).rejects.toMatchObject({ code: 'cancelled' });
    expect(existsSync(project)).toBe(false);
  });

  test('that hang let browsing go on, and can still be cancelled', async () => {
    const { folder } = birds();
    const job = startJob('count', folder, { fault: 'hang' } as never);
    expect(await call('count', folder, {})).toMatchObject({ count: 3 });
    job.cancel();
    await expect(job.result).rejects.toMatchObject({ code: 'cancelled' });
  });
});

test('when the engine dies, the waiting call fails and the project opens again', async () => {
  const { folder } = birds();
  await call('tag', folder, { name: 'kept', rows: [1] });
  await expect(call('count', folder, { fault: 'crash' } as never)).rejects.toMatchObject({
    code: 'engine-stopped',
    message: expect.stringContaining('planted fault'),
  });
  expect(await call('count', folder, { where: "has_tag('kept')" })).toMatchObject({ count: 1 });
});
