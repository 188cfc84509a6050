// Installs the packages if any is absent or stale. It runs first, so on Node 20 and with none.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

const { packages } = read('package-lock.json');
const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
const isInstalled = (name) =>
  read(`node_modules/${name}/package.json`).version === packages[`node_modules/${name}`].version;

function npm(words) {
  const { status } = spawnSync(`npm ${words} --loglevel=error`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

if (!wanted.every(isInstalled)) {
  console.error('Installing packages…');
  // With scripts on, an older npm runs node-gyp for better-sqlite3, which then needs Python and make.
  const flags = '--ignore-scripts --include=dev --include=optional --no-audit --no-fund';
  npm(`${existsSync('node_modules') ? 'install' : 'ci'} ${flags}`);
}

const hasNode = ['node', 'node.exe'].some((name) => existsSync(`node_modules/node/bin/${name}`));
if (!hasNode && parseInt(process.versions.node) < 24) npm('rebuild node --ignore-scripts=false');
