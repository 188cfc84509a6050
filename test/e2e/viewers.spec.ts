import { readFileSync } from 'node:fs';
import type { Locator } from '@playwright/test';
import { dataPath, lacks } from '../support/data.ts';
import { expect, expectAccessible, test } from './fixtures/index.ts';
import { npy, WindowPage } from './window-page.ts';

const pixelsOf = (canvas: Locator): Promise<number[]> =>
  canvas.evaluate((element: HTMLCanvasElement) => [
    ...element.getContext('2d')!.getImageData(0, 0, element.width, element.height).data,
  ]);

test('a spoken digit shows its waveform and plays', async ({ page, winnow }) => {
  test.skip(lacks(dataPath('fsdd')));
  const [project, ui] = [`${winnow.folder}/digits.winnow`, new WindowPage(page)];
  const namePattern = '{label}_{speaker}_{take}';
  await winnow.run('import', project, { sources: [dataPath('fsdd', 'recordings')], namePattern });
  await winnow.open(project);
  await ui.expectMatches(300, 300);
  await expect(ui.sample(0).locator('svg path')).toBeVisible();
  await expect(ui.inspector.getByRole('img', { name: 'Waveform' })).toBeVisible();

  const wav = readFileSync(dataPath('fsdd', 'recordings', '0_george_0.wav'));
  const seconds = (wav.readUInt32LE(40) / wav.readUInt32LE(28)).toFixed(2);
  await expect(ui.inspector).toContainText(`0.00 / ${seconds} s · 8,000 Hz`);
  await ui.button('Play').click();
  await expect(ui.inspector).toContainText(`${seconds} / ${seconds} s`);
  await expectAccessible(page);
});

test('a NIfTI volume is paged through, with window and level', async ({ page, winnow }) => {
  test.skip(lacks(dataPath('nifti')));
  const [project, ui] = [`${winnow.folder}/scan.winnow`, new WindowPage(page)];
  const file = readFileSync(dataPath('nifti', 'anatomical.nii'));
  winnow.write('scans/anatomical.nii', file);
  await winnow.run('import', project, { sources: [`${winnow.folder}/scans`] });
  await winnow.open(project);
  await ui.button('Open large').click();
  const [canvas, slice] = [
    page.getByLabel('The sample'),
    page.getByLabel('Slice', { exact: true }),
  ];

  // The file holds 33 × 41 × 25 big-endian int16 from byte 352, with x running fastest.
  const middleOf = (z: number): number => file.readInt16BE(352 + 2 * (16 + 33 * (20 + 41 * z)));
  for (const z of [0, 7, 24]) {
    await slice.fill(String(z));
    await canvas.hover();
    await expect(page.getByText(`${z + 1} of 25`)).toBeVisible();
    await expect(page.getByText(/^row \d+, column \d+:/)).toHaveText(
      new RegExp(`: ${middleOf(z).toLocaleString('en-US').replace(',', ',?')}$`),
    );
  }
  const before = await pixelsOf(canvas);
  await page.getByLabel('Window', { exact: true }).press('Home');
  await expect.poll(() => pixelsOf(canvas)).not.toEqual(before);
  await expectAccessible(page);
  await ui.button('Reset').click();
  await expect.poll(() => pixelsOf(canvas)).toEqual(before);

  // The second thumbnail comes from the project's cache.
  await ui.button('Back').click();
  const thumbnail = await pixelsOf(ui.sample(0).locator('canvas'));
  await page.reload();
  await expect(ui.matches).toHaveText('1 of 1');
  await ui.press('Escape');
  expect(await pixelsOf(ui.sample(0).locator('canvas'))).toEqual(thumbnail);
});

test('the viewer follows the shape: picture, mask, vector, matrix', async ({ page, winnow }) => {
  const [project, ui] = [`${winnow.folder}/shapes.winnow`, new WindowPage(page)];
  const ramp = Array.from({ length: 2 * 64 }, (_, i) => i);
  const x = winnow.write('x.npy', npy('uint8', [2, 8, 8], Uint8Array.from(ramp)));
  await winnow.run('import', project, { x });
  for (const [name, shape] of [
    ['embedding', [2, 64]],
    ['attention', [2, 4, 16]],
  ] as const) {
    const source = winnow.write(`${name}.npy`, npy('float32', [...shape], Float32Array.from(ramp)));
    await winnow.run('add-tensor', project, { name, source });
  }
  await winnow.open(project);

  const canvas = page.getByLabel('The sample');
  const channel = async (of: Locator, c: number) =>
    (await pixelsOf(of)).filter((_, i) => i % 4 === c);
  await expect.poll(() => channel(canvas, 0)).toEqual(ramp.slice(0, 64));
  await expect.poll(() => channel(ui.sample(1).locator('canvas'), 0)).toEqual(ramp.slice(64));
  await expect(canvas).toHaveCSS('image-rendering', 'pixelated');
  const { width } = (await canvas.boundingBox())!;
  await canvas.hover();
  await ui.button('Zoom in').click();
  await expect.poll(async () => (await canvas.boundingBox())!.width).toBeCloseTo(1.5 * width, 0);

  const mask = Uint8Array.from(ramp, (i) => Number(i % 8 < 4));
  await ui.choose(/^Project menu/, 'Add tensors…');
  await ui.dialog.getByLabel('Name', { exact: true }).fill('mask');
  await ui.answer('Source', winnow.write('mask.npy', npy('uint8', [2, 8, 8], mask)));
  await expect
    .poll(() => channel(page.getByLabel('Mask', { exact: true }), 3))
    .toEqual(Array.from(mask.subarray(0, 64), (value) => 255 * value));

  await page.getByLabel('Tensor').selectOption('embedding');
  await expect(page.getByRole('img', { name: 'Line plot of 64 values' })).toBeVisible();
  await page.getByLabel('Tensor').selectOption('attention');
  await expect(page.getByRole('radio', { name: 'Heat map' })).toBeChecked();
  const strengths = await channel(canvas, 3);
  expect([strengths.length, strengths[0], strengths[63]]).toEqual([64, 0, 255]);
  await expectAccessible(page);
});
