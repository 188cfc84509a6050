import type { Locator } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures/index.ts';
import { FLOWERS, flowersWhere, formatted, npy, WindowPage } from './window-page.ts';

async function boxOf(locator: Locator) {
  await locator.scrollIntoViewIfNeeded();
  return (await locator.boundingBox())!;
}

test('facets and the query bar are one filter', async ({ page, winnow }) => {
  const [project, ui] = [await winnow.example(), new WindowPage(page)];
  await winnow.open(project);
  await expect(ui.sample(0).locator('img')).toHaveJSProperty('naturalWidth', 128);

  await test.step('a bar filters the other facets, and not its own', async () => {
    await ui.bar('label', 'poppy').click();
    await expect(ui.query).toHaveValue("label == 'poppy'");
    await ui.expectMatches(flowersWhere((f) => f.label === 'poppy'));
    const lotuses = flowersWhere((f) => f.label === 'lotus');
    await ui.expectBar('label', 'lotus', lotuses);
    const onRig = flowersWhere((f) => f.label === 'poppy' && f.device === 'macro rig');
    await ui.expectBar('device', 'macro rig', onRig);
    await ui.bar('label', 'lotus').click({ modifiers: ['Shift'] });
    await ui.bar('site', 'missing').click();
    const count = flowersWhere((f) => ['poppy', 'lotus'].includes(f.label!) && f.site === null);
    await ui.expectMatches(count);
    const printed = await winnow.cli('count', project, '--where', await ui.query.inputValue());
    expect(parseInt(printed)).toBe(count);
    await ui.button('Clear the query').click();
  });

  await test.step('many values can be searched, and numbers brushed', async () => {
    await page.getByLabel('Search specimen').fill('s123');
    await ui.bar('specimen', 'S123').click();
    await ui.expectMatches(flowersWhere((f) => f.specimen === 'S123'));
    await ui.button('Clear specimen').click();
    await ui.facet('temperature').getByRole('button').click();
    const { x, y, width } = await boxOf(page.getByLabel('Range of temperature'));
    await page.mouse.move(x + width * 0.3, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.6, y + 10);
    await page.mouse.up();
    await expect(ui.query).toHaveValue(/^\d+ <= temperature < \d+$/);
    const [low, high] = (await ui.query.inputValue()).match(/\d+/g)!.map(Number);
    await ui.expectMatches(
      flowersWhere(({ temperature: t }) => t !== null && t >= low && t < high),
    );
  });

  await test.step('the query bar completes, and marks an error', async () => {
    await ui.query.fill('year > 2020 and seaz == 1');
    await ui.query.press('Enter');
    await expect(page.getByRole('alert')).toContainText('season');
    await expect(page.locator('mark')).toHaveText('seaz');
    await ui.query.fill('year > 2020 and sea');
    await page.getByRole('option', { name: /^season/ }).click();
    await page.keyboard.type("== 'Wi");
    await expect(page.getByRole('option')).toHaveText([/Winter/]);
    await expectAccessible(page);
    await ui.press('Tab');
    await expect(ui.query).toHaveValue(/^year > 2020 and season ?== 'Winter' ?$/);
    await ui.press('Enter');
    await ui.expectMatches(flowersWhere((f) => f.year > 2020 && f.season === 'Winter'));
    await ui.filter('year > 3000');
    await ui.button('Show all samples').click();
  });

  await test.step('sort, group and shuffle', async () => {
    const title = ui.inspector.getByRole('heading');
    const coldest = FLOWERS.toSorted((a, b) => (a.temperature ?? 99) - (b.temperature ?? 99))[0];
    await ui.choose('Sort', 'temperature');
    await expect(title).toHaveText(coldest.id);
    await ui.button('Shuffle').click();
    await expect(title).not.toHaveText(coldest.id);
    await ui.choose('Group', 'season');
    const autumn = flowersWhere((f) => f.season === 'Autumn');
    await expect(page.getByRole('rowheader')).toHaveText(`season Autumn ${autumn}`);
    await page.getByRole('rowheader').click();
    await expect(ui.editBar).toContainText(`${autumn} selected`);
  });
});

test('samples are selected, edited and gathered into subsets', async ({ page, winnow }) => {
  const [project, ui] = [await winnow.example(), new WindowPage(page)];
  const count = async (where: string) => (await winnow.run('count', project, { where })).count;
  await winnow.open(project);
  await expect(ui.sample(0)).toContainText(FLOWERS[0].label!);

  await test.step('by click, shift and drag', async () => {
    await ui.sample(1).click();
    await ui.sample(3).click({ modifiers: ['Shift'] });
    await ui.sample(8).click({ modifiers: ['ControlOrMeta'] });
    await ui.editBar.getByRole('button', { name: 'Tag' }).click();
    await expect(ui.button('Tag 4 samples')).toBeVisible();
    await ui.answer('Tag name', 'odd');
    await expect(ui.sample(8)).toContainText('odd');
    const ids = JSON.stringify([1, 2, 3, 8].map((row) => FLOWERS[row].id));
    expect(await count(`has_tag('odd') and id in ${ids}`)).toBe(4);

    // The grid is five tiles wide, so this is a square of four.
    await ui.sample(0).dragTo(ui.sample(6));
    await expect(ui.grid.getByRole('gridcell', { selected: true })).toHaveCount(4);
    await ui.editBar.getByRole('button', { name: 'Exclude' }).click();
    await ui.answer('Reason', 'torn');
    await expect(ui.sample(5)).toContainText('excluded');
    await ui.inspector.getByRole('button', { name: 'Restore' }).click();
    await ui.expectBar('Excluded', 'excluded', 3);
  });

  await test.step('an edit of the whole view says how many it touches', async () => {
    await ui.bar('label', 'Daisy').click();
    await ui.expectMatches(14);
    await ui.editBar.getByRole('button', { name: 'Relabel' }).click();
    await expect(ui.dialog).toContainText('the whole view: 14 samples');
    await expectAccessible(page);
    await ui.answer('New label', 'daisy');
    await expect(page.getByText('No sample matches')).toBeVisible();
    await ui.messages.getByRole('button', { name: 'Undo' }).click();
    await ui.button('Select all 14').click();
    await ui.choose('More edits', 'Set a value on 14 samples…');
    await ui.dialog.getByLabel('Column', { exact: true }).selectOption('year');
    await ui.dialog.getByRole('combobox', { name: 'Value' }).fill('soon');
    await ui.press('Enter');
    await expect(ui.dialog.getByRole('alert')).toContainText('soon');
    await ui.answer('Value', '1999');
    expect(await count("year == 1999 and label == 'Daisy'")).toBe(14);
  });

  await test.step('the inspector says where a value came from', async () => {
    await ui.inspector.getByRole('button', { name: /^year 1999/ }).click();
    await expect(ui.inspector).toContainText(/1999\s+Step 5: .*14 samples.*20\d\d\s+Step 1: /s);
  });

  await test.step('tags and subsets are combined, renamed and removed', async () => {
    for (const [name, where] of [
      ['cold', "season == 'Winter'"],
      ['wet', "site == 'Riverbank'"],
    ]) {
      await ui.filter(where);
      await ui.expectMatches(await count(where));
      await ui.button('Save a subset').click();
      await ui.answer('Subset name', name);
    }
    await ui.button('Clear the query').click();
    await ui.button('Combine subsets').click();
    await ui.dialog.getByLabel('Operation').selectOption('difference');
    await ui.answer('Subset name', 'dry cold');
    await ui.bar('Subsets', 'dry cold').click();
    const dryCold = flowersWhere((f) => f.season === 'Winter' && f.site !== 'Riverbank');
    await ui.expectMatches(dryCold);
    await ui.choose('Actions for the subset dry cold', 'Rename…');
    await ui.answer('New name', 'frost');
    await expect(ui.query).toHaveValue("in_subset('frost')");
    await ui.expectMatches(dryCold);
    await ui.choose('Actions for the subset frost', 'Remove the subset');
    await ui.expectMatches(2000);
    await ui.choose('Actions for the tag odd', 'Rename…');
    await ui.answer('New name', 'strange');
    await expect(ui.sample(1)).toContainText('strange');
    await ui.choose('Actions for the tag strange', 'Remove the tag');
    await expect(ui.sample(1)).not.toContainText('strange');
  });
});

test('a dataset without tensors opens on a table that sorts and edits', async ({
  page,
  winnow,
}) => {
  const [project, ui] = [`${winnow.folder}/birds.winnow`, new WindowPage(page)];
  const table = winnow.write('birds.csv', 'id,label,mass\na,tit,11\nb,jay,170\nc,wren,9\n');
  await winnow.run('import', project, { sources: [table] });
  await winnow.open(project);
  const masses = ui.grid.locator('.value.number');
  await ui.grid.getByRole('button', { name: 'mass' }).click();
  await expect(masses).toHaveText(['9', '11', '170']);
  await ui.grid.getByRole('button', { name: 'mass' }).click();
  await expect(masses).toHaveText(['170', '11', '9']);

  await masses.last().dblclick();
  await page.getByLabel('Value of mass').fill('heavy');
  await ui.press('Enter');
  await expect(ui.messages).toContainText('heavy');
  await expect(masses).toHaveText(['170', '11', '9']);
  await ui.press('Enter');
  await page.getByLabel('Value of mass').fill('12');
  await ui.press('Enter');
  await expect(masses).toHaveText(['170', '12', '11']);
  expect(await winnow.cli('rows', project)).toContain('c,wren,12');
  await expectAccessible(page);
});

test('the grid and the table reach the last of 10 million samples', async ({ page, winnow }) => {
  const [project, ui, samples] = [`${winnow.folder}/long.winnow`, new WindowPage(page), 10_000_000];
  const labels = new Uint8Array(samples).fill(7, -1);
  await winnow.run('import', project, {
    x: winnow.write('x.npy', npy('uint8', [samples, 1, 1], labels)),
    y: winnow.write('y.npy', npy('uint8', [samples], labels)),
  });
  await winnow.open(project);
  await ui.expectMatches(samples, samples);
  const last = ui.sample(samples - 1);

  for (const layout of ['Grid', 'Table']) {
    await page.getByRole('radio', { name: layout }).click();
    await ui.grid.press('Home');
    await expect(ui.sample(0)).toBeInViewport();
    await ui.grid.evaluate((list) => (list.scrollTop = list.scrollHeight));
    await expect(last).toBeInViewport({ ratio: 0.5 });
    await expect(last.getByText('7', { exact: true })).toBeVisible();
    await expect(last.locator('.thumbnail > *')).toBeVisible();

    // The scroll bar is scaled, but the wheel still moves by its own pixels.
    const before = (await last.boundingBox())!.y;
    await ui.grid.hover();
    await page.mouse.wheel(0, -20);
    await expect.poll(async () => (await last.boundingBox())!.y).toBe(before + 20);
    expect(await ui.grid.getByRole('gridcell').count()).toBeLessThan(300);
  }
  await expect(last).toContainText(formatted(samples - 1));
});
