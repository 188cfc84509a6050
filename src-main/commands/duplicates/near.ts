import { createHash } from 'node:crypto';
import { rowsWithTensor } from '../../curation/duplicates/exact.ts';
import type { Merges } from '../../curation/duplicates/merges.ts';
import { pictureLayout } from '../../curation/duplicates/sketch.ts';
import { arrayFromBytes, bytesOf, toNumbers } from '../../frame/dtype.ts';
import type { TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import type { Positions } from '../../frame/vector.ts';
import type { Project } from '../../store/project.ts';
import type { HostContext } from '../define.ts';

type Report = HostContext['progress'];

/** Change it with any part of the method, so that kept searches are made again. */
const METHOD = 'near-1';

export type NearKind = 'pictures' | 'vectors';

function kindOf(tensor: TensorColumn, info: TensorInfo | null): NearKind | null {
  if (!info || tensor.kind === 'sound') return null;
  if (pictureLayout(info.shape)) return 'pictures';
  const lengths = info.shape.filter((length) => length > 1);
  return lengths.length === 1 && info.encoding === null ? 'vectors' : null;
}

/** How a tensor's near copies are told, going by the first sample that allows a way. */
export function nearKind(tensor: TensorColumn): NearKind | null {
  const isUniform = tensor.segments.length === 1 && tensor.segments[0].uniform;
  if (isUniform) return kindOf(tensor, isUniform);
  for (let row = 0; row < tensor.length; row++) {
    const kind = kindOf(tensor, tensor.info(row));
    if (kind) return kind;
  }
  return null;
}

function cacheKey(project: Project, { segments, slots }: TensorColumn): string {
  const names = segments.map((segment) => project.tensorFiles.keyOf(segment));
  const digest = createHash('sha256').update(JSON.stringify(names));
  return `${METHOD}:${digest.update(slots ? bytesOf(slots) : '').digest('hex')}`;
}

/** The last search stays in memory too, as a read-only project keeps nothing. */
const latest = new WeakMap<Project, { key: string; merges: Merges }>();

/** The result of an earlier search of these very tensors, if it was kept. */
export function keptMerges(project: Project, tensor: TensorColumn): Merges | null {
  const [key, held] = [cacheKey(project, tensor), latest.get(project)];
  if (held?.key === key) return held.merges;
  const bytes = project.side.cached(key);
  return bytes && bytes.length % 24 === 0 ? new Float64Array(new Uint8Array(bytes).buffer) : null;
}

async function searchVectors(
  tensor: TensorColumn,
  rows: Positions,
  progress: Report,
): Promise<Merges> {
  const { nearVectors } = await import('../../curation/duplicates/near-vectors.ts');
  const length = Math.max(...(tensor.info(rows[0])?.shape ?? []));
  return nearVectors(
    { count: rows.length, length },
    (item, into) => {
      const [info, bytes] = [tensor.info(rows[item]), tensor.bytes(rows[item])];
      const array = info && bytes && arrayFromBytes(info.dtype, info.shape, bytes);
      if (array?.data.length !== length) into.fill(0);
      else into.set(array.data instanceof Float32Array ? array.data : toNumbers(array));
    },
    progress,
  );
}

/** Searches one sample of each set of identical ones, for every strictness at once. */
export async function searchNear(
  project: Project,
  tensor: TensorColumn,
  identical: Int32Array | null,
  progress: Report,
): Promise<{ merges: Merges; unread: number }> {
  const kind = nearKind(tensor);
  const rows = rowsWithTensor(tensor).filter(
    (row) =>
      (!identical || identical[row] < 0 || identical[row] === row) &&
      kindOf(tensor, tensor.info(row)) === kind,
  );
  let unread = 0;
  const searchPictures = async (): Promise<Merges> => {
    const { nearPictures } = await import('../../curation/duplicates/near-pictures.ts');
    const { pictureSet } = await import('./sketches.ts');
    const set = await pictureSet(project, tensor, rows, progress, (count) => (unread += count));
    return nearPictures(set, progress);
  };
  const merges = await (kind === 'vectors'
    ? searchVectors(tensor, rows, progress)
    : searchPictures());
  for (let at = 0; at < merges.length; at++) if (at % 3 < 2) merges[at] = rows[merges[at]];
  // A linked file that is missing today may be back tomorrow.
  if (unread > 0) return { merges, unread };
  const key = cacheKey(project, tensor);
  latest.set(project, { key, merges });
  project.side.setCached([[key, bytesOf(merges)]]);
  return { merges, unread };
}
