import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { makeScratch } from '../support/data.ts';
import { CHECKOUT, doTheJob, run, showTheWindow } from './outside.ts';

const { folder, remove } = makeScratch();
afterAll(remove);

const systemNode = (await run(folder, 'node', '--version')).trim();

async function tarball(): Promise<string> {
  const printed = await run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, printed.trim());
}

async function install(name: string, from: string): Promise<string> {
  const home = join(folder, name);
  mkdirSync(home);
  writeFileSync(join(home, 'package.json'), '{"type": "module"}');
  await run(home, 'npm', 'install', '--no-audit', '--no-fund', from);
  return home;
}

// Both mostly wait for the registry, so they go side by side.
const installs = {
  'npm pack': tarball().then((path) => install('packed', path)),
  'a git URL': install('cloned', `git+${pathToFileURL(CHECKOUT)}`),
};
void Promise.allSettled(Object.values(installs));

describe.each(Object.entries(installs))(
  `installed from %s, under Node ${systemNode}`,
  (_, ready) => {
    let home: string;
    const launcher = () => [join(home, 'node_modules/.bin/winnow')];
    beforeAll(async () => void (home = await ready));

    test('winnow does the job', () => doTheJob(home, launcher()));

    test('serve shows the window', () => showTheWindow(home, launcher()));

    test('the library loads, with its types', async () => {
      const script =
        "import { WinnowError } from 'winnow'; console.log(new WinnowError('a', 'b').code);";
      writeFileSync(join(home, 'use.ts'), script);
      const node = join(home, 'node_modules/.bin/node');
      expect(await run(home, node, 'use.ts')).toBe('a\n');
      const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
      const strictly = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
      expect(await run(home, node, tsc, ...strictly, 'use.ts')).toBe('');
    });
  },
);
