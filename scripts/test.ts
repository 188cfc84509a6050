// The unit tests, then the browser tests. Both run even if the first fail.
import { spawnSync } from 'node:child_process';
import { ensureChromium } from './chromium.ts';

const run = (...args: string[]): boolean =>
  spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;

await ensureChromium();
const passed = [
  run('node_modules/vitest/vitest.mjs', 'run'),
  run('node_modules/@playwright/test/cli.js', 'test'),
];
process.exitCode = passed.every(Boolean) ? 0 : 1;
