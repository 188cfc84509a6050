import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures/index.ts';

/** Synthetic: each patient has two visits and one label; sites and days are spread evenly. */
function visits(from: number, to: number): string {
  const lines = Array.from({ length: to - from }, (_, i) => {
    const [n, patient] = [from + i, (from + i) >> 1];
    const day = new Date(Date.UTC(2024, 0, 1 + n)).toISOString().slice(0, 10);
    const site = ['North', 'South', 'East', 'West', "St John's"][patient % 5];
    const label = patient % 100 < 80 ? 'benign' : 'malignant';
    return `v${n},${label},p${patient},${site},${day},${patient % 4 === 0 ? 'test' : 'train'}`;
  });
  return `id,label,patient,site,day,original_split\n${lines.join('\n')}\n`;
}

const openScreen = (page: Page) =>
  page.getByRole('navigation').getByRole('button', { name: 'Splits' }).click();

async function expectParts(page: Page, sizes: Record<string, number>) {
  await expect(page.getByRole('list', { name: 'Parts' }).getByRole('listitem')).toHaveText(
    Object.entries(sizes).map(([name, size]) => new RegExp(`^\\s*${name}\\s+${size}\\s`)),
  );
}

async function pick(page: Page, label: string, option: string) {
  await page.getByLabel(label).click();
  await page.getByRole('dialog').getByRole('option', { name: option }).click();
  await page.keyboard.press('Escape');
}

const classRow = (page: Page, name: string): Locator =>
  page.getByRole('row').filter({ has: page.getByRole('rowheader', { name }) });

test('a grouped split is previewed, made, browsed and extended', async ({ page, winnow }) => {
  const project = `${winnow.folder}/visits.winnow`;
  const roles = { id: 'id', label: 'label' };
  await winnow.run('import', project, {
    sources: [winnow.write('a.csv', visits(0, 400))],
    ...roles,
  });
  await winnow.open(project);
  await openScreen(page);
  await expectParts(page, { train: 280, validation: 60, test: 60 });

  await page.getByLabel('Percent of train').fill('50');
  await expect(page.getByText('The parts add up to 80%')).toBeVisible();
  await page.getByRole('button', { name: 'Remove validation' }).click();
  await page.getByLabel('Percent of test').fill('25');
  await page.getByRole('button', { name: 'Group by patient' }).click();
  await expect(page.getByText('200 groups, each in one part')).toBeVisible();
  await expectParts(page, { train: 300, test: 100 });
  await expect(classRow(page, 'malignant')).toContainText(/60 75%\s*20 25%/);
  await expectAccessible(page);
  expect((await winnow.run('splits', project, {})).splits).toEqual([]);

  await page.getByRole('button', { name: 'Split 400 samples' }).click();
  await expect(page.getByText('75 / 25 · stratified by label · grouped by patient')).toBeVisible();
  const { groups } = await winnow.run('count', project, { by: ['patient', 'split'] });
  expect(groups).toHaveLength(200);

  await classRow(page, 'malignant').getByRole('button', { name: '20' }).click();
  await expect(page.getByRole('combobox', { name: 'Query' })).toHaveValue(
    "split == 'test' and label == 'malignant'",
  );
  await openScreen(page);
  await page.getByRole('button', { name: /^test 100/ }).click();
  await expect(page.getByRole('combobox', { name: 'Query' })).toHaveValue("split == 'test'");

  await winnow.run('import', project, { sources: [winnow.write('b.csv', visits(400, 440))] });
  await openScreen(page);
  await expect(page.getByText('40 samples have no part.')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Extend to 40 samples' }).click();
  await expectParts(page, { train: 330, test: 110 });
  await expect(page.getByText('This split is stale')).toBeHidden();

  await page.getByRole('button', { name: 'Change settings' }).click();
  await expect(page.getByLabel('Percent of test')).toHaveValue('25');
  await expect(page.getByText('This replaces the split “split”.')).toBeVisible();
});

test('every method of splitting can be chosen', async ({ page, winnow }) => {
  const project = `${winnow.folder}/visits.winnow`;
  const sources = [winnow.write('a.csv', visits(0, 400))];
  await winnow.run('import', project, { sources, id: 'id', label: 'label' });
  await winnow.open(project);
  await openScreen(page);

  await page.getByLabel('Method').selectOption('K folds');
  await page.getByLabel('Folds', { exact: true }).fill('1');
  await expect(page.getByRole('alert')).toContainText('Give from 2 to 1000 folds');
  await page.getByLabel('Folds', { exact: true }).fill('3');
  await expectParts(page, { fold1: 134, fold2: 133, fold3: 133 });

  await page.getByLabel('Method').selectOption('By time');
  await expect(page.getByLabel('Time column')).toHaveValue('day');
  await expect(classRow(page, 'malignant')).toContainText(/40 50%\s*none 0%\s*40 50%/);

  await page.getByLabel('Method').selectOption('Hold out values');
  await page.getByLabel('Hold out by').selectOption('site');
  await pick(page, 'Values to hold out', "St John's");
  await expectParts(page, { train: 272, validation: 48, test: 80 });
  await expectAccessible(page);

  await page.getByRole('radio', { name: 'Saved splits' }).click();
  await page.getByRole('button', { name: 'Carve out validation' }).click();
  await page.getByLabel('Name', { exact: true }).fill('carved');
  await expectParts(page, { train: 255, validation: 45, test: 100 });
  await page.getByRole('button', { name: 'Split 400 samples' }).click();
  await expect(page.getByText('test kept from original_split')).toBeVisible();
  const where = "(carved == 'test') != (original_split == 'test')";
  expect(await winnow.run('count', project, { where })).toMatchObject({ count: 0 });

  await page.getByRole('button', { name: 'More for this split' }).click();
  await page.getByRole('menuitem', { name: 'Remove split' }).click();
  await expect(page.getByText('It came with the data.')).toBeVisible();
});
