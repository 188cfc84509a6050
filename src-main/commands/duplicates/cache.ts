import type { Segment, TensorColumn } from '../../frame/tensor.ts';
import type { Project } from '../../store/project.ts';

/** Well below SQLite's limit on one value. */
const PIECE_BYTES = 1 << 26;

/**
 * `itemBytes` of derived data for each stored tensor, laid end to end by slot. Each segment's are
 * made once and kept, so that after an append only the new samples are read. `make` declines
 * that where a sample could not be read, as a linked file may be back tomorrow.
 */
export async function derivedBySlot(
  project: Project,
  tensor: TensorColumn,
  { name, itemBytes }: { name: string; itemBytes: number },
  make: (segment: Segment, into: Uint8Array) => Promise<{ keep: boolean }>,
): Promise<Uint8Array> {
  const all = new Uint8Array(tensor.slotCount * itemBytes);
  let offset = 0;
  for (const segment of tensor.segments) {
    const bytes = all.subarray(offset, (offset += segment.count * itemBytes));
    const key = project.tensorFiles.keyOf(segment);
    const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) => {
      const piece = bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
      return [`${name}:${key}:${index}`, piece] as const;
    });
    const isKept = pieces.every(([pieceKey, piece]) => {
      const kept = key === null ? undefined : project.side.cached(pieceKey);
      if (kept?.length === piece.length) piece.set(kept);
      return kept?.length === piece.length;
    });
    if (isKept) continue;
    const { keep } = await make(segment, bytes);
    if (keep && key !== null) project.side.setCached(pieces);
  }
  return all;
}

export function segmentAlone(tensor: TensorColumn, segment: Segment): TensorColumn {
  return tensor.with({ segments: [segment], slots: null });
}
