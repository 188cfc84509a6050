import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { chromiumOptions } from '../scripts/chromium.ts';
import { startServer } from '../test/e2e/fixtures/server.ts';
import { median, type Figure } from './harness.ts';
import { memoryWhileScrolling, SCREENS } from './renderer-memory.ts';

const RUNS = 7;

/** What must be on screen: an element with some text, and with `pictures` every tile's thumbnail. */
type Sign = { selector: string; text: string; pictures?: boolean };

/**
 * Runs in the page. Gives the time from the last key or click, or else from the start of
 * navigation, to the end of the frame that first shows the sign.
 */
function timeUntilShown({ selector, text, pictures }: Sign): Promise<number> {
  let start = 0;
  const mark = (event: Event): void => void (start = event.timeStamp);
  for (const type of ['keydown', 'click'])
    addEventListener(type, mark, { capture: true, once: true });
  const hasPictures = (): boolean =>
    [...document.querySelectorAll('[role=gridcell]')].every((tile) => tile.querySelector('canvas'));
  const isShown = (): boolean =>
    [...document.querySelectorAll(selector)].some((found) => found.textContent.includes(text)) &&
    (!pictures || hasPictures());
  const deadline = performance.now() + 30_000;
  return new Promise((resolve, reject) => {
    const look = (): void => {
      if (isShown()) setTimeout(() => resolve(performance.now() - start));
      else if (performance.now() > deadline) reject(new Error(`"${text}" never showed.`));
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
}

async function timeAction(page: Page, sign: Sign, act: () => Promise<void>): Promise<number> {
  await page.waitForTimeout(400);
  const watch = await page.evaluateHandle(
    `({ time: (${timeUntilShown.toString()})(${JSON.stringify(sign)}) })`,
  );
  await act();
  return watch.evaluate((started) => (started as { time: Promise<number> }).time);
}

async function medianOf(runs: number, measure: (run: number) => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) times.push(await measure(run));
  return median(times);
}

/** Times the window on a project of 1M pictures whose label is `class-0` to `class-9`. */
export async function measureWindow(home: string, project: string): Promise<Figure[]> {
  const server = await startServer(home);
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const url = `${server.url}&project=${encodeURIComponent(project)}`;
    await page.goto(url, { waitUntil: 'commit' });
    const opening = await page.evaluate(timeUntilShown, {
      selector: '[role=gridcell]',
      text: 'class',
      pictures: true,
    });

    const { groups } = await server.run('count', project, { by: ['label'] });
    const facet = await medianOf(RUNS, async (run) => {
      const bar = page.getByRole('button', { name: `class-${run}` });
      await bar.hover();
      const selector = 'main:has([aria-busy=false]) [aria-label=Matches]';
      const text = `${groups[run].count.toLocaleString('en-US')} of`;
      return timeAction(page, { selector, text, pictures: true }, () => bar.click());
    });
    await page.getByRole('button', { name: 'Clear the query' }).click();
    await page.getByRole('button', { name: 'Select all 1,000,000' }).waitFor();

    const tagAll = await medianOf(3, async (run) => {
      await page.getByRole('button', { name: 'Tag', exact: true }).click();
      await page.getByLabel('Tag name').fill(`all-${run}`);
      const sign = { selector: `[aria-label=Tags] [title^=all-${run}]`, text: '1,000,000' };
      const time = await timeAction(page, sign, () => page.keyboard.press('Enter'));
      await server.run('undo', project, {});
      await page.getByText('Select samples and press T.').waitFor();
      return time;
    });

    const keystroke = await medianOf(RUNS, async (run) => {
      await page.getByRole('gridcell').nth(run).click();
      const sign = { selector: '[role=gridcell][aria-selected=true]', text: 'all-0' };
      return timeAction(page, sign, () => page.keyboard.press('1'));
    });

    // The first stretch fills the caches. The smallest tiles bring the most pictures to a screen.
    await page.getByLabel('Tile size').fill('48');
    await page.waitForResponse(/save-views$/);
    await page.close();
    const [before, , after] = await memoryWhileScrolling(url, join(home, 'profile'), 3);

    return [
      { work: 'window: first thumbnails after opening', winnow: opening, target: { value: 1500 } },
      { work: 'window: a facet click repainted', winnow: facet, target: { value: 100 } },
      { work: 'window: a tag keystroke shown', winnow: keystroke, target: { value: 50 } },
      { work: 'window: all 1M tagged and saved', winnow: tagAll, target: { value: 500 } },
      {
        work: `window: renderer memory after ${3 * SCREENS} screens`,
        winnow: after,
        unit: 'MB',
        peer: { name: `after ${SCREENS}`, value: before },
        target: { ratio: 1.15 },
      },
    ];
  } finally {
    await browser.close();
    await server.stop();
  }
}
