// Installs the packages if any is absent or stale. It runs first, so on Node 20 and with none.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

const { packages } = read('package-lock.json');
const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
const isInstalled = (name) =>
  read(`node_modules/${name}/package.json`).version === packages[`node_modules/${name}`].version;

if (!wanted.every(isInstalled)) {
  console.error('Installing packages…');
  const verb = existsSync('node_modules') ? 'install' : 'ci';
  const command = `npm ${verb} --include=dev --include=optional --no-audit --no-fund`;
  process.exit(spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1);
}
