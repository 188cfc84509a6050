// `node scripts/try-desktop.ts PROGRAM` starts an installed desktop app and opens the example.
import { join, resolve } from 'node:path';
import { _electron as electron, expect } from '@playwright/test';
import { makeScratch } from '../test/support/data.ts';

const PATIENCE = { timeout: 120_000 };

const { folder, remove } = makeScratch();
const app = await electron.launch({
  executablePath: resolve(process.argv[2]),
  args: [`--user-data-dir=${join(folder, 'electron')}`],
  env: { ...process.env, WINNOW_CONFIG_DIR: folder, WINNOW_PROJECTS_DIR: folder },
});
try {
  const page = await app.firstWindow();
  const faults: Error[] = [];
  page.on('pageerror', (error) => faults.push(error));
  expect(await page.evaluate("typeof require + ' ' + typeof winnowDesktop")).toBe(
    'undefined object',
  );

  // The native menu, the preload, a job's thread, the mapped tensors and the decoder, in turn.
  const thumbnails = page.waitForResponse(/browse-thumbnails$/, PATIENCE);
  await app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()?.getMenuItemById('open-example')?.click(),
  );
  expect((await thumbnails).status()).toBe(200);
  await expect(page.getByRole('navigation').getByRole('button', { name: 'Splits' })).toBeVisible();
  await page.screenshot({ path: `release/${process.platform}.png` });
  expect(faults).toEqual([]);
} finally {
  await app.close();
  remove();
}
