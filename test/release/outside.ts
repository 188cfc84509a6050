import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { chromium } from '@playwright/test';
import { expect, onTestFinished } from 'vitest';
import { chromiumOptions } from '../../scripts/chromium.ts';

export const CHECKOUT = resolve(import.meta.dirname, '../..');

/** A user's environment: the system's Node first on the path, and nothing that npm scripts add. */
function userEnvironment(folder: string): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|cafile)$)|WINNOW_|NODE(_ENV)?$)/.test(name),
  );
  const path = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((at) => !at.includes('node_modules'));
  return {
    ...Object.fromEntries(kept),
    PATH: path.join(delimiter),
    WINNOW_CONFIG_DIR: folder,
    npm_config_prefer_offline: 'true',
  };
}

export async function run(cwd: string, ...[program, ...args]: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd, env: userEnvironment(cwd) })).stdout;
}

/** Curates the example from start to end, which takes the engine's threads and the decoder. */
export async function doTheJob(cwd: string, launcher: string[]): Promise<void> {
  const winnow = async (...args: string[]) =>
    JSON.parse(await run(cwd, ...launcher, ...args, '--json'));
  await winnow('example', 'p.winnow');
  const { count } = await winnow('count', 'p.winnow');
  expect(count).toBeGreaterThan(1000);
  expect(await winnow('tag', 'p.winnow', 'seen', '--rows', '0,1')).toMatchObject({ changed: 2 });
  const { parts } = await winnow('split', 'p.winnow', 'part', '--ratios', 'train=70,test=30');
  expect(parts.train + parts.test).toBe(count);

  const as = ['--split', 'part', '--format', 'npy', '--resize', '16', '--channels', '3'];
  expect((await winnow('export', 'p.winnow', 'out', ...as)).parts).toEqual(parts);
  const header = readFileSync(join(cwd, 'out/train/x.npy')).toString('latin1', 0, 128);
  expect(header).toContain(`(${parts.train}, 16, 16, 3)`);
  expect(await winnow('verify', 'out')).toMatchObject({ ok: true });

  await winnow('export', 'p.winnow', 'few', '--format', 'folders', '--rows', '0,1,2');
  expect(await winnow('import', 'q.winnow', 'few')).toMatchObject({ added: 3, problems: [] });
  await expect(winnow('count', 'absent.winnow')).rejects.toMatchObject({ code: 1 });
}

/** Serves the project that `doTheJob` made, looks at it in Chromium, and stops with Ctrl-C. */
export async function showTheWindow(cwd: string, [program, ...args]: string[]): Promise<void> {
  const options = { cwd, env: userEnvironment(cwd) };
  const server = spawn(program, [...args, 'serve', 'p.winnow', '--no-open'], options);
  onTestFinished(() => void server.kill());
  const [url] = await once(createInterface(server.stdout), 'line');
  const browser = await chromium.launch(chromiumOptions());
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const thumbnails = page.waitForResponse(/browse-thumbnails$/, { timeout: 120_000 });
  await page.goto(url);
  expect((await thumbnails).status()).toBe(200);
  expect(await page.getByRole('navigation').getByRole('button', { name: 'Splits' }).count()).toBe(
    1,
  );
  server.kill('SIGINT');
  expect(await once(server, 'exit')).toEqual([0, null]);
}
