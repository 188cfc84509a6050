import { decodeTensor, encodePng, pictureThumbnail } from '../../formats/decode.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import type { Project } from '../../store/project.ts';
import { formOf, planeLook } from './look.ts';
import { cutPlane, elementsOf, envelope, layoutOf, type Plane } from './planes.ts';

const TRACE_POINTS = 64;
/** A plain array up to this size is drawn again sooner than it is read from the cache. */
const LARGEST_UNCACHED = 1 << 16;
const MOST_PLAIN_BYTES = 64 * 64 * 3;
const AT_ONCE = 8;

/**
 * An image is a file in base64, and `extent` is its longer side. A trace is an SVG path in a square
 * of 100, which the window draws in its theme's colours. A heat map is grey for the same reason.
 */
export type Thumbnail =
  | { form: 'image'; type: string; base64: string; extent: number }
  | ({ form: 'pixels'; values: Uint8Array; heat: boolean } & PlaneSize)
  | { form: 'trace'; path: string }
  | { form: 'none' }
  | { form: 'fault'; reason: string };

type PlaneSize = Pick<Plane, 'width' | 'height' | 'channels'>;

function image(type: string, bytes: Uint8Array, extent: number): Thumbnail {
  return { form: 'image', type, base64: Buffer.from(bytes).toString('base64'), extent };
}

/** A small plane goes as it is, which spares both ends a PNG. */
function planeImage(plane: Plane, look: ReturnType<typeof planeLook>): Thumbnail {
  const { width, height, channels, values } = plane;
  const [low, high] = look.window;
  const scale = 255 / (high - low || 1);
  const pixels = new Uint8ClampedArray(values.length);
  for (let i = 0; i < values.length; i++) pixels[i] = (values[i] - low) * scale;
  const data = new Uint8Array(pixels.buffer);
  if (look.heat || data.length <= MOST_PLAIN_BYTES)
    return { form: 'pixels', width, height, channels, values: data, heat: look.heat };
  const png = encodePng({ dtype: 'uint8', shape: [height, width, channels], data });
  return image('image/png', png, Math.max(width, height));
}

function trace(numbers: ArrayLike<number>, low: number, high: number): Thumbnail {
  const count = Math.min(TRACE_POINTS, numbers.length);
  const ends = envelope(numbers, count);
  const y = (value: number): number =>
    high > low ? Math.round(85 - (70 * (value - low)) / (high - low)) : 50;
  let path = '';
  for (let i = 0; i < count; i++) {
    const [bottom, top] = [y(ends[2 * i]), y(ends[2 * i + 1])];
    if (!Number.isFinite(bottom + top)) continue;
    const x = (6 + (88 * (i + 0.5)) / count).toFixed(1);
    const joins = path !== '' && count === numbers.length;
    path += `${joins ? 'L' : 'M'}${x} ${bottom}V${top}`;
  }
  return { form: 'trace', path };
}

async function draw(
  tensor: TensorColumn,
  row: number,
  info: TensorInfo,
  side: number,
): Promise<Thumbnail> {
  const stored = tensor.bytes(row) ?? new Uint8Array();
  const form = formOf(info);
  if (form === 'photo') {
    const { type, bytes } = await pictureThumbnail(stored, side);
    return image(type, bytes, Math.min(side, Math.max(info.shape[0], info.shape[1])));
  }
  const elements = elementsOf(await decodeTensor(info, stored));
  const { numbers, min, max } = elements;
  if (form !== 'plane') return trace(numbers, min, max);
  return planeImage(cutPlane(numbers, layoutOf(info), side), planeLook(tensor, info, elements));
}

/** Stored tensors never change, so a cached thumbnail never goes stale. */
function cacheKey(
  project: Project,
  tensor: TensorColumn,
  row: number,
  side: number,
): string | null {
  const place = tensor.locate(row);
  const info = tensor.info(row);
  if (!place || !info || (info.encoding === null && info.byteLength <= LARGEST_UNCACHED))
    return null;
  const segment = project.tensorFiles.keyOf(place.segment);
  return segment && `tile:${segment}:${place.index}:${side}`;
}

function pack(thumbnail: Thumbnail): Uint8Array {
  const values =
    'values' in thumbnail ? Buffer.from(thumbnail.values).toString('base64') : undefined;
  return Buffer.from(JSON.stringify({ ...thumbnail, values }));
}

function unpack(bytes: Uint8Array): Thumbnail {
  return JSON.parse(new TextDecoder().decode(bytes), (key, value: string) =>
    key === 'values' ? Uint8Array.from(Buffer.from(value, 'base64')) : value,
  ) as Thumbnail;
}

/** One thumbnail for each row. A tensor that cannot be read spoils only its own. */
export async function thumbnailsOf(
  project: Project,
  tensor: TensorColumn,
  rows: readonly number[],
  side: number,
): Promise<Thumbnail[]> {
  const fresh: [key: string, bytes: Uint8Array][] = [];
  const make = async (row: number): Promise<Thumbnail> => {
    const info = row < tensor.length ? tensor.info(row) : null;
    if (!info) return { form: 'none' };
    const key = cacheKey(project, tensor, row, side);
    const known = key && project.side.cached(key);
    if (known) return unpack(known);
    const thumbnail = await draw(tensor, row, info, side);
    if (key) fresh.push([key, pack(thumbnail)]);
    return thumbnail;
  };
  const thumbnails: Thumbnail[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let i = next++; i < rows.length; i = next++) {
      thumbnails[i] = await make(rows[i]).catch((error: unknown): Thumbnail => {
        if (error instanceof WinnowError) return { form: 'fault', reason: error.message };
        throw error;
      });
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (fresh.length > 0) project.side.setCached(fresh);
  return thumbnails;
}
