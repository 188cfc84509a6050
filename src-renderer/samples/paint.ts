import { dataColor, resolveColor } from '../controls/index.ts';
import type { DisplayOf } from './display.ts';

type Plane = Pick<DisplayOf<'plane'>, 'width' | 'height' | 'channels'> & {
  values: ArrayLike<number>;
};
type Rgb = readonly number[];

/** Tokens are written as #rrggbb. */
function rgbOf(token: string): Rgb {
  const hex = resolveColor(token);
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

function paint(
  canvas: HTMLCanvasElement,
  plane: Plane,
  fill: (pixels: Uint8ClampedArray) => void,
): void {
  const image = new ImageData(plane.width, plane.height);
  fill(image.data);
  // Setting a size makes the canvas anew, even if it is the same.
  if (canvas.width !== plane.width) canvas.width = plane.width;
  if (canvas.height !== plane.height) canvas.height = plane.height;
  // The hint keeps a screenful of small canvases off the GPU, where each would be a layer.
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
}

/** Draws values from `low` to `high` as dark to light, or as faint to strong in a heat map. */
export function paintPlane(
  canvas: HTMLCanvasElement,
  plane: Plane,
  [low, high]: readonly number[],
  heat: boolean,
): void {
  const { values, channels } = plane;
  const scale = 255 / (high - low || 1);
  const ink = heat ? rgbOf('--accent-text') : [];
  const next = channels >= 3 ? 1 : 0;
  paint(canvas, plane, (pixels) => {
    for (let at = 0, from = 0; at < pixels.length; at += 4, from += channels) {
      for (let c = 0; c < 3; c++)
        pixels[at + c] = heat ? ink[c] : (values[from + c * next] - low) * scale;
      const alpha = heat ? from : channels % 2 === 0 ? from + channels - 1 : -1;
      pixels[at + 3] = alpha < 0 ? 255 : (values[alpha] - low) * scale;
    }
  });
}

/** Zero is clear. Each class has a colour; a mask in colour keeps its own; a share fades in. */
export function paintMask(canvas: HTMLCanvasElement, mask: Plane): void {
  const { values, channels } = mask;
  const palette = Array.from({ length: 10 }, (_, index) => rgbOf(dataColor(index)));
  paint(canvas, mask, (pixels) => {
    for (let at = 0, from = 0; at < pixels.length; at += 4, from += channels) {
      const value =
        channels >= 3 ? values[from] + values[from + 1] + values[from + 2] : values[from];
      if (!(value > 0)) continue;
      const colour = palette[value === 255 ? 1 : Math.ceil(value) % palette.length] ?? palette[1];
      for (let c = 0; c < 3; c++) pixels[at + c] = channels >= 3 ? values[from + c] : colour[c];
      pixels[at + 3] = 255 * value;
    }
  });
}

/** Shows a file until the returned function is called. With data URLs, a long scroll held more memory. */
export function showFile(image: HTMLImageElement, bytes: Uint8Array, type: string): () => void {
  const url = URL.createObjectURL(new Blob([bytes as BlobPart], { type }));
  image.src = url;
  return () => URL.revokeObjectURL(url);
}

export function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
