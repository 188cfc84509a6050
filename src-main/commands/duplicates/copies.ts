import { linkCopies, mainTensor, storedCopies } from '../../curation/duplicates/exact.ts';
import { hashSegment, type Hashes } from '../../curation/duplicates/hashes.ts';
import { bytesOf } from '../../frame/dtype.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import type { Project } from '../../store/project.ts';
import type { ProjectState } from '../../store/state.ts';
import type { HostContext } from '../define.ts';
import { derivedBySlot } from './cache.ts';

type Report = HostContext['progress'];

async function plainCopies(
  project: Project,
  tensor: TensorColumn,
  progress: Report,
): Promise<Int32Array | null> {
  const kind = { name: 'quick-hash-1', itemBytes: 8 };
  const bytes = await derivedBySlot(project, tensor, kind, (segment, into) => {
    const report = (done: number): void => progress('Comparing samples', done, segment.count);
    into.set(bytesOf(hashSegment(segment, report)));
    return Promise.resolve({ keep: true });
  });
  const hashes: Hashes = new Int32Array(bytes.buffer);
  return storedCopies(tensor, hashes);
}

const known = new WeakMap<TensorColumn, Int32Array | null>();

/** For each row, the first row whose tensor decodes to the same values, or -1; null if none does. */
export async function identicalTensors(
  project: Project,
  tensor: TensorColumn,
  progress: Report,
): Promise<Int32Array | null> {
  let groups = known.get(tensor);
  if (groups !== undefined) return groups;
  groups = tensor.summary().encoded
    ? await (await import('./decoded-copies.ts')).decodedCopies(project, tensor, progress)
    : await plainCopies(project, tensor, progress);
  known.set(tensor, groups);
  return groups;
}

export async function identicalGroups(
  project: Project,
  { frame }: ProjectState,
  progress: Report,
): Promise<Int32Array | null> {
  const tensor = mainTensor(frame);
  return tensor ? identicalTensors(project, tensor, progress) : null;
}

/** As `identicalTensors`, for the main tensor, with the duplicates that the curator confirmed. */
export async function copyGroups(
  project: Project,
  state: ProjectState,
  progress: Report,
): Promise<Int32Array | null> {
  return linkCopies(state.frame, await identicalGroups(project, state, progress));
}
