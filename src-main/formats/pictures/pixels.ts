import type { NdArray } from '../../frame/dtype.ts';

export type Channels = 1 | 2 | 3 | 4;

/** Rows from the top, channels interleaved: grey, grey and alpha, RGB or RGBA. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly channels: Channels;
  readonly data: Uint8Array | Uint16Array;
}

/** How to bring pictures to one form. What is left out stays as each picture has it. */
export interface PictureOptions {
  readonly resize?: {
    readonly width: number;
    readonly height: number;
    /** 'fill' stretches (the default), 'cover' crops the middle, 'contain' pads with zeros. */
    readonly fit?: 'fill' | 'cover' | 'contain';
    /** Picks pixels and never blends them, as a mask needs. */
    readonly nearest?: boolean;
  };
  /** Grey, RGB or RGBA. Without alpha, transparent parts turn white. */
  readonly channels?: 1 | 3 | 4;
  /** Brings 16-bit pictures down to 8 bits. */
  readonly eightBit?: boolean;
}

/** The side of the small RGB copy that import keeps of each picture, for finding duplicates. */
export const SMALL_SIDE = 32;
export const SMALL_BYTES = SMALL_SIDE * SMALL_SIDE * 3;

export function pictureShape(height: number, width: number, channels: number): number[] {
  return channels === 1 ? [height, width] : [height, width, channels];
}

export function pixelsToArray({ width, height, channels, data }: Pixels): NdArray {
  const dtype = data instanceof Uint16Array ? 'uint16' : 'uint8';
  return { dtype, shape: pictureShape(height, width, channels), data };
}
