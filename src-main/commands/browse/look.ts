import { elementCount, itemSize, type DType } from '../../frame/dtype.ts';
import type { TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import { isPictureEncoding } from '../../formats/pictures/sniff.ts';
import { layoutOf, type Elements } from './planes.ts';

const SMALLEST_FLOAT_PICTURE = 16;

/** A 'photo' is shown from its file; a 'plane' from its values. */
export function formOf(info: TensorInfo): 'photo' | 'sound' | 'line' | 'plane' {
  if (info.encoding === 'wav') return 'sound';
  if (isPictureEncoding(info.encoding) && info.dtype === 'uint8') return 'photo';
  return layoutOf(info).axes.length < 2 || elementCount(info.shape) === 0 ? 'line' : 'plane';
}

/** Whether a plane is best seen as a heat map, and which values span from dark to light. */
export function planeLook(
  tensor: TensorColumn,
  info: TensorInfo,
  { min, max }: Elements,
): { heat: boolean; window: [low: number, high: number] } {
  const { axes, colour } = layoutOf(info);
  const isInput = tensor.name === 'x';
  const isLarge = axes.every(({ size }) => size >= SMALLEST_FLOAT_PICTURE);
  const isScaledPicture = isInput && isLarge && min >= 0 && max <= 255;
  const isPicture =
    tensor.kind !== 'array' ||
    colour !== null ||
    axes.length > 2 ||
    isScaledPicture ||
    ['uint8', 'uint16', 'bool'].includes(info.dtype);
  // A dark picture stays dark, but a mask of small class numbers is stretched to be seen.
  const isBytes = info.dtype === 'uint8' && (colour !== null || (isInput && max > 1));
  const isUnit = isPicture && min >= 0 && max <= 1;
  return { heat: !isPicture, window: isBytes ? [0, 255] : isUnit ? [0, 1] : [min, max] };
}

/** The other tensors that can be laid over this one. */
export function masksFor(
  tensors: readonly TensorColumn[],
  base: TensorColumn,
  row: number,
): TensorColumn[] {
  const sizes = (info: TensorInfo | null): string | undefined =>
    info
      ? layoutOf(info)
          .axes.map(({ size }) => size)
          .join()
      : undefined;
  const isMask = ({ name }: TensorColumn, info: TensorInfo): boolean =>
    /mask|seg/i.test(name) ||
    (name !== 'x' && /int|bool/.test(info.dtype) && !layoutOf(info).colour);
  return tensors.filter((other) => {
    const info = other.info(row);
    const fits = other !== base && info && sizes(info) === sizes(base.info(row));
    return fits && layoutOf(info).axes.length >= 2 && isMask(other, info);
  });
}

/** What silence is in a sound of this type, and how far full volume is from it. */
export function soundScale(dtype: DType): { zero: number; full: number } {
  const full = dtype.startsWith('float') ? 1 : 2 ** (8 * itemSize(dtype) - 1);
  return { zero: dtype === 'uint8' ? full : 0, full };
}
