import type { Positions } from '../../frame/vector.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Part } from './plan.ts';

/** A fixed guess, so that the cuts depend on nothing but the exported data. */
const CELL_BYTES = 12;
const MOST_SHARDS = 99_999;

export type Shard = { path: string; rows: Positions };

/** Cuts a part into runs of about equal size, none much over `megabytes`. */
export function shardsOf(
  frame: Frame,
  { folder, rows }: Part,
  megabytes: number,
  extension: string,
): Shard[] {
  const bytesAt = (row: number): number => {
    let bytes = CELL_BYTES * (frame.columns.length + 1);
    for (const tensor of frame.tensors) bytes += tensor.info(row)?.byteLength ?? 0;
    return bytes;
  };
  const total = rows.reduce((sum, row) => sum + bytesAt(row), 0);
  const share = total / Math.min(MOST_SHARDS, Math.ceil(total / (megabytes * 1e6)));
  const runs: Positions[] = [];
  for (let i = 0, start = 0, filled = 0; i < rows.length; i++) {
    filled += bytesAt(rows[i]);
    if (filled < share * (runs.length + 1) && i < rows.length - 1) continue;
    runs.push(rows.subarray(start, i + 1));
    start = i + 1;
  }
  const digits = (number: number): string => String(number).padStart(5, '0');
  return runs.map((run, i) => ({
    path: `data/${folder}-${digits(i)}-of-${digits(runs.length)}.${extension}`,
    rows: run,
  }));
}
