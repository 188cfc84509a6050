import type { Problem } from '../../formats/folder/list.ts';
import { concat } from '../../frame/concat.ts';
import { WinnowError } from '../../frame/errors.ts';
import { derive, getColumn, type Frame } from '../../frame/frame.ts';
import { compareText } from '../../frame/json.ts';
import { counted } from '../words.ts';
import { defaultRoles } from './assemble.ts';
import { readInput } from './read-input.ts';
import { someOf, type Reading } from './reading.ts';

export function sortedProblems(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => compareText(a.file, b.file));
}

export function noSamples({ problems }: Reading): WinnowError {
  const [first, ...rest] = sortedProblems(problems);
  if (!first)
    return new WinnowError(
      'no-samples',
      'There are no samples to import. Check that the source is whole.',
    );
  const more =
    rest.length > 0 ? ` ${counted(rest.length, 'other file')} cannot be used either.` : '';
  return new WinnowError('no-samples', `${first.file}: ${first.reason}${more}`, {
    problems: [first, ...rest],
  });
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
