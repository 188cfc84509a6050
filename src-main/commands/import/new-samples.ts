import { concat } from '../../frame/concat.ts';
import { derive, findTensor, getColumn, type Frame } from '../../frame/frame.ts';
import { counted } from '../words.ts';
import { defaultRoles } from './assemble.ts';
import { readInput } from './read-input.ts';
import { someOf, type Reading } from './reading.ts';
import { noSamples, sortedProblems } from './refusals.ts';

function formOf(frame: Frame, name: string): string | null {
  const tensor = findTensor(frame, name);
  if (!tensor) return null;
  const { dtype, shape, encoded } = tensor.summary();
  return encoded || !shape || shape.includes(null)
    ? `${tensor.kind} files`
    : `${dtype ?? 'mixed'} [${shape.join(', ')}]`;
}

/** Where the new samples do not line up with earlier ones. */
export function differences(earlier: Frame, added: Frame): string[] {
  const warnings: string[] = [];
  for (const role of ['id', 'label'] as const) {
    const [before, now] = [earlier.roles[role], added.roles[role]];
    if (before === null || now === null || before === now) continue;
    warnings.push(
      `The project's ${role} column stays "${before}"; the new samples have theirs in "${now}".`,
    );
  }
  for (const { name } of added.tensors) {
    const [before, now] = [formOf(earlier, name), formOf(added, name)];
    if (before !== null && before !== now)
      warnings.push(`Tensor "${name}" held ${before}, and now also holds ${now}.`);
  }
  return warnings;
}

/** All that a reading adds, as one frame with its roles; null if the project has it all already. */
export async function readNewSamples(reading: Reading): Promise<Frame | null> {
  const { options, found, skipped, warnings } = reading;
  const frames = await readInput(reading);
  if (frames.every(({ length }) => length === 0)) {
    if (found.repeats > 0) return null;
    throw noSamples(reading);
  }
  const frame = frames.length === 1 ? frames[0] : concat(frames);
  if (frames.length > 1) warnings.push(...frame.lineage.warnings);
  for (const later of frames.slice(1)) warnings.push(...differences(frames[0], later));
  if (skipped.length > 0) {
    const names = someOf(sortedProblems(skipped).map(({ file }) => file));
    warnings.push(
      `Skipped ${counted(skipped.length, 'file or folder', 'files or folders')}: ${names}.`,
    );
  }
  if (options.link && !found.canLink) {
    warnings.push(
      'Only separate files outside an archive can be linked, so the data was copied into the project.',
    );
  }
  const roles = defaultRoles(frame);
  for (const role of ['id', 'label'] as const) {
    if (options[role] !== undefined) roles[role] = getColumn(frame, options[role]).name;
  }
  return derive('import', [frame], { roles });
}
