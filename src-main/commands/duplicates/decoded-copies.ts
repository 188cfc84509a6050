import { digestInto, rowsSharingHash, rowsWithTensor } from '../../curation/duplicates/exact.ts';
import { firstWithHash } from '../../curation/duplicates/hashes.ts';
import { Links } from '../../curation/duplicates/links.ts';
import { OUTLINE_BYTES, outlineOf } from '../../curation/duplicates/same-pixels.ts';
import { suspectsAcrossFormats, visibleChannels } from '../../curation/duplicates/same-pixels.ts';
import { decodeRows } from '../../formats/decode.ts';
import { isPictureEncoding } from '../../formats/pictures/sniff.ts';
import { bytesOf } from '../../frame/dtype.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { allPositions } from '../../frame/vector.ts';
import type { Project } from '../../store/project.ts';
import type { HostContext } from '../define.ts';
import { smallPictures } from '../import/small-pictures.ts';
import { derivedBySlot, segmentAlone } from './cache.ts';

type Report = HostContext['progress'];

/**
 * A sample's clues, in words: a digest of its values, or of its file if it is a picture; then,
 * for a picture, a digest of its small copy and its outline. All zero where it cannot be read.
 */
const WORDS = 4 + OUTLINE_BYTES / 4;

async function findClues(
  project: Project,
  tensor: TensorColumn,
  bytes: Uint8Array,
  progress: Report,
): Promise<{ keep: boolean }> {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const isPicture = (row: number): boolean => isPictureEncoding(tensor.info(row)?.encoding ?? null);
  const rows = allPositions(tensor.length);
  let done = 0;
  const pictures = rows.filter(isPicture);
  for await (const { row, pixels, digest } of smallPictures(project, tensor, pictures, progress)) {
    if (!pixels || !digest) continue;
    const shape = tensor.info(row)?.shape.slice(0, 2) ?? [];
    bytes.set(Buffer.from(digest.slice(0, 16), 'hex'), 4 * WORDS * row);
    digestInto(words, (WORDS * row) / 2 + 1, { dtype: 'uint8', shape }, pixels);
    bytes.set(outlineOf(pixels), 4 * (WORDS * row + 4));
    done++;
  }
  const others = rows.filter((row) => !isPicture(row));
  for await (const { row, array } of decodeRows(tensor, others)) {
    if (!array) continue;
    digestInto(words, (WORDS * row) / 2, array, bytesOf(array.data));
    progress('Comparing samples', ++done, rows.length);
  }
  return { keep: done === rows.length };
}

/** Replaces the digest of each picture's file by that of its pixels. */
async function digestPixels(
  project: Project,
  tensor: TensorColumn,
  { rows, digests }: { rows: readonly number[]; digests: Int32Array },
  progress: Report,
): Promise<void> {
  const digestOf = (row: number): Uint8Array => bytesOf(digests.subarray(2 * row, 2 * row + 2));
  const keyOf = (row: number): string => `pixels-1:${Buffer.from(digestOf(row)).toString('hex')}`;
  const unread = rows.filter((row) => {
    const kept = project.side.cached(keyOf(row));
    if (kept) digestOf(row).set(kept);
    return !kept;
  });
  const found: [string, Uint8Array][] = [];
  for await (const { row, array } of decodeRows(tensor, unread)) {
    if (!array) continue;
    const [key, visible] = [keyOf(row), visibleChannels(array)];
    digestInto(digests, row, visible, bytesOf(visible.data));
    progress('Comparing pixels', found.push([key, digestOf(row)]), unread.length);
  }
  if (found.length > 0) project.side.setCached(found);
}

/** Groups of equal decoded content. Only pictures that may equal another file are decoded whole. */
export async function decodedCopies(
  project: Project,
  tensor: TensorColumn,
  progress: Report,
): Promise<Int32Array | null> {
  const kind = { name: 'clues-1', itemBytes: 4 * WORDS };
  const bytes = await derivedBySlot(project, tensor, kind, (segment, into) =>
    findClues(project, segmentAlone(tensor, segment), into, progress),
  );
  const words = new Int32Array(bytes.buffer);
  const { length, slots } = tensor;
  const [digests, smalls] = [new Int32Array(2 * length), new Int32Array(2 * length)];
  const outlines = new Uint8Array(OUTLINE_BYTES * length);
  const rows = rowsWithTensor(tensor).filter((row) => {
    const at = WORDS * (slots ? slots[row] : row);
    digests.set(words.subarray(at, at + 2), 2 * row);
    smalls.set(words.subarray(at + 2, at + 4), 2 * row);
    outlines.set(bytesOf(words.subarray(at + 4, at + WORDS)), OUTLINE_BYTES * row);
    return (words[at] | words[at + 1]) !== 0;
  });
  const links = new Links(length);
  const first = firstWithHash(digests, rows);
  links.joinCodes(first, length, rows);

  const distinct = rows.filter((row) => first[row] === row);
  const isPicture = (row: number): boolean => (smalls[2 * row] | smalls[2 * row + 1]) !== 0;
  const sizeOf = (row: number): string => tensor.info(row)?.shape.slice(0, 2).join() ?? '';
  const pictures = distinct.filter(isPicture);
  const others = pictures.length > 0 ? distinct.filter((row) => !isPicture(row)) : [];
  const arraySizes = new Set(Array.from(others, sizeOf));
  const suspects = new Set([
    ...rowsSharingHash(smalls, pictures),
    ...suspectsAcrossFormats(tensor, pictures, outlines),
    ...(arraySizes.size > 0 ? pictures.filter((row) => arraySizes.has(sizeOf(row))) : []),
  ]);
  await digestPixels(project, tensor, { rows: [...suspects], digests }, progress);
  links.joinCodes(firstWithHash(digests, distinct), length, distinct);
  return links.shared();
}
