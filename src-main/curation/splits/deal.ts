import type { Hashes } from '../duplicates/hashes.ts';
import type { Kinds } from './kinds.ts';

const GROUPS_PER_BUCKET = 8;
const MOST_BUCKETS = 4096;
const STRADDLES = -1;

/**
 * Puts the groups of each kind in the order of their keys, and cuts that order into the numbers
 * that `allotted[kind × width + part]` gives. Only the buckets that a cut falls in are sorted.
 */
export function deal(
  { kindOfRow, counts }: Kinds,
  keys: Hashes,
  allotted: Int32Array,
  partOfRow: Int32Array,
): void {
  const width = allotted.length / counts.length;
  const offsets = new Int32Array(counts.length + 1);
  counts.forEach((count, kind) => {
    const buckets = Math.min(MOST_BUCKETS, Math.ceil(count / GROUPS_PER_BUCKET));
    offsets[kind + 1] = offsets[kind] + buckets;
  });
  const filled = new Int32Array(offsets[counts.length]);
  for (let row = 0; row < kindOfRow.length; row++) {
    const kind = kindOfRow[row];
    if (kind < 0) continue;
    const buckets = offsets[kind + 1] - offsets[kind];
    const bucket = offsets[kind] + (((keys[2 * row] >>> 14) * buckets) >>> 18);
    filled[bucket]++;
    partOfRow[row] = bucket;
  }

  const partOfBucket = new Int32Array(filled.length);
  const straddling = new Map<number, { kind: number; rank: number; rows: number[] }>();
  for (let kind = 0; kind < counts.length; kind++) {
    let [rank, part, end] = [0, 0, allotted[kind * width]];
    for (let bucket = offsets[kind]; bucket < offsets[kind + 1]; bucket++) {
      if (filled[bucket] === 0) continue;
      while (end <= rank) end += allotted[kind * width + ++part];
      partOfBucket[bucket] = rank + filled[bucket] <= end ? part : STRADDLES;
      if (partOfBucket[bucket] === STRADDLES) straddling.set(bucket, { kind, rank, rows: [] });
      rank += filled[bucket];
    }
  }
  for (let row = 0; row < kindOfRow.length; row++) {
    if (kindOfRow[row] < 0) continue;
    const bucket = partOfRow[row];
    partOfRow[row] = partOfBucket[bucket];
    if (partOfRow[row] === STRADDLES) straddling.get(bucket)?.rows.push(row);
  }
  for (const { kind, rank, rows } of straddling.values()) {
    rows.sort((a, b) => keys[2 * a] - keys[2 * b] || keys[2 * a + 1] - keys[2 * b + 1]);
    let [part, end] = [0, allotted[kind * width]];
    rows.forEach((row, index) => {
      while (end <= rank + index) end += allotted[kind * width + ++part];
      partOfRow[row] = part;
    });
  }
}
