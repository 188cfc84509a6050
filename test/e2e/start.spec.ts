import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { encodePng } from '../../src-main/formats/pictures/png.ts';
import { expect, expectAccessible, test } from './fixtures/index.ts';
import { npy, WindowPage } from './window-page.ts';

/** As a drag from the file manager. */
async function drop(page: Page, path: string): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
}

const grey = (level: number): Uint8Array =>
  encodePng({ dtype: 'uint8', shape: [4, 4], data: new Uint8Array(16).fill(level) });

test('the example is made with progress, can be cancelled, and becomes a recent project', async ({
  page,
  winnow,
}) => {
  const ui = new WindowPage(page);
  const jobs = page.getByRole('region', { name: 'Jobs' });
  await winnow.open();
  await ui.button('Open the example').click();
  await jobs.getByRole('button', { name: 'Cancel' }).click();
  await expect(jobs).toBeHidden();
  expect(existsSync(join(winnow.folder, 'synthetic-flowers.winnow'))).toBe(false);

  await ui.button('Open the example').click();
  await expect(jobs).toContainText('%');
  await expect(jobs).toBeHidden({ timeout: 90_000 });
  await ui.expectMatches(2000);
  await ui.choose(/^Project menu/, 'Close the project');
  const recent = page.getByRole('button', { name: /^synthetic-flowers .*2,000 samples/ });
  await expect(recent).toBeVisible();
  await expectAccessible(page);
  await recent.click();
  await ui.expectMatches(2000);
});

test('a dropped folder is previewed, then imported into a new project', async ({
  page,
  winnow,
}) => {
  const ui = new WindowPage(page);
  ['cat/a', 'cat/b', 'dog/c'].forEach((name, i) => winnow.write(`pets/${name}.png`, grey(80 * i)));
  winnow.write('pets/dog/cut.png', grey(9).subarray(0, 20));
  winnow.write('pets/notes.docx', 'not a sample');
  await winnow.open();
  await page.getByRole('button', { name: 'New project' }).click();
  await ui.answer('Name', 'pets');
  await expect(page.getByText('No samples yet')).toBeVisible();

  await drop(page, join(winnow.folder, 'pets'));
  await expect(page.getByRole('list', { name: 'First samples' }).getByRole('img')).toHaveCount(3);
  await expect(page.getByRole('group', { name: 'Labels' })).toContainText('cat · 2');
  await ui.dialog.getByText('1 file skipped').click();
  await expect(ui.dialog.getByText('notes.docx', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await ui.button(/^Import \d samples$/).click();
  await expect(page.getByRole('dialog', { name: 'Imported 3 samples' })).toContainText('cut.png');
  await ui.button('Done').click();
  await expect(ui.grid.getByRole('gridcell')).toHaveText(['cat', 'cat', 'dog']);
});

test('the import shows what it understood, and takes corrections', async ({ page, winnow }) => {
  const ui = new WindowPage(page);
  const text = 'code;espèce;zone\n1;mésange;10\n2;héron cendré;20\n3;mésange;10\n';
  winnow.write('tables/oiseaux.csv', Buffer.from(text, 'latin1'));
  await winnow.open();
  await page.getByRole('button', { name: 'Import data' }).click();
  await ui.button('Add a file').click();
  await page.getByRole('option', { name: 'tables' }).dblclick();
  await expect(page.getByRole('option', { name: 'oiseaux.csv' })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('option', { name: 'oiseaux.csv' }).dblclick();

  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText(/windows-1252.*héron cendré/is);
  await expect(preview).toContainText('Reading the table › Encoding');
  await expect(page.getByLabel('Type of zone')).toHaveValue('integer');
  await page.getByLabel('Type of zone').selectOption('text');
  await page.getByLabel('Label column').selectOption('espèce');
  await page.getByLabel('Id column').selectOption('code');
  await expect(page.getByRole('group', { name: 'Labels' })).toContainText('mésange · 2');
  await ui.button('Import 3 samples').click();
  await ui.expectMatches(3, 3);
  const project = join(winnow.folder, 'oiseaux.winnow');
  const info = await winnow.run('info', project, {});
  expect(info.roles).toEqual({ id: 'code', label: 'espèce' });
  expect(info.columns.find(({ name }) => name === 'zone')?.type).toBe('text');

  await ui.inspector.getByRole('button', { name: /^zone/ }).click();
  await expect(ui.inspector).toContainText('From oiseaux.csv, column “zone”');

  await test.step('a cut file is refused, and the project stays as it was', async () => {
    const cut = npy('uint8', [9, 4, 4], new Uint8Array(20));
    await drop(page, winnow.write('cut.npy', cut));
    await expect(preview.getByRole('alert')).toContainText('cut.npy');
    await ui.button('Cancel').click();
    expect((await winnow.run('info', project, {})).fingerprint).toBe(info.fingerprint);
  });
});
