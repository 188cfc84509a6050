import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures/index.ts';
import { FLOWERS, flowersWhere, WindowPage } from './window-page.ts';

const MOST_PRESSES = 60;

async function moveTo(page: Page, target: Locator, key = 'Tab'): Promise<void> {
  await expect(target).toBeEnabled({ timeout: 60_000 });
  for (let presses = 0; presses < MOST_PRESSES; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} never reaches it.`);
}

test('the whole job is done with the keyboard alone', async ({ page, winnow }) => {
  const [project, ui] = [await winnow.example(), new WindowPage(page)];
  const winter = FLOWERS.filter(({ season }) => season === 'Winter');
  const typeInDialog = async (text: string): Promise<void> => {
    await expect(ui.dialog.locator('input:focus')).toBeVisible();
    await page.keyboard.type(text);
    await ui.press('Enter');
    await expect(ui.dialog).toBeHidden();
  };
  const command = async (words: string): Promise<void> => {
    await ui.press('ControlOrMeta+k');
    await typeInDialog(words);
  };
  const expectTagged = async (tag: string, places: number[]): Promise<void> => {
    await ui.expectBar('Tags', tag, places.length);
    const where = `has_tag('${tag}') and id in ${JSON.stringify(places.map((i) => winter[i].id))}`;
    expect((await winnow.run('count', project, { where })).count).toBe(places.length);
  };

  await winnow.open();
  await expect(ui.button('Open the example')).toBeVisible();
  await ui.press('ControlOrMeta+o');
  await typeInDialog(project);
  await ui.expectMatches(2000);

  await test.step('query, select, tag, undo and redo', async () => {
    await ui.press('/');
    await page.keyboard.type("season == 'Winter'");
    await ui.press('Enter');
    await ui.expectMatches(winter.length);
    await ui.press('ArrowRight', 'Space', 'ArrowRight', 'ArrowRight', 'Space', 'Shift+ArrowRight');
    await expect(ui.editBar).toContainText('3 selected');
    await ui.press('t');
    await typeInDialog('frost');
    await expectTagged('frost', [0, 2, 3]);
    await ui.press('ControlOrMeta+z');
    await expect(ui.sample(0)).not.toContainText('frost');
    await ui.press('ControlOrMeta+Shift+z');
    await expect(ui.sample(0)).toContainText('frost');
    await ui.press('?');
    await expect(ui.dialog).toContainText('Review one at a time');
    await expectAccessible(page);
    await ui.press('Escape');
    await expect(ui.dialog).toBeHidden();
  });

  await test.step('the review advances, and remembers its place', async () => {
    const review = page.getByRole('region', { name: 'Review' });
    await ui.press('r');
    await expect(review).toContainText('Sample 4 of');
    await ui.press('ArrowRight', '1', '1', 'Space', '1');
    await expect(review).toContainText('Sample 9 of');
    await expectAccessible(page);
    await ui.press('Escape');
    await expectTagged('frost', [0, 2, 3, 4, 5, 7]);
    await ui.press('Home', 'r');
    await expect(review).toContainText('Sample 9 of');

    await moveTo(page, review.getByRole('radio', { name: 'Tags' }));
    await ui.press('ArrowRight');
    const key = review.getByRole('button', { name: /^\d lotus$/ });
    await ui.press((await key.innerText())[0], 'Escape');
    await expect(ui.sample(8)).toContainText('lotus');
  });

  await test.step('facets and the table', async () => {
    await ui.press('Shift+F');
    await moveTo(page, ui.bar('label', 'poppy'), 'ArrowDown');
    await ui.press('Enter');
    await ui.expectMatches(flowersWhere((f) => f.season === 'Winter' && f.label === 'poppy'));
    await ui.press('Enter');
    await ui.expectMatches(winter.length);
    await ui.press('Escape');
    await expect(ui.grid).toBeFocused();
    await command('show the table');
    await expect(ui.sample(0)).toContainText(winter[0].id);
    await ui.press('ArrowDown', 'ArrowRight', 'Enter');
    await page.keyboard.type('rose');
    await ui.press('Enter');
    await expect(ui.inspector.getByRole('button', { name: 'label rose edited' })).toBeVisible();
  });

  await test.step('subset, split and export', async () => {
    await ui.press('s');
    await typeInDialog('winter');
    await ui.expectBar('Subsets', 'winter', winter.length);
    await command('go to splits');
    await moveTo(page, ui.button('Split 2,000 samples'));
    await ui.press('Enter');
    await expect(page.getByRole('button', { name: /^train 1,400/ })).toBeVisible();
    await ui.press('Alt+6');
    await moveTo(page, ui.button('Export 2,000 samples'));
    await ui.press('Enter');
    await expect(ui.messages).toContainText('Exported 2,000 samples');
  });
});
