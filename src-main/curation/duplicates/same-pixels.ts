import type { NdArray } from '../../frame/dtype.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import type { Positions } from '../../frame/vector.ts';

const GRID = 4;
export const OUTLINE_BYTES = GRID * GRID;
/** How far a block's mean can move when a JPEG is shrunk while it is decoded. */
const MOST_BLOCK_CHANGE = 6;
const MOST_MEAN_CHANGE = 2;
/** Formats that are decoded at reduced size, so that equal pixels give other small pictures. */
const SHRUNK_ON_LOAD = ['jpeg', 'webp'];

/** The mean of each of 4 × 4 blocks of a small square RGB picture. */
export function outlineOf(pixels: Uint8Array): Uint8Array {
  const side = Math.sqrt(pixels.length / 3);
  const sums = new Float64Array(OUTLINE_BYTES);
  const run = (3 * side) / GRID;
  for (let y = 0, at = 0; y < side; y++) {
    for (let x = 0; x < GRID; x++) {
      let total = 0;
      for (const end = at + run; at < end; at++) total += pixels[at];
      sums[Math.floor((y * GRID) / side) * GRID + x] += total;
    }
  }
  return Uint8Array.from(sums, (total) => (total * OUTLINE_BYTES) / pixels.length);
}

/** The pictures that may have the same pixels as one of the same size in another format. */
export function suspectsAcrossFormats(
  tensor: TensorColumn,
  pictures: Positions,
  outlines: Uint8Array,
): number[] {
  const bySize = new Map<string, number[]>();
  const families = new Int8Array(tensor.length);
  const totals = new Int32Array(tensor.length);
  for (const row of pictures) {
    const info = tensor.info(row);
    const size = info?.shape.slice(0, 2).join() ?? '';
    families[row] = SHRUNK_ON_LOAD.indexOf(info?.encoding ?? '');
    for (let i = 0; i < OUTLINE_BYTES; i++) totals[row] += outlines[row * OUTLINE_BYTES + i];
    if (bySize.get(size)?.push(row) === undefined) bySize.set(size, [row]);
  }
  const isClose = (a: number, b: number): boolean => {
    for (let i = 0; i < OUTLINE_BYTES; i++) {
      const change = outlines[a * OUTLINE_BYTES + i] - outlines[b * OUTLINE_BYTES + i];
      if (Math.abs(change) > MOST_BLOCK_CHANGE) return false;
    }
    return true;
  };
  const suspects = new Set<number>();
  for (const rows of bySize.values()) {
    const counts = [0, 0, 0];
    for (const row of rows) counts[families[row] + 1]++;
    const usual = counts.indexOf(Math.max(...counts)) - 1;
    rows.sort((a, b) => totals[a] - totals[b]);
    rows.forEach((row, index) => {
      for (const step of families[row] === usual ? [] : [-1, 1]) {
        for (let at = index + step; at >= 0 && at < rows.length; at += step) {
          const other = rows[at];
          if (Math.abs(totals[other] - totals[row]) > MOST_MEAN_CHANGE * OUTLINE_BYTES) break;
          if (families[other] !== families[row] && isClose(row, other))
            suspects.add(row).add(other);
        }
      }
    });
  }
  return [...suspects];
}

/** A picture without the channels that a person cannot see: solid alpha, and colour in grey. */
export function visibleChannels(picture: NdArray): NdArray {
  const { dtype, shape, data } = picture;
  if (shape.length !== 3 || !(data instanceof Uint8Array || data instanceof Uint16Array))
    return picture;
  const [height, width, channels] = shape;
  const solid = 2 ** (8 * data.BYTES_PER_ELEMENT) - 1;
  let [isSolid, isGrey] = [true, true];
  for (let at = 0; at < data.length; at += channels) {
    if (channels % 2 === 0 && data[at + channels - 1] !== solid) isSolid = false;
    if (channels > 2 && (data[at] !== data[at + 1] || data[at] !== data[at + 2])) isGrey = false;
  }
  const kept = [...(isGrey ? [0] : [0, 1, 2]), ...(isSolid ? [] : [channels - 1])];
  const result = data.slice(0, height * width * kept.length);
  for (let at = 0, next = 0; kept.length < channels && at < data.length; at += channels) {
    for (const channel of kept) result[next++] = data[at + channel];
  }
  return { dtype, shape: [height, width, ...(kept.length > 1 ? [kept.length] : [])], data: result };
}
