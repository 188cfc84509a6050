import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../src-main/store/schema.ts';
import { winnowJson } from '../support/cli.ts';
import { scratch } from '../support/project.ts';

const formats = Array.from({ length: FORMAT_VERSION }, (_, i) => `format-${i + 1}`);

describe.each(formats)('%s', (format) => {
  const fixture = join(import.meta.dirname, '../fixtures', format);
  const read = (path: string) => JSON.parse(readFileSync(join(fixture, path), 'utf8'));
  const { rows, fingerprints, ...printed } = read('expected.json');
  const { fingerprint } = read('export/manifest.json');

  function copyOfProject(): string {
    const project = join(scratch(), 'copy');
    cpSync(join(fixture, 'project'), project, { recursive: true });
    return project;
  }

  test('the project opens whole', async () => {
    const project = copyOfProject();
    expect(await winnowJson('check', project)).toMatchObject({ ok: true });
    expect(await winnowJson('rows', project, '--marks')).toEqual(rows);
    for (const [command, output] of Object.entries<object>(printed))
      expect(await winnowJson(command, project), command).toMatchObject(output);
  });

  test('every step can be reached, and a new one made', async () => {
    const project = copyOfProject();
    for (const [step, fingerprint] of fingerprints.entries()) {
      await winnowJson('goto', project, String(step));
      expect(await winnowJson('info', project)).toMatchObject({ step, fingerprint });
    }
    expect(await winnowJson('tag', project, 'new')).toMatchObject({ changed: rows.length });
  });

  test('the project exports the same data', async () => {
    const options = ['--split', 'part', '--format', 'npy', '--channels', '3', '--resize', '8'];
    const made = await winnowJson('export', copyOfProject(), join(scratch(), 'out'), ...options);
    expect(made).toMatchObject({ fingerprint });
  });

  // The card and the Python reader may be reworded, so only the data must be the same.
  test('the export verifies, and replays to the same data', async () => {
    const [dir, sources] = [join(fixture, 'export'), join(fixture, 'sources')];
    expect(await winnowJson('verify', dir)).toMatchObject({ ok: true });
    const out = join(scratch(), 'out');
    const replayed = await winnowJson('replay', dir, '--sources', sources, '--out', out);
    expect(replayed).toMatchObject({ sameData: true, lacks: [], fingerprint });
  });
});
