import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src-main/frame/random.ts';
import { winnow, winnowJson } from '../support/cli.ts';
import { scratch } from '../support/project.ts';
import { FAULT_RUNS, runApart } from './runs.ts';
import { writeSources } from './sources.ts';

const projectIn = (folder: string) => join(folder, 'p.winnow');

async function stateOf(folder: string) {
  const info = (await winnowJson('info', projectIn(folder))) as Record<string, unknown>;
  return { fingerprint: info.fingerprint, step: info.step, lastStep: info.lastStep };
}

/** A project with a dropped import for `compact` to free, and a step for `undo` to take back. */
async function prepare(root: string) {
  const base = join(root, 'base');
  mkdirSync(base);
  const project = projectIn(base);
  for (const args of [
    ['import', project, ...writeSources(root, 'first', 3000)],
    ['import', project, ...writeSources(root, 'dropped', 3000)],
    ['undo', project],
    ['tag', project, 'old', '--where', 'n < 100'],
  ]) {
    expect(await winnow(...args)).toMatchObject({ status: 0 });
  }
  const copy = (name: string) => {
    rmSync(join(root, name), { recursive: true, force: true });
    cpSync(base, join(root, name), { recursive: true });
    return join(root, name);
  };
  return { base, copy, more: writeSources(root, 'second', 3000) };
}

const WORK: Record<string, (folder: string, more: string[]) => string[]> = {
  import: (folder, more) => ['import', projectIn(folder), ...more],
  edit: (folder) => ['set', projectIn(folder), 'label', 'new', '--where', 'n % 2 == 0'],
  undo: (folder) => ['undo', projectIn(folder)],
  compact: (folder) => ['compact', projectIn(folder)],
  export: (folder) => ['export', projectIn(folder), join(folder, 'out'), '--format', 'npy'],
};

test.each(Object.keys(WORK))(
  'killed at any moment of %s, the project is as before or as after',
  async (kind) => {
    const { base, copy, more } = await prepare(scratch());
    // A rehearsal loads the code, so that the kill lands in the work and not in start-up.
    const attempt = (folder: string, ms?: number) =>
      runApart([WORK[kind](copy('rehearsal'), more), WORK[kind](folder, more)], {
        kill: ms === undefined ? undefined : { after: 1, ms },
      });
    const whole = copy('whole');
    const [, reference] = await attempt(whole);
    expect(reference.status).toBe(0);
    const [before, after] = [await stateOf(base), await stateOf(whole)];
    const random = seededRandom(kind.length);
    for (let round = 0; round < FAULT_RUNS / 5; round++) {
      const folder = copy('victim');
      const acknowledged = (await attempt(folder, random() * reference.ms)).length === 2;
      expect(await winnowJson('check', projectIn(folder))).toEqual({ ok: true, problems: [] });
      expect(acknowledged ? [after] : [before, after]).toContainEqual(await stateOf(folder));
      for (const name of readdirSync(folder)) {
        const looksComplete = name === 'out' || existsSync(join(folder, name, 'manifest.json'));
        if (looksComplete)
          expect(await winnowJson('verify', join(folder, name))).toMatchObject({ ok: true });
      }
      if (acknowledged && kind === 'export') expect(readdirSync(folder)).toContain('out');
      expect(await winnow('tag', projectIn(folder), 'next')).toMatchObject({ status: 0 });
      expect(readdirSync(join(projectIn(folder), 'tensors')).join()).not.toContain('staging');
    }
  },
  0,
);
