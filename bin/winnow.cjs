#!/usr/bin/env node
// Runs under any Node from 20. It is CommonJS because that starts faster.
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const NEEDED_NODE = 24;
const program = join(__dirname, '..', 'dist', 'app', 'cli.js');

function fail(code, message) {
  console.error(`Error: ${message}`);
  if (process.argv.includes('--json')) console.log(JSON.stringify({ error: { code, message } }));
  process.exit(1);
}

function lackNode() {
  fail(
    'old-node',
    `Winnow needs Node ${NEEDED_NODE}, and this is ${process.version}. ` +
      'Install a newer Node, or install Winnow again with its optional packages and their scripts.',
  );
}

/** SQLite's binding crashes older releases, so the work goes to the `node` package's binary. */
function handOver() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const node = module.paths.map((folder) => join(folder, 'node', 'bin', name)).find(existsSync);
  if (!node || process.env.WINNOW_LAUNCHER_PID === String(process.ppid)) lackNode();
  // Winnow opens no TLS connection, and Node would read these certificates at every start.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, WINNOW_LAUNCHER_PID: process.pid };
  const args = [...process.execArgv, __filename, ...process.argv.slice(2)];
  const child = require('node:child_process').spawn(node, args, { stdio: 'inherit', env });
  // Windows gives Ctrl-C to both processes, and has no gentle signal to pass on.
  const pass = (signal) => process.platform !== 'win32' && child.kill(signal);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, pass);
  child.on('error', lackNode).on('exit', (status, signal) => {
    process.exit(status ?? 128 + require('node:os').constants.signals[signal]);
  });
}

function run() {
  if (!existsSync(program)) fail('not-built', 'Winnow is not built yet. Run "npm run build".');
  // Worker threads and the decoder find the same cache through the environment.
  const { directory } = require('node:module').enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  require(program);
}

if (parseInt(process.versions.node) >= NEEDED_NODE) run();
else handOver();
