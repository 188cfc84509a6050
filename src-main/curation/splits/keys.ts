import { findColumn, type Frame } from '../../frame/frame.ts';
import { mix32 } from '../../frame/random.ts';
import type { Positions, Vector } from '../../frame/vector.ts';
import { rowsSharingHash } from '../duplicates/exact.ts';
import { firstWithHash, foldHash, foldTensor, foldVector } from '../duplicates/hashes.ts';
import type { Hashes } from '../duplicates/hashes.ts';

/** A quick proof, for the usual ids, that each row has one of its own. */
function isPlainlyUnique(ids: Vector, rows: Positions): boolean {
  if (ids.layout === 'numbers') {
    for (let i = 1; i < rows.length; i++) {
      if (!(ids.numbers[rows[i]] > ids.numbers[rows[i - 1]])) return false;
    }
    return true;
  }
  const seen = new Uint8Array(ids.dictionary.length + 1);
  for (let i = 0; i < rows.length; i++) if (seen[ids.codes[rows[i]] + 1]++) return false;
  return true;
}

/**
 * A random number for each of `rows` that comes from the seed and the sample, never its position.
 * An id of its own is enough; other samples are told apart by their values and tensors, leaving
 * out the columns in `ignored`.
 */
export function rowKeys(
  frame: Frame,
  rows: Positions,
  seed: number,
  ignored: readonly string[],
): Hashes {
  const keys = new Int32Array(2 * frame.length);
  const high = mix32(seed);
  const low = mix32(Math.floor(seed / 2 ** 32) + high);
  for (let at = 0; at < keys.length; at += 2) {
    keys[at] = high;
    keys[at + 1] = low;
  }
  const ids = findColumn(frame, frame.roles.id);
  let unnamed = rows;
  if (ids) {
    foldVector(keys, ids.vector, rows);
    if (isPlainlyUnique(ids.vector, rows)) return keys;
    unnamed = rowsSharingHash(keys, rows);
    if (unnamed.length === 0) return keys;
  }
  for (const column of frame.columns) {
    if (column !== ids && !ignored.includes(column.name)) foldVector(keys, column.vector, unnamed);
  }
  for (const tensor of frame.tensors) foldTensor(keys, tensor, unnamed);
  // Rows that agree in everything are interchangeable, so numbering them hides no order.
  const first = firstWithHash(keys, unnamed);
  const repeats = new Int32Array(frame.length);
  for (let i = 0; i < unnamed.length; i++) {
    const row = unnamed[i];
    if (first[row] !== row) foldHash(keys, row, ++repeats[first[row]], 0);
  }
  return keys;
}
