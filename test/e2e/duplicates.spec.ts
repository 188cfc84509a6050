import { expect, expectAccessible, test } from './fixtures/index.ts';

test("the example's copies are reviewed one by one and in bulk", async ({ page, winnow }) => {
  const project = await winnow.example();
  await winnow.open(project);
  await page.getByRole('navigation').getByRole('button', { name: 'Duplicates' }).click();
  const tab = (name: string | RegExp) => page.getByRole('radio', { name });
  const cards = page.getByRole('article');
  const excluded = async () => (await winnow.run('info', project, { fingerprint: false })).excluded;
  await expect(tab('To review 26')).toBeChecked({ timeout: 60_000 });
  await expectAccessible(page);

  await page.getByRole('slider', { name: 'Strictness' }).fill('100');
  await expect(tab('To review 26')).toBeHidden();
  await page.getByRole('slider', { name: 'Strictness' }).fill('50');
  await tab('Identical').click();
  await expect(cards).toHaveCount(14);
  await tab('Near copies too').click();
  await expect(tab('To review 26')).toBeChecked();

  await cards.first().getByRole('button', { name: 'Compare closely' }).click();
  await expect(page.getByRole('dialog').getByRole('combobox')).toHaveCount(2);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();

  await tab('Labels differ 7').click();
  await expect(cards).toHaveCount(7);
  await cards
    .first()
    .getByRole('button', { name: /^Options for/ })
    .first()
    .click();
  await page.getByRole('menuitem', { name: /^Label all as/ }).click();
  await expect(cards).toHaveCount(6);

  // Each key acts on the next group, without a wait between them.
  await cards
    .first()
    .getByRole('button', { name: /^Keep flower/ })
    .last()
    .click();
  for (const key of ['b', 't', 'd']) await page.keyboard.press(key);
  await tab('Decided 3').click();
  await expect(cards.filter({ hasText: 'Best kept' }).getByRole('listitem')).toHaveText([
    /^(?!.*Excluded)/s,
    /Excluded/,
  ]);
  await expect(cards.filter({ hasText: 'Kept together' })).toHaveCount(1);
  await cards.filter({ hasText: 'Dismissed' }).getByRole('button', { name: 'Reopen' }).click();

  await tab('To review 24').click();
  await page.getByRole('button', { name: 'Decide on 24 groups' }).click();
  await page.getByRole('menuitem', { name: 'Keep the best of each…' }).click();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Exclude 20 samples' }).click();
  await expect(cards).toHaveCount(4);
  expect(await excluded()).toBe(21);
  await page
    .getByRole('status', { name: 'Messages' })
    .getByRole('button', { name: 'Undo' })
    .click();
  await expect(cards).toHaveCount(24);
  expect(await excluded()).toBe(1);
});

test('equal rows of a table that cross parts are marked', async ({ page, winnow }) => {
  const table = winnow.write('notes.csv', 'id,text,split\n<b>a,hi,train\nb,hi,test\nc,ho,test\n');
  const project = `${winnow.folder}/notes.winnow`;
  await winnow.run('import', project, { sources: [table] });
  await winnow.open(project);
  await page.getByRole('navigation').getByRole('button', { name: 'Duplicates' }).click();
  await page.getByRole('radio', { name: 'Cross parts 1' }).click();
  await expect(page.getByRole('article')).toContainText(/Crosses parts.*<b>a.*hi/s);
  await page.getByRole('button', { name: 'Keep together' }).click();
  await expect(page.getByRole('heading', { name: 'No group crosses parts' })).toBeVisible();
  await expectAccessible(page);
});
