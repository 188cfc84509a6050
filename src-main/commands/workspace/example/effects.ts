import { SIZE } from './canvas.ts';

const ROW = SIZE * 3;

/** Averages each value with its neighbours along one axis, `stride` values apart. */
function smear(pixels: Uint8Array, stride: number, reach: number): Uint8Array {
  return pixels.map((_, at) => {
    const place = Math.floor(at / stride) % SIZE;
    let sum = 0;
    for (let offset = -reach; offset <= reach; offset++)
      sum += pixels[at + (Math.max(0, Math.min(SIZE - 1, place + offset)) - place) * stride];
    return Math.round(sum / (2 * reach + 1));
  });
}

/** Cuts `margin` pixels from every side, and stretches the rest to the full size. */
function crop(pixels: Uint8Array, margin: number): Uint8Array {
  const source = (place: number): number => margin + (place * (SIZE - 2 * margin)) / SIZE;
  return pixels.map((_, at) => {
    const [x, y] = [source(Math.floor(at / 3) % SIZE), source(Math.floor(at / ROW))];
    const corner = Math.floor(y) * ROW + Math.floor(x) * 3 + (at % 3);
    const across = (from: number): number =>
      pixels[from] * (1 - (x % 1)) + pixels[from + 3] * (x % 1);
    return Math.round(across(corner) * (1 - (y % 1)) + across(corner + ROW) * (y % 1));
  });
}

/** What can befall a picture. The first two spoil it; the others make a near copy. */
export const EFFECTS = {
  blurry: (pixels) => [3, ROW, 3, ROW].reduce((result, stride) => smear(result, stride, 4), pixels),
  dark: (pixels) => pixels.map((value) => value * 0.12),
  brighter: (pixels) => pixels.map((value) => Math.min(255, value * 1.04 + 6)),
  coarser: (pixels) => pixels.map((value) => (value & ~7) + 4),
  cropped: (pixels) => crop(pixels, 2),
} satisfies Record<string, (pixels: Uint8Array) => Uint8Array>;

export type Effect = keyof typeof EFFECTS;
