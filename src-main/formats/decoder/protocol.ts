import type { CameraFacts } from '../pictures/exif.ts';
import type { PictureOptions, Pixels } from '../pictures/pixels.ts';

/** What import learns from one pass over a picture. */
export interface Inspection {
  readonly encoding: string;
  readonly dtype: 'uint8' | 'uint16';
  /** As shown upright. */
  readonly shape: number[];
  readonly pages: number;
  readonly camera: CameraFacts;
  /** `SMALL_SIDE` squared RGB pixels. */
  readonly small: Uint8Array;
}

export type Thumbnail = { bytes: Uint8Array; type: 'image/jpeg' | 'image/png' };

/** What a decoder process can do with a picture's bytes. */
export interface Tasks {
  inspect: { options: null; result: Inspection };
  decode: { options: PictureOptions; result: Pixels };
  thumbnail: { options: { side: number }; result: Thumbnail };
}

export type TaskName = keyof Tasks;

export type Request<Name extends TaskName = TaskName> = {
  id: number;
  task: Name;
  bytes: Uint8Array;
  options: Tasks[Name]['options'];
};

export type Reply =
  | 'ready'
  | { id: number; result: unknown }
  | { id: number; fault: { code: string; message: string } };
