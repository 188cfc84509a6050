import { createHash } from 'node:crypto';
import { findTensor, type Frame } from '../../frame/frame.ts';
import { findMark } from '../../frame/marks.ts';
import type { TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';
import { firstWithHash, foldTensor, type Hashes } from './hashes.ts';
import { Links } from './links.ts';

/** A mark: a number shared by the samples that the curator confirmed as duplicates. */
export const CONFIRMED = 'duplicates:confirmed';
/** A mark: a number shared by the samples that the curator said are not duplicates. */
export const DISMISSED = 'duplicates:dismissed';

/** The tensor that is the sample. Targets and masks are often equal between different samples. */
export function mainTensor(frame: Frame): TensorColumn | undefined {
  return findTensor(frame, 'x') ?? frame.tensors.find(({ name }) => !['y', 'mask'].includes(name));
}

export function rowsWithTensor({ slots, length }: TensorColumn): Positions {
  return slots ? allPositions(length).filter((row) => slots[row] >= 0) : allPositions(length);
}

/** Writes the first 64 bits of a SHA-256 of a tensor's type, shape and bytes. */
export function digestInto(
  into: Hashes,
  item: number,
  { dtype, shape }: Pick<TensorInfo, 'dtype'> & { shape: readonly number[] },
  bytes: Uint8Array,
): void {
  const digest = createHash('sha256').update(`${dtype} ${shape.join()} `).update(bytes).digest();
  into[2 * item] = digest.readInt32LE(0);
  into[2 * item + 1] = digest.readInt32LE(4);
}

/** Those of `rows` whose hash another of them has too. */
export function rowsSharingHash(hashes: Hashes, rows: Positions): Positions {
  const first = firstWithHash(hashes, rows);
  const isShared = new Uint8Array(first.length);
  let found = false;
  for (let i = 0; i < rows.length; i++) {
    if (first[rows[i]] === rows[i]) continue;
    isShared[rows[i]] = isShared[first[rows[i]]] = 1;
    found = true;
  }
  return found ? rows.filter((row) => isShared[row] === 1) : new Int32Array(0);
}

/** For each row, the first row with the same stored tensor, or -1 if it is the only one. */
export function storedCopies(tensor: TensorColumn, slotHashes?: Hashes): Int32Array | null {
  const rows = rowsWithTensor(tensor);
  const hashes = new Int32Array(2 * tensor.length);
  foldTensor(hashes, tensor, rows, slotHashes);
  // The quick hash only finds suspects; SHA-256 decides.
  const suspects = rowsSharingHash(hashes, rows);
  if (suspects.length === 0) return null;
  for (const row of suspects) {
    const [info, bytes] = [tensor.info(row), tensor.bytes(row)];
    if (info && bytes) digestInto(hashes, row, info, bytes);
  }
  const links = new Links(tensor.length);
  links.joinCodes(firstWithHash(hashes, suspects), tensor.length, suspects);
  return links.shared();
}

/** Adds the confirmed duplicates to groups of identical samples. */
export function linkCopies(frame: Frame, identical?: Int32Array | null): Int32Array | null {
  const confirmed = findMark(frame, CONFIRMED);
  if (!confirmed) return identical ?? null;
  const rows = allPositions(frame.length);
  const links = new Links(frame.length);
  links.joinValues(confirmed.vector, rows);
  if (identical) links.joinCodes(identical, frame.length, rows);
  return links.shared();
}
