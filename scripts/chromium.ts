import { execSync } from 'node:child_process';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { chromium, type LaunchOptions } from '@playwright/test';

const REGISTRY_CHROMIUM = '@sparticuz/chromium@158.0.1';
const OWN_FOLDER = resolve(import.meta.dirname, '../.cache/chromium');
const OWN_BINARY = join(OWN_FOLDER, 'chromium');

const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function installedBrowsers(): string[] {
  const names = ['chromium', 'google-chrome', 'google-chrome-stable'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return [
    ...names.flatMap((name) => folders.map((folder) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
    chromium.executablePath(),
  ];
}

function findChromium(): string | undefined {
  return process.env.WINNOW_CHROMIUM ?? [...installedBrowsers(), OWN_BINARY].find(existsSync);
}

/** How tests, benchmarks and screenshots start the browser. */
export function chromiumOptions(): LaunchOptions {
  const executablePath = findChromium();
  if (executablePath !== OWN_BINARY) return { executablePath, args: QUIET_FLAGS };
  const libraries = { LD_LIBRARY_PATH: join(OWN_FOLDER, 'lib'), FONTCONFIG_PATH: OWN_FOLDER };
  return { executablePath, args: QUIET_FLAGS, env: { ...process.env, ...libraries } };
}

/** The package holds the browser, the libraries that a bare system lacks, and a font. */
async function installFromRegistry(): Promise<void> {
  const run = (command: string): unknown =>
    execSync(command, { cwd: OWN_FOLDER, stdio: 'inherit' });
  mkdirSync(OWN_FOLDER, { recursive: true });
  writeFileSync(join(OWN_FOLDER, 'package.json'), '{}');
  run(`npm install --no-audit --no-fund --ignore-scripts ${REGISTRY_CHROMIUM}`);
  const unpack = (name: string): Promise<void> =>
    pipeline(
      createReadStream(join(OWN_FOLDER, 'node_modules/@sparticuz/chromium/bin', `${name}.br`)),
      createBrotliDecompress(),
      createWriteStream(join(OWN_FOLDER, `${name}.part`), { mode: 0o755 }),
    );
  for (const archive of ['al2023.tar', 'swiftshader.tar', 'fonts.tar']) {
    await unpack(archive);
    run(`tar -xf ${archive}.part`);
  }
  const fonts = '<dir prefix="relative">fonts</dir><dir>/usr/share/fonts</dir>';
  const cache = '<cachedir prefix="xdg">fontconfig</cachedir>';
  writeFileSync(join(OWN_FOLDER, 'fonts.conf'), `<fontconfig>${fonts}${cache}</fontconfig>`);
  await unpack('chromium');
  renameSync(`${OWN_BINARY}.part`, OWN_BINARY);
}

export async function ensureChromium(): Promise<void> {
  if (findChromium()) return;
  console.error('Installing a browser for the tests…');
  if (process.platform === 'linux' && process.arch === 'x64') await installFromRegistry();
  else execSync('npx playwright install chromium', { stdio: 'inherit' });
}
