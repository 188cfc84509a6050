import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { encodePng } from '../../src-main/formats/pictures/png.ts';
import { expect, expectAccessible, test } from './fixtures/index.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const showTab = (page: Page, name: string) => page.getByRole('radio', { name }).click();
const showScreen = (page: Page) =>
  page.getByRole('navigation').getByRole('button', { name: 'Export' }).click();

/** 40 synthetic visits, 4 for each of 10 patients. */
const VISITS = [
  'id,label,patient,year',
  ...Array.from({ length: 40 }, (_, i) => `v${i},${i % 2 ? 'ill' : 'well'},P${i >> 2},${2000 + i}`),
].join('\n');

test('exports a split, then verifies, replays and compares it', async ({ page, winnow }) => {
  const project = join(winnow.folder, 'visits.winnow');
  await winnow.run('import', project, { sources: [winnow.write('data/visits.csv', VISITS)] });
  await winnow.run('split', project, {
    name: 'holdout',
    ratios: 'train=70,test=30',
    group: ['patient'],
  });
  await winnow.open(project);
  await showScreen(page);
  await expect(page.getByRole('list', { name: 'Parts' })).toHaveText(/train\s*28.*test\s*12/);

  await page.getByLabel('Leave out').click();
  await page.getByRole('option', { name: 'patient', exact: true }).click();
  await page.keyboard.press('Escape');
  await button(page, 'Add credits…').click();
  await page.getByRole('combobox', { name: 'Licence' }).fill('CC0-1.0');
  await button(page, 'Save').click();
  await expect(page.getByText('states no creator, URL or date')).toBeVisible();
  await expectAccessible(page);

  await field(page, 'Export folder').fill(join(winnow.folder, 'data'));
  await button(page, 'Export 40 samples').click();
  await expect(page.getByText('holds other files, such as visits.csv')).toBeVisible();
  const first = join(winnow.folder, 'first');
  await field(page, 'Export folder').fill(first);
  await button(page, 'Export 40 samples').click();
  await expect(page.getByText('Exported to first')).toBeVisible();
  await expect(page.getByText('part = load(".")["train"]')).toBeVisible();
  const card = readFileSync(join(first, 'README.md'), 'utf8');
  expect(card).toContain('Licence: CC0-1.0');
  expect(card).not.toContain('patient');

  await button(page, 'Verify').click();
  await expect(page.getByText('All 7 files are intact')).toBeVisible();
  await field(page, 'Folder with the sources').fill(join(winnow.folder, 'data'));
  await button(page, 'Replay').click();
  await expect(page.getByText('Every file is identical')).toBeVisible();
  appendFileSync(join(first, 'README.md'), 'Edited');
  await button(page, 'Verify').click();
  await expect(page.getByText('README.md: changed')).toBeVisible();
  await expectAccessible(page);

  await winnow.run('set', project, { column: 'label', value: 'ill', rows: [0] });
  await winnow.run('exclude', project, { rows: [1, 2] });
  await showTab(page, 'New export');
  await page.getByLabel('Format').selectOption('csv');
  await button(page, 'Export 38 samples').click();
  await expect(page.getByText('Exported to visits-csv')).toBeVisible();
  await showTab(page, 'Earlier exports');
  await expect(page.getByRole('rowheader')).toHaveText([/visits-csv/, /first/]);
  await button(page, 'More for visits-csv').click();
  await page.getByRole('menuitem', { name: 'Compare with the one before' }).click();
  await expect(page.getByRole('table', { name: 'Removed' })).toHaveText(/v1.*v2/);
  await showTab(page, 'Relabelled');
  await expect(page.getByRole('table', { name: 'Relabelled' })).toHaveText(/v0\s*well\s*ill/);
  await expectAccessible(page);
});

test('warns before it writes, and offers the remedy', async ({ page, winnow }) => {
  for (let i = 0; i < 12; i++) {
    const data = new Uint8Array(8 * (8 + i)).fill(20 * i);
    const picture = encodePng({ dtype: 'uint8', shape: [8, 8 + i], data });
    winnow.write(`photos/${i % 2 ? 'cat' : 'dog'}/${i}.png`, picture);
  }
  const project = join(winnow.folder, 'photos.winnow');
  await winnow.run('import', project, { sources: [join(winnow.folder, 'photos')] });
  await winnow.run('exclude', project, { rows: [0, 1] });
  await winnow.run('split', project, { name: 'holdout', ratios: 'train=80,test=20' });
  await winnow.run('restore', project, { rows: [0, 1] });
  await page.emulateMedia({ colorScheme: 'dark' });
  await winnow.open(project);
  await showScreen(page);

  await page.getByLabel('Format').selectOption('npy');
  await expect(page.getByText('These tensors do not fit one array')).toBeVisible();
  await button(page, 'Resize to 224').click();
  await expect(button(page, 'Export 10 samples')).toBeEnabled();
  const warnings = page.getByRole('region', { name: 'Warnings' });
  await expect(warnings).toContainText('2 samples have no part in "holdout"');
  await page.setViewportSize({ width: 1024, height: 600 });
  await expect(button(page, 'Export 10 samples')).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);

  await field(page, 'Only samples that match').fill('widht > 9');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('width');
  await field(page, 'Only samples that match').fill('');
  await page.keyboard.press('Enter');
  await page.getByTitle('Open train in Browse').click();
  await expect(page.getByRole('combobox', { name: 'Query' })).toHaveValue("holdout == 'train'");
  await showScreen(page);
  await warnings.getByRole('button', { name: 'Open Splits' }).first().click();
  await expect(page.getByRole('heading', { name: 'Splits', level: 1 })).toBeVisible();
});
