import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures/index.ts';

const ODD_NAME = `<b>rig</b> "2"`;

/**
 * Synthetic: 300 patients with two visits each. Every fifth visit is in test, so 120 patients are
 * in both parts. One device sees only the 120 malignant visits. The model calls every visit in
 * Winter benign, and is right otherwise.
 */
function visits(): string {
  const lines = Array.from({ length: 600 }, (_, n) => {
    const patient = n >> 1;
    const label = patient < 60 ? 'malignant' : 'benign';
    const device = patient < 60 ? `"${ODD_NAME.replaceAll('"', '""')}"` : 'phone';
    const season = ['Winter', 'Spring', 'Summer'][n % 3];
    const prediction = season === 'Winter' ? 'benign' : label;
    return [`v${n}`, label, `p${patient}`, device, season, n % 5 ? 'train' : 'test', prediction];
  });
  return `id,label,patient,device,season,split,prediction\n${lines.join('\n')}\n`;
}

const goTo = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name }).click();

async function pick(page: Page, label: string, option: string) {
  await page.getByLabel(label).click();
  await page.getByRole('dialog').getByRole('option', { name: option }).click();
  await page.keyboard.press('Escape');
}

async function expectBrowsed(page: Page, count: number) {
  await expect(page.getByRole('main')).toContainText(new RegExp(`\\b${count}\\s+of\\s+600`));
  await goTo(page, 'Audit');
}

test.beforeEach(async ({ page, winnow }) => {
  const project = `${winnow.folder}/visits.winnow`;
  const sources = [winnow.write('visits.csv', visits())];
  await winnow.run('import', project, { sources, id: 'id', label: 'label' });
  await winnow.open(project);
  await goTo(page, 'Audit');
});

test('findings open their samples, follow the project and are saved', async ({ page, winnow }) => {
  const leak = page.getByRole('article', { name: 'patient leaks between parts' });
  const shortcut = page.getByRole('article', { name: 'device gives away the label' });
  await expect(leak).toContainText(/Warning.*100% of test \(120 of 120\)/s);
  await expect(shortcut).toContainText('predicts the label 100% of the time; guessing gives 80%');
  await expectAccessible(page);

  await leak.getByRole('button', { name: 'Show 240 samples' }).click();
  await expectBrowsed(page, 240);
  await expect(leak).toBeInViewport();
  await shortcut.getByRole('button', { name: `${ODD_NAME}, malignant: 120` }).click();
  await expectBrowsed(page, 120);

  await pick(page, 'Groups', 'patient');
  await expect(leak).toContainText('Error');
  await page.getByRole('button', { name: 'Save the report' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Choose', exact: true }).click();
  await expect(page.getByRole('status', { name: 'Messages' })).toContainText('audit.html');

  await page.getByLabel('Only samples that match').fill('sesaon == 1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('season');
  await page.getByLabel('Only samples that match').fill('');
  await page.keyboard.press('Enter');

  const regrouped = { name: 'by patient', ratios: 'train=80,test=20', group: ['patient'] };
  await winnow.run('split', `${winnow.folder}/visits.winnow`, regrouped);
  await expect(page.getByLabel('Split', { exact: true })).toHaveValue('by patient');
  await expect(leak).toBeHidden();
  await pick(page, 'Leave out', 'device');
  await expect(shortcut).toBeHidden();

  const report = `${winnow.folder}/audit.html`;
  expect(readFileSync(report, 'utf8')).not.toContain(winnow.folder);
  const requests: string[] = [];
  await page.goto('about:blank');
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(report).href);
  await expect(page.getByRole('heading', { name: /Error\s+patient leaks/ })).toBeVisible();
  await expect(page.getByRole('rowheader', { name: ODD_NAME }).first()).toBeVisible();
  expect(requests).toEqual([pathToFileURL(report).href]);
  await expectAccessible(page);
});

test('a model is evaluated by group, the worst first', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('button', { name: 'Evaluate prediction' }).click();
  await pick(page, 'Compare by', 'season');
  const groups = page.getByRole('table', { name: 'Groups' });
  await expect(groups.getByRole('row')).toHaveText([
    /Group/,
    /Winter\s*200\s*80%.*Worse/s,
    /Spring\s*200\s*100%/,
    /Summer\s*200\s*100%/,
  ]);
  await expect(page.getByRole('heading', { name: 'Classes in Winter' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('button', { name: 'malignant, benign: 40' }).click();
  await expectBrowsed(page, 40);
  await groups.getByRole('button', { name: 'Summer', exact: true }).click();
  await expect(page.getByRole('button', { name: 'malignant, malignant: 40' })).toBeVisible();
});
