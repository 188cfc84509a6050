/** Red, green and blue, from 0 to 255. */
export type Colour = readonly [number, number, number];
export type Point = { x: number; y: number };

/** Pictures are square, with this many pixels a side. */
export const SIZE = 128;
const STEPS = 64;

export function rgb(hex: number): Colour {
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

export function mix(from: Colour, to: Colour, share: number): Colour {
  const part = (i: number): number => from[i] + (to[i] - from[i]) * share;
  return [part(0), part(1), part(2)];
}

/** A blade's half-width, from 0 to 1, at even steps from its base to its tip. */
export type Outline = Float64Array;

/** Widest at `belly` along its length. A `point` of 0.5 gives a round tip, 1 a sharp one. */
export function outline(belly: number, point: number): Outline {
  const lean = Math.log(0.5) / Math.log(belly);
  return Float64Array.from({ length: STEPS + 2 }, (_, step) =>
    step < STEPS ? Math.sin(Math.PI * (step / STEPS) ** lean) ** point : 0,
  );
}

export const STRAIGHT: Outline = new Float64Array(STEPS + 2).fill(1);

/** A petal, a leaf or a length of stem. Its colour runs from `base` to `tip`. */
export type Blade = {
  from: Point;
  to: Point;
  halfWidth: number;
  outline: Outline;
  base: Colour;
  tip: Colour;
  /** How much darker one half is, as if folded along its rib. */
  fold?: number;
};

/** Paints smooth-edged shapes by plain arithmetic, so that every machine gets the same pixels. */
export class Canvas {
  readonly pixels = new Uint8Array(SIZE * SIZE * 3);

  gradient(top: Colour, bottom: Colour): void {
    for (let y = 0; y < SIZE; y++) {
      const row = y * SIZE * 3;
      this.pixels.set(mix(top, bottom, y / SIZE), row);
      for (let filled = 3; filled < SIZE * 3; filled *= 2)
        this.pixels.copyWithin(row + filled, row, row + filled);
    }
  }

  #blend(x: number, y: number, red: number, green: number, blue: number, cover: number): void {
    const { pixels } = this;
    const at = (y * SIZE + x) * 3;
    pixels[at] += (red - pixels[at]) * cover + 0.5;
    pixels[at + 1] += (green - pixels[at + 1]) * cover + 0.5;
    pixels[at + 2] += (blue - pixels[at + 2]) * cover + 0.5;
  }

  disc({ x: cx, y: cy }: Point, radius: number, [red, green, blue]: Colour, opacity = 1): void {
    const edge = radius + 0.5;
    const core = radius > 0.5 ? (radius - 0.5) ** 2 : 0;
    for (let y = Math.max(0, Math.ceil(cy - edge)) | 0; y < Math.min(SIZE, cy + edge); y++) {
      const rise = (y - cy) * (y - cy);
      const reach = Math.sqrt(Math.max(0, edge * edge - rise));
      const stop = Math.min(SIZE, Math.ceil(cx + reach)) | 0;
      for (let x = Math.max(0, Math.ceil(cx - reach)) | 0; x < stop; x++) {
        const square = (x - cx) * (x - cx) + rise;
        const cover = square < core ? 1 : edge - Math.sqrt(square);
        this.#blend(x, y, red, green, blue, cover * opacity);
      }
    }
  }

  blade({ from, to, halfWidth, outline, base, tip, fold = 0 }: Blade): void {
    const length = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    // The small amounts keep the divisions below away from zero.
    const cos = (to.x - from.x) / length || 1e-9;
    const sin = (to.y - from.y) / length || 1e-9;
    const fromX = from.x;
    const margin = halfWidth + 1;
    const [red, green, blue] = base;
    const redGain = (tip[0] - red) / STEPS;
    const greenGain = (tip[1] - green) / STEPS;
    const blueGain = (tip[2] - blue) / STEPS;
    const perStep = STEPS / length;
    const bottom = Math.min(SIZE, Math.max(from.y, to.y) + margin);
    for (let y = Math.max(0, Math.ceil(Math.min(from.y, to.y) - margin)) | 0; y < bottom; y++) {
      const dy = y - from.y;
      // Where this row of pixels crosses the blade's ends and its sides.
      const start = (-dy * sin) / cos;
      const end = (length - dy * sin) / cos;
      const sideA = (dy * cos - margin) / sin;
      const sideB = (dy * cos + margin) / sin;
      const left = from.x + Math.max(Math.min(start, end), Math.min(sideA, sideB));
      const right = from.x + Math.min(Math.max(start, end), Math.max(sideA, sideB));
      const stop = Math.min(SIZE, Math.ceil(right)) | 0;
      for (let x = Math.max(0, Math.ceil(left)) | 0; x < stop; x++) {
        const dx = x - fromX;
        const along = (dx * cos + dy * sin) * perStep;
        const across = dy * cos - dx * sin;
        const step = along | 0;
        const slope = (outline[step + 1] - outline[step]) * halfWidth;
        const depth = outline[step] * halfWidth + slope * (along - step) - Math.abs(across);
        const cover = depth > 2 ? 1 : depth / (1 + 0.5 * Math.abs(slope) * perStep) + 0.5;
        if (cover <= 0) continue;
        const light = across > 0.5 ? 1 - fold : across < -0.5 ? 1 : 1 - fold * (across + 0.5);
        this.#blend(
          x,
          y,
          (red + redGain * along) * light,
          (green + greenGain * along) * light,
          (blue + blueGain * along) * light,
          cover < 1 ? cover : 1,
        );
      }
    }
  }
}
