import { hash } from 'node:crypto';
import { decodeTensor } from '../../formats/decode.ts';
import { entryHash } from '../../formats/folder/entry.ts';
import { inspectMedia, type Media } from '../../formats/media.ts';
import { bytesOf } from '../../frame/dtype.ts';
import { arrayInfo } from '../../frame/tensor.ts';
import type { SampleFiles } from './sample-files.ts';

export type ReadSample = { media: Media; bytes: Uint8Array; warning?: string };

/** Slices this much further apart than the closest two suggest that one is missing. */
const GAP_RATIO = 1.5;

async function readSeries({ path, entries, slices = [] }: SampleFiles): Promise<ReadSample> {
  const { differInScale, stackSlices } = await import('../../formats/dicom/series.ts');
  const first = await inspectMedia(entries[0].read());
  const { dtype, shape, data } = stackSlices(slices, (index) => entries[index].read());
  const gaps = slices
    .slice(1)
    .map(({ position = NaN }, index) => position - (slices[index].position ?? NaN))
    .sort((a, b) => a - b);
  const usual = gaps[(gaps.length - 1) >> 1];
  const facts = {
    ...first.facts,
    slices: slices.length,
    spacing_z: usual > 0 ? Number(usual.toPrecision(7)) : undefined,
    ...(differInScale(slices) && { rescale_slope: 1, rescale_intercept: 0 }),
  };
  const isUneven = gaps[0] > 0 && gaps[gaps.length - 1] > GAP_RATIO * gaps[0];
  return {
    media: { kind: 'volume', info: arrayInfo(dtype, shape), facts },
    bytes: bytesOf(data),
    warning: isUneven
      ? `The slices of ${path} are unevenly spaced: some may be missing.`
      : undefined,
  };
}

/** A sample's hash, which is cheap, and a way to check and describe it, which is not. */
export function openSample(
  sample: SampleFiles,
  link: boolean,
): { sha256: string; read: () => Promise<ReadSample> } {
  if (sample.slices) {
    const hashes = sample.entries.map((entry) => entryHash(entry, () => entry.read()));
    return { sha256: hash('sha256', hashes.join()), read: () => readSeries(sample) };
  }
  const [entry] = sample.entries;
  const bytes = entry.read();
  const read = async (): Promise<ReadSample> => {
    const media = await inspectMedia(bytes, entry.path);
    if (media.info.encoding !== 'npy' || link) return { media, bytes };
    // Plain elements can be mapped and gathered without decoding.
    const { dtype, shape, data } = await decodeTensor(media.info, bytes);
    return { media: { ...media, info: arrayInfo(dtype, shape) }, bytes: bytesOf(data) };
  };
  return { sha256: entryHash(entry, () => bytes), read };
}
