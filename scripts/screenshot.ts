// `node scripts/screenshot.ts` makes docs/screenshot.png from the example. Build first.
import { join, resolve } from 'node:path';
import { chromium, expect, type Page } from '@playwright/test';
import sharp from 'sharp';
import { startServer } from '../test/e2e/fixtures/server.ts';
import { WindowPage } from '../test/e2e/window-page.ts';
import { makeScratch } from '../test/support/data.ts';
import { chromiumOptions } from './chromium.ts';

const TARGET = resolve(import.meta.dirname, '../docs/screenshot.png');
const PATIENCE = { timeout: 60_000 };

/** A curator at work: a filter, two tags and a few samples selected. */
async function arrange(page: Page): Promise<void> {
  const ui = new WindowPage(page);
  const check = expect.configure(PATIENCE);
  await ui.facet('specimen').getByRole('button', { name: 'specimen' }).click();
  await ui.filter("year > 2020 and season != 'Winter'");
  await check(ui.button('Clear season')).toBeVisible();
  for (const [name, places] of [
    ['favourite', [1, 9, 16]],
    ['check label', [8, 13]],
  ] as const) {
    await ui.sample(places[0]).click();
    for (const place of places.slice(1))
      await ui.sample(place).click({ modifiers: ['ControlOrMeta'] });
    await ui.press('t');
    await ui.answer('Tag name', name);
  }
  await ui.sample(9).click();
  await page.mouse.move(0, 400);
  await check(ui.messages).toBeEmpty();
  await check(ui.grid.locator('[role=gridcell]:not(:has(img))')).toHaveCount(0);
  for (const image of await ui.grid.locator('img').all())
    await check(image).toHaveJSProperty('complete', true);
}

const { folder, remove } = makeScratch();
const server = await startServer(folder);
const browser = await chromium.launch(chromiumOptions());
try {
  const project = join(folder, 'synthetic.winnow');
  await server.run('example', project, {});
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${server.url}&project=${encodeURIComponent(project)}`);
  await arrange(page);
  const shot = await page.screenshot({ animations: 'disabled' });
  const { size } = await sharp(shot).png({ palette: true, effort: 10 }).toFile(TARGET);
  console.log(`${TARGET}: ${Math.round(size / 1000)} kB`);
} finally {
  await browser.close();
  await server.stop();
  remove();
}
