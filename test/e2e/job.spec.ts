import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { FASHION_MNIST, lacks } from '../support/data.ts';
import { expect, test } from './fixtures/index.ts';
import { formatted, WindowPage } from './window-page.ts';

const PIXELS = 28 * 28;

const idx = (name: string, header: number): Buffer =>
  gunzipSync(readFileSync(join(FASHION_MNIST, `train-${name}-ubyte.gz`))).subarray(header);

function npyBody(path: string): Buffer {
  const file = readFileSync(path);
  return file.subarray(10 + file.readUInt16LE(8));
}

test('Fashion-MNIST goes from its IDX files to a verified export', async ({ page, winnow }) => {
  test.skip(lacks(FASHION_MNIST));
  const ui = new WindowPage(page);
  const [pictures, labels] = [idx('images-idx3', 16), idx('labels-idx1', 8)];
  await winnow.open();

  await test.step('import', async () => {
    await page.getByRole('button', { name: 'Import data' }).click();
    await ui.button('Add a folder').click();
    await ui.dialog.getByLabel('Path').fill(FASHION_MNIST);
    await ui.press('Enter');
    await expect(page.getByRole('list', { name: 'First samples' }).getByRole('img')).toHaveCount(
      12,
    );
    await ui.button('Import 70,000 samples').click();
    await ui.expectMatches(70_000, 70_000);
    await expect(ui.sample(0).locator('canvas')).toHaveCSS('image-rendering', 'pixelated');
  });

  await test.step('query, tag and save a subset', async () => {
    await ui.filter("original_split == 'train'");
    await ui.expectMatches(60_000, 70_000);
    await ui.bar('label', '9').click();
    await ui.expectMatches(6000, 70_000);
    await ui.editBar.getByRole('button', { name: 'Tag' }).click();
    await expect(ui.button('Tag 6,000 samples')).toBeVisible();
    await ui.answer('Tag name', 'boot');
    await expect(ui.sample(0)).toContainText('boot');
    await ui.button('Clear label').click();
    await ui.expectMatches(60_000, 70_000);
    await ui.button('Save a subset').click();
    await ui.answer('Subset name', 'training');
  });

  await test.step('scroll to the end, and review there', async () => {
    await ui.grid.press('End');
    await expect(ui.sample(59_999)).toContainText(String(labels[59_999]));
    await ui.press('Enter');
    const shown = (): Promise<number[]> =>
      page
        .getByRole('region', { name: 'Review' })
        .getByLabel('The sample')
        .evaluate((canvas: HTMLCanvasElement) =>
          [...canvas.getContext('2d')!.getImageData(0, 0, 28, 28).data].filter((_, i) => i % 4 < 1),
        );
    await expect.poll(shown).toEqual([...pictures.subarray(-PIXELS)]);
    await ui.press('Escape');
  });

  await test.step('split', async () => {
    await ui.show('Splits');
    await ui.button('Remove validation').click();
    await page.getByLabel('Percent of train').fill('70');
    await page.getByLabel('Percent of test').fill('30');
    await page.getByText('More options').click();
    await page.getByLabel('Subset').selectOption('training');
    await ui.button('Split 60,000 samples').click();
    await page.getByRole('button', { name: /^test 18,000/ }).click();
    await ui.expectMatches(18_000, 70_000);
    await ui.expectBar('Tags', 'boot', 1800);
  });

  const out = join(winnow.folder, 'out');
  await test.step('export and verify', async () => {
    await ui.show('Export');
    await page.getByRole('textbox', { name: 'Export folder' }).fill(out);
    await ui.button(`Export ${formatted(60_000)} samples`).click();
    await ui.button('Verify').click();
    await expect(page.getByText(/^All \d+ files are intact$/)).toBeVisible();
  });

  const parts = ['train', 'test'].map((part) => npyBody(join(out, part, 'x.npy')));
  expect(parts.map(({ length }) => length / PIXELS)).toEqual([42_000, 18_000]);
  const eachPicture = (bytes: Buffer): string[] =>
    Array.from({ length: bytes.length / PIXELS }, (_, i) =>
      bytes.toString('latin1', i * PIXELS, (i + 1) * PIXELS),
    );
  const exported = new Set(parts.flatMap(eachPicture));
  expect(eachPicture(pictures).findIndex((picture) => !exported.has(picture))).toBe(-1);

  await ui.show('History');
  await expect(page.getByRole('main').getByRole('listitem')).toHaveText([
    /60,000/,
    /training/,
    /6,000 samples/,
    /70,000 samples/,
  ]);
});
