import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const DATA = process.env.WINNOW_TEST_DATA ?? resolve(import.meta.dirname, '../../../shared/data');

export const FASHION_MNIST =
  process.env.WINNOW_FASHION_MNIST ?? '/usr/share/datasets/fashion-mnist';

export function dataPath(...parts: string[]): string {
  return join(DATA, ...parts);
}

/** For `skipIf`: true, with a notice, when outside data is absent. In CI that is a failure. */
export function lacks(path: string): boolean {
  if (existsSync(path)) return false;
  if (process.env.CI) throw new Error(`CI needs the test data at ${path}.`);
  console.warn(`Skipping tests that need ${path}; see docs/development.md.`);
  return true;
}

export function makeScratch(): { folder: string; remove: () => void } {
  const folder = mkdtempSync(join(tmpdir(), 'winnow-test-'));
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
