import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { encodePng } from '../../src-main/formats/pictures/png.ts';
import { Engine } from '../../src-main/hosts/engine/engine.ts';
import { EngineThread } from '../../src-main/hosts/engine/thread.ts';
import { startServer } from '../../src-main/hosts/server/server.ts';
import { expect, expectAccessible, test } from './fixtures/index.ts';
import { FLOWERS, flowersWhere, SCREENS, WindowPage } from './window-page.ts';

async function expectSettled(page: Page): Promise<void> {
  await expect(page.getByRole('progressbar')).toHaveCount(0, { timeout: 60_000 });
  await expect(page.getByText('This screen could not be shown')).toBeHidden();
}

test('History returns to any step, and follows the command line', async ({ page, winnow }) => {
  const [project, ui] = [await winnow.example(), new WindowPage(page)];
  const poppies = flowersWhere(({ label }) => label === 'poppy');
  await winnow.open(project);
  await ui.expectMatches(2000);
  await winnow.cli('tag', project, 'red', '--where', "label == 'poppy'");
  await ui.expectBar('Tags', 'red', poppies);
  await expect(ui.sample(2)).toContainText('red');
  await winnow.run('exclude', project, { rows: [0, 1], reason: 'torn' });

  await ui.show('History');
  await expect(page.getByRole('main').getByRole('listitem')).toHaveText([
    /Excluded 2 samples/,
    new RegExp(`Tagged ${poppies} samples`),
    /2,000/,
  ]);
  await ui.button('Return here: step 1').click();
  await expect(page.getByText('2 steps are undone')).toBeVisible();
  expect(await winnow.run('info', project, {})).toMatchObject({ tags: [], excluded: 0 });
  await ui.button('Redo to here: step 2').click();
  await expect(ui.button('You are here: step 2')).toBeVisible();
  await ui.show('Browse');
  await ui.expectBar('Tags', 'red', poppies);
  await expect(ui.sample(0)).not.toContainText('excluded');
});

test('the view comes back as it was left, also in a copy of the project', async ({
  page,
  winnow,
}) => {
  const [project, ui] = [await winnow.example(), new WindowPage(page)];
  const recent = FLOWERS.filter(({ year }) => year > 2020).sort((a, b) => a.year - b.year);
  await winnow.open(project);
  await ui.choose(/^Project menu/, 'Dark theme');
  await ui.filter('year > 2020');
  await ui.choose('Sort', 'year');
  await expect(ui.inspector.getByRole('heading')).toHaveText(recent[0].id);
  await page.getByLabel('Tile size').fill('200');
  await ui.grid.press('End');
  await expect(ui.inspector.getByRole('heading')).toHaveText(recent.at(-1)!.id);
  const { width } = (await ui.sample(recent.length - 1).boundingBox())!;
  expect(width).toBeGreaterThan(180);
  await ui.show('History');
  const savedViews = async () => (await winnow.run('open-project', project, {})).views.join();
  await expect.poll(savedViews).toContain('history');

  const copy = join(winnow.folder, 'copy.winnow');
  await winnow.run('backup', project, { to: copy });
  await winnow.open(copy);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('History');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await ui.show('Browse');
  await expect(ui.query).toHaveValue('year > 2020');
  await expect(ui.sample(recent.length - 1)).toBeInViewport();
  expect((await ui.sample(recent.length - 1).boundingBox())!.width).toBe(width);
  await expect(ui.inspector.getByRole('heading')).toHaveText(recent.at(-1)!.id);
});

test('when the engine dies, the edit fails with a message and work goes on', async ({
  page,
  winnow,
}) => {
  const [project, ui] = [await winnow.example(), new WindowPage(page)];
  process.env.WINNOW_CONFIG_DIR = winnow.folder;
  const script = new URL('../hosts/faulty-worker.ts', import.meta.url);
  const newEngine = () => new Engine(() => new EngineThread(script));
  const server = await startServer({ port: 0, project, newEngine });
  try {
    await page.goto(server.url);
    await ui.sample(0).click();
    await ui.press('t');
    await ui.answer('Tag name', 'kept');

    const postData = { project, input: { fault: 'crash' } };
    await page.route('**/commands/tag', (route) => route.continue({ postData }), { times: 1 });
    await ui.press('ArrowRight', '1');
    await expect(ui.messages).toContainText("Winnow's engine stopped");
    await expect(ui.sample(1)).not.toContainText('kept');
    await ui.press('1');
    await ui.expectBar('Tags', 'kept', 2);
  } finally {
    await server.close();
    delete process.env.WINNOW_CONFIG_DIR;
  }
  await expect(page.getByRole('main')).toContainText('Winnow is no longer running');
});

test('hostile text in labels, columns and file names stays text', async ({ page, winnow }) => {
  const markup = '<img src=x onerror=alert(1) id=planted>';
  const labels = [markup, `it's "a" \\ \`b\` or True`, '__proto__', '{@html x} ${1}'];
  const names = labels.map((_, i) => `${markup}${i}.png`);
  const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;
  names.forEach((name, i) => {
    const data = new Uint8Array(64).fill(60 * i);
    winnow.write(`<b>in/${name}`, encodePng({ dtype: 'uint8', shape: [8, 8], data }));
  });
  const rows = names.map((name, i) => [name, labels[i], 'a', labels[i]]);
  const lines = [['file', 'label', '__proto__', markup], ...rows].map((row) => row.map(quote));
  winnow.write('<b>in/metadata.csv', lines.join('\n'));
  const ui = new WindowPage(page);
  const expectNoMarkup = () => expect(page.locator('#planted, b')).toHaveCount(0);

  await winnow.open();
  await page.getByRole('button', { name: 'Import data' }).click();
  await ui.button('Add a folder').click();
  await page.getByRole('option', { name: '<b>in' }).click();
  await ui.button('Choose').click();
  await expect(page.getByRole('group', { name: 'Labels' })).toContainText(markup);
  await expectNoMarkup();
  await ui.button('Import 4 samples').click();
  await expect(ui.grid.getByRole('gridcell')).toHaveText(labels);
  await expect(ui.inspector).toContainText(names[0]);
  await ui.expectBar('__proto__', 'a', 4);

  for (const [facet, label] of labels.map((label, i) => [i % 2 ? markup : 'label', label])) {
    await ui.bar(facet, label).click();
    await expect(ui.grid.getByRole('gridcell')).toHaveText([label]);
    await ui.editBar.getByRole('button', { name: 'Tag' }).click();
    await ui.answer('Tag name', label);
    await ui.button('Clear the query').click();
    await ui.expectMatches(4, 4);
  }
  await ui.bar('Tags', labels[1]).click();
  await ui.expectMatches(1, 4);
  await ui.button('Save a subset').click();
  await ui.answer('Subset name', markup);
  for (const screen of SCREENS) {
    await ui.show(screen);
    await expectSettled(page);
    await expectNoMarkup();
  }
  await expect(page.getByRole('main')).toContainText(markup);
});

test('every screen passes axe and fits 1024 × 700, light and dark', async ({ page, winnow }) => {
  test.slow();
  const [project, ui] = [await winnow.example(), new WindowPage(page)];
  await winnow.run('tag', project, { name: 'odd', rows: [0, 2] });
  await winnow.run('exclude', project, { rows: [1] });
  await page.setViewportSize({ width: 1024, height: 700 });
  await winnow.open(project);
  await ui.sample(2).click();
  for (const screen of SCREENS) {
    await ui.show(screen);
    await expectSettled(page);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme);
      await test.step(`${screen}, ${colorScheme}`, () => expectAccessible(page));
    }
    const overflow = await page
      .getByRole('main')
      .evaluate((main) => main.scrollWidth - main.clientWidth);
    expect(overflow, `${screen} is too wide`).toBe(0);
  }
});
