// Builds dist/, unless it was built from these very sources. `--force` builds it anyway.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, globSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';

const STAMP = 'dist/.sources';
const SOURCES = [
  '{src-main,src-renderer,resources}/**',
  'scripts/{build,bundle}.ts',
  '{package*.json,tsconfig*.json,vite.config.ts,svelte.config.js}',
];

function hashSources(): string {
  const hash = createHash('sha256');
  for (const path of globSync(SOURCES, { exclude: ['**/__pycache__'] }).sort())
    if (statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  return hash.digest('hex');
}

async function writeTypes(): Promise<void> {
  const args = ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.library.json'];
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  if (status !== 0) throw new Error("The library's types could not be written.");
}

async function writeScripts(): Promise<void> {
  const [{ build }, { bundle }] = await Promise.all([import('vite'), import('./bundle.ts')]);
  const hosts = { cli: 'src-main/hosts/cli/main.ts', desktop: 'src-main/hosts/desktop/main.ts' };
  await bundle(hosts, 'dist/app', 'inside');
  await bundle({ index: 'src-main/index.ts' }, 'dist/library', 'outside');
  await build({ logLevel: 'warn', build: { outDir: '../dist/renderer' } });
}

const sources = hashSources();
const isFresh = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sources;
if (!isFresh || process.argv.includes('--force')) {
  console.error('Building Winnow…');
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([writeTypes(), writeScripts()]);
  writeFileSync(STAMP, sources);
}
