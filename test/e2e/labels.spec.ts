import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { planExample } from '../../src-main/commands/workspace/example/plan.ts';
import { expect, expectAccessible, test } from './fixtures/index.ts';

const { planted } = planExample();

const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
const messages = (page: Page) => page.getByRole('status', { name: 'Messages' });

async function show(page: Page, tab: string): Promise<void> {
  await page.getByRole('navigation').getByRole('button', { name: 'Labels' }).click();
  await page.getByRole('radio', { name: tab }).check();
}

async function choose(page: Page, menu: string, item: string): Promise<void> {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

test('spellings are decided by key, and values merged by hand', async ({ page, winnow }) => {
  const project = await winnow.example();
  const labels = async () =>
    (await winnow.run('count', project, { by: ['label'] })).groups.map(({ key }) => key[0]);
  await winnow.open(project);
  await show(page, 'Classes');

  const suggestions = page.getByRole('region', { name: 'Suggestions' });
  const cards = suggestions.getByRole('listitem', { name: /^Merge into/ });
  const targets = new Set(planted.misspellings.map(({ into }) => into));
  await expect(cards).toHaveCount(targets.size);
  await expect(cards.first()).toContainText('Certain: case');
  await expect(cards.first().locator('img')).toHaveCount(9);
  await expectAccessible(page);

  // The second key does not wait for the first one's step.
  await page.keyboard.press('a');
  await page.keyboard.press('r');
  await expect(page.getByText('1 set kept apart')).toBeVisible();
  await expect(cards).toHaveCount(targets.size - 2);
  expect(await labels()).not.toContain('Daisy');
  expect(await labels()).toContain('corn flower');

  await page.reload();
  await expect(cards).toHaveCount(targets.size - 2);
  await page.getByText('1 set kept apart').click();
  await button(page, 'Suggest again').click();
  await expect(cards).toHaveCount(targets.size - 1);
  await page.keyboard.press('j');
  await expect(cards.nth(1)).toHaveAttribute('aria-current', 'true');
  await button(page, /^Accept \d+ certain$/).click();
  await expect(suggestions.getByText('Certain')).toHaveCount(0);

  await button(page, 'Use this spelling: marygold').click();
  await page.keyboard.press('a');
  await expect(button(page, 'Rename marigold')).toHaveCount(0);
  await messages(page).getByRole('button', { name: 'Undo' }).click();
  await expect(button(page, 'Rename marigold')).toBeVisible();

  await page.getByLabel('Tick daisy').check();
  await page.getByLabel('Tick poppy').check();
  await page.keyboard.press('m');
  await page.getByLabel('Merge into', { exact: true }).fill('<b>wild</b>');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await button(page, 'Rename <b>wild</b>').click();
  await page.getByLabel('New name').fill('wild');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Rename wild')).toBeVisible();

  await choose(page, 'Mapping', 'Save the accepted merges…');
  await page.getByRole('dialog').locator('[type=submit]').click();
  await expect(messages(page)).toContainText('Saved');
  expect(readFileSync(join(winnow.folder, 'label-mapping.csv'), 'utf8')).toContain('Daisy,wild\n');

  const { count } = await winnow.run('count', project, { where: "label == 'wild'" });
  await button(page, `Browse ${count} samples: wild`).click();
  await expect(page.getByRole('main')).toContainText(`${count} of 2,000`);
});

test('repeated ids stand side by side, and are resolved', async ({ page, winnow }) => {
  const project = await winnow.example();
  await winnow.open(project);
  await show(page, 'Repeats');

  const sets = page.getByRole('table', { name: /^Samples that share/ });
  const pairs = planted.repeatedIds.map((rows) => rows.toSorted((a, b) => a - b));
  const [first, second] = pairs.sort((a, b) => a[0] - b[0])[0];
  await expect(sets).toHaveCount(pairs.length);
  await expect(sets.first().getByRole('columnheader')).toContainText([`${first}`, `${second}`]);
  await expect(sets.first().getByRole('row', { name: /^specimen/ })).toContainText('(differs)');
  await expectAccessible(page);

  await sets.first().getByRole('button', { name: 'Keep only this' }).last().click();
  await expect(sets).toHaveCount(pairs.length - 1);
  const excluded = { where: 'is_excluded()', rows: [first] };
  expect((await winnow.run('count', project, excluded)).count).toBe(1);

  await button(page, 'Resolve 7 sets…').click();
  await button(page, 'Combine a column into it').click();
  await button(page, 'Exclude 7 samples').click();
  await expect(page.getByRole('alert')).toContainText('differ in tensor "x"');
  await expectAccessible(page);
  await page.getByLabel("If a set's tensors differ").selectOption('keep');
  await button(page, 'Exclude 7 samples').click();
  await expect(page.getByRole('heading', { name: 'No repeats' })).toBeVisible();

  await messages(page).getByRole('button', { name: 'Undo' }).click();
  await button(page, 'Resolve 7 sets…').click();
  await page.getByLabel('Keep', { exact: true }).selectOption('all');
  await button(page, 'Rename 7 ids').click();
  await expect(page.getByRole('heading', { name: 'No repeats' })).toBeVisible();
  expect((await winnow.run('count', project, { where: "id.str.endswith('#2')" })).count).toBe(7);

  await show(page, 'Groups');
  await button(page, 'Add a summary').click();
  await expect(page.getByRole('columnheader', { name: 'temperature (mean)' })).toBeVisible();
  const poppies = { where: "label == 'poppy' and not is_excluded()" };
  await expect(page.getByRole('row', { name: /^poppy/ })).toContainText(
    `${(await winnow.run('count', project, poppies)).count}`,
  );
  await expectAccessible(page);
});

test('a join is previewed, and its columns are described and traced', async ({ page, winnow }) => {
  const project = join(winnow.folder, 'birds.winnow');
  const birds = 'id,site,weight\nwren_1.png,A,9\nwren_2.png,B,\njay_1.png,B,160\njay_2.png,C,170\n';
  await winnow.run('import', project, { sources: [winnow.write('birds.csv', birds)], id: 'id' });
  const sites = winnow.write('sites.csv', 'site,height\nA,10\nB,20\nB,40\nc,5\n');
  const values = async (column: string) =>
    (await winnow.run('rows', project, { columns: [column] })).map((row) => row[column]);
  await winnow.open(project);
  await show(page, 'Columns');

  await button(page, 'Join a table…').click();
  await page.getByLabel('Table', { exact: true }).fill(sites);
  await page.keyboard.press('Tab');
  const preview = page.getByRole('region', { name: 'Match preview' });
  await expect(preview).toContainText('75% match');
  await expect(preview).toContainText('B (2 rows)');
  await expect(page.getByRole('dialog')).toContainText('differ only in case');
  await expect(button(page, 'Add 1 column')).toBeDisabled();
  expect((await winnow.run('info', project, {})).step).toBe(1);
  await expectAccessible(page);
  await page.getByLabel('Where a key repeats').selectOption('mean');
  await button(page, 'Add 1 column').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  expect(await values('height')).toEqual([10, 30, 30, null]);

  await button(page, 'Add an attribute…').click();
  await page.getByRole('dialog').getByLabel('Name').fill('gain');
  await page.getByLabel('Value', { exact: true }).fill('[1, 2]');
  await page.getByLabel('Read the value as JSON').check();
  await button(page, 'Set attribute').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await button(page, 'Add a rule…').press('Enter');
  await page.getByLabel('Attribute', { exact: true }).fill('gain');
  await button(page, 'Add rule').click();
  await expect(page.getByRole('table', { name: 'Rules' })).toContainText('Keep the first value');
  expect((await winnow.run('attrs', project, {})).attrs).toEqual({ gain: [1, 2] });

  await page.getByLabel('Ids may repeat').uncheck();
  await page.getByLabel('Id column').selectOption('site');
  await expect(messages(page)).toContainText('B at 1 and 2');
  await expect(page.getByLabel('Id column')).toHaveValue('id');
  await expectAccessible(page);

  await button(page, /^weight/).click();
  await page.getByLabel('Unit').fill('g');
  await page.keyboard.press('Enter');
  await button(page, 'Fill gaps…').click();
  await page.getByLabel('Fill with').selectOption('forward');
  await button(page, 'Fill gaps').click();
  await button(page, 'Change type…').click();
  await page.getByLabel('Type', { exact: true }).selectOption('float');
  await button(page, 'Change type').click();
  await button(page, 'Rename…').click();
  await page.getByLabel('New name').fill('mass');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'mass', exact: true })).toBeVisible();
  await expect(page.getByLabel('Unit')).toHaveValue('g');
  expect(await values('mass')).toEqual([9, 9, 160, 170]);

  await choose(page, 'New', 'Compute a column…');
  await page.getByRole('dialog').getByLabel('Name').fill('ratio');
  await page.getByLabel('Expression').fill('mass / heigth');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('height');
  await page.getByLabel('Expression').fill('mass / height');
  await page.keyboard.press('Enter');
  const lineage = page.getByRole('region', { name: 'Lineage of ratio' });
  await expect(lineage.getByRole('list', { name: 'What mass came from' })).toContainText(
    /birds\.csv\s*column weight/,
  );
  await expect(lineage.getByRole('list', { name: 'What height came from' })).toContainText(
    'sites.csv',
  );
  await expectAccessible(page);
  await button(page, 'Drop').click();
  await expect(button(page, /^ratio/)).toHaveCount(0);

  await choose(page, 'New', 'Make columns from file names…');
  await page.getByLabel('Pattern').fill('{species}_{take}');
  await expect(page.getByRole('dialog')).toContainText('fits 4 of 4 samples');
  await expectAccessible(page);
  await button(page, 'Make 2 columns').click();
  await expect(page.getByRole('heading', { name: 'species', exact: true })).toBeVisible();
  await page.getByLabel('Role').selectOption('label');
  await expect(button(page, /^species label/)).toBeVisible();

  await show(page, 'Repeats');
  await choose(page, 'Ids', 'Rename every id…');
  await page.getByLabel('Find').fill('.png');
  await button(page, 'Rename ids').click();
  await choose(page, 'Ids', 'Browse a list of ids…');
  await page.getByLabel('Ids, one on each line').fill('jay_2\nwren_1\n');
  await button(page, 'Browse 2 ids').click();
  await expect(page.getByRole('main')).toContainText(/jay_2[^]*wren_1/);
});
