import { decodeTensor, pictureThumbnail } from '../../formats/decode.ts';
import { parseWavHeader } from '../../formats/wav.ts';
import type { TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import { Latest } from './latest.ts';
import { formOf, planeLook, soundScale } from './look.ts';
import { cutPlane, elementsOf, envelope, layoutOf } from './planes.ts';
import type { Cut, Elements, Plane } from './planes.ts';

const LARGEST_SIDE = 4096;
const LARGEST_PLANE_SIDE = 2048;
const MOST_LINE_POINTS = 4096;
const MOST_SOUND_SECONDS = 600;
const SHOWN_BY_BROWSERS = ['jpeg', 'png', 'gif', 'webp'];

/** What a viewer needs to show one tensor. A long line has a low and a high for each stretch. */
export type Display =
  | { form: 'photo'; type: string; bytes: Uint8Array; width: number; height: number }
  | { form: 'sound'; rate: number; channels: Float32Array[]; seconds: number }
  | { form: 'line'; values: Float32Array; length: number; min: number; max: number }
  | ({ form: 'plane' } & Plane & ReturnType<typeof planeLook>);

/** Paging through a volume decodes it once. */
const decoded = new Latest<TensorColumn, Promise<Elements>>();

async function photo({ encoding, shape }: TensorInfo, stored: Uint8Array): Promise<Display> {
  const [height, width] = shape;
  const isShown =
    SHOWN_BY_BROWSERS.includes(encoding ?? '') && height * width <= 2 * LARGEST_SIDE ** 2;
  const file = isShown
    ? { type: `image/${encoding}`, bytes: stored }
    : await pictureThumbnail(stored, LARGEST_SIDE);
  return { form: 'photo', ...file, width, height };
}

async function sound(info: TensorInfo, stored: Uint8Array): Promise<Display> {
  const { rate, channels: count, shape } = parseWavHeader(stored);
  const { numbers } = elementsOf(await decodeTensor(info, stored));
  const { zero, full } = soundScale(info.dtype);
  const channels = Array.from({ length: Math.min(count, 2) }, (_, channel) => {
    const values = new Float32Array(Math.min(shape[0], rate * MOST_SOUND_SECONDS));
    for (let i = 0; i < values.length; i++)
      values[i] = (numbers[i * count + channel] - zero) / full;
    return values;
  });
  return { form: 'sound', rate, channels, seconds: shape[0] / rate };
}

const storedBytes = (tensor: TensorColumn, row: number): Uint8Array =>
  tensor.bytes(row) ?? new Uint8Array();

function elementsAt(tensor: TensorColumn, row: number, info: TensorInfo): Promise<Elements> {
  return decoded
    .get(tensor, [row], () => decodeTensor(info, storedBytes(tensor, row)).then(elementsOf))
    .catch((error: unknown) => {
      decoded.forget(tensor);
      throw error;
    });
}

export async function displayOf(
  tensor: TensorColumn,
  row: number,
  info: TensorInfo,
  cut: Cut,
): Promise<Display> {
  const form = formOf(info);
  if (form === 'sound') return sound(info, storedBytes(tensor, row));
  if (form === 'photo') return photo(info, storedBytes(tensor, row));
  const elements = await elementsAt(tensor, row, info);
  const { numbers, min, max } = elements;
  if (form === 'line') {
    const isLong = numbers.length > 2 * MOST_LINE_POINTS;
    const values = isLong ? envelope(numbers, MOST_LINE_POINTS) : Float32Array.from(numbers);
    return { form, values, length: numbers.length, min, max };
  }
  const plane = cutPlane(numbers, layoutOf(info), LARGEST_PLANE_SIDE, cut);
  return { form, ...plane, ...planeLook(tensor, info, elements) };
}

/** The slice of a mask that lies over `base`, turned as `base` is. */
export async function maskOf(
  mask: TensorColumn,
  row: number,
  base: TensorInfo,
  cut: Cut,
): Promise<{ name: string; plane: Plane } | null> {
  const info = mask.info(row);
  if (!info) return null;
  const { numbers } = await elementsAt(mask, row, info);
  const layout = layoutOf(info, layoutOf(base).isXFirst);
  return { name: mask.name, plane: cutPlane(numbers, layout, LARGEST_PLANE_SIDE, cut) };
}
