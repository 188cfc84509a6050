// Opens the desktop app, or serves the same window to the browser and says why.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const ELECTRON = 'node_modules/electron';
const DOWNLOAD_LIMIT_MS = 600_000;
const START_UP_MS = 15_000;

const args = process.argv.slice(2);
const electronArgs = args.filter((arg) => !arg.startsWith('-'));

/** The line of a program's complaints that is likeliest to name the cause. */
function gist(text: string): string {
  const lines = text.trim().split('\n');
  return (lines.find((line) => /error|fatal/i.test(line)) ?? lines[0]).trim();
}

/** Returns why Electron cannot be used, or null once it has run and been closed. */
async function runElectron(): Promise<string | null> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'there is no display';

  console.error('Starting Electron, which is downloaded the first time…');
  const download = spawnSync(process.execPath, [join(ELECTRON, 'install.js')], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  if (download.status !== 0)
    return `it could not be downloaded (${gist(download.stderr) || 'it took too long'})`;

  const program = join(ELECTRON, 'dist', readFileSync(join(ELECTRON, 'path.txt'), 'utf8'));
  const started = performance.now();
  const child = spawn(program, ['.', ...electronArgs], {
    stdio: ['ignore', 'inherit', 'pipe'],
    // Terminals inside editors that are built on Electron set this.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  const [status] = await once(child, 'close').catch((error: Error) => {
    complaints = error.message;
    return [1];
  });
  if (status === 0) return null;
  if (performance.now() - started < START_UP_MS) return `it did not start (${gist(complaints)})`;
  console.error(complaints);
  process.exitCode = 1;
  return null;
}

const reason = await runElectron();
if (reason) {
  console.error(`Electron cannot be used: ${reason}.\nThe same app opens in your browser instead.`);
  process.argv.splice(2, 0, 'serve');
  await import(new URL('../bin/winnow.cjs', import.meta.url).href);
}
