import type { ManifestStep } from '../../formats/export/manifest.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Json } from '../../frame/json.ts';
import type { CommandName } from '../table.ts';

/**
 * The commands that a manifest may run, each with its fields that name files. They change the
 * project and write nowhere else. Any other command is refused, so a new one is safe by default.
 */
export const REPLAYABLE: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    import: ['sources', 'x', 'y', 'metadata'],
    'add-tensor': ['source', 'ids'],
    join: ['table'],
    map: ['mapping'],
    example: [],
    tag: [],
    'rename-tag': [],
    'remove-tag': [],
    set: [],
    exclude: [],
    restore: [],
    subset: [],
    'rename-subset': [],
    'remove-subset': [],
    'combine-subsets': [],
    merge: [],
    accept: [],
    reject: [],
    'resolve-repeats': [],
    'rename-ids': [],
    compute: [],
    extract: [],
    fill: [],
    cast: [],
    'rename-column': [],
    'drop-columns': [],
    'set-attr': [],
    'set-rule': [],
    configure: [],
    'resolve-duplicates': [],
    quality: [],
    split: [],
  } satisfies Partial<Record<CommandName, string[]>>),
);

function isSourceReference(value: Json): boolean {
  if (Array.isArray(value)) return value.every(isSourceReference);
  if (typeof value !== 'object' || value === null) return false;
  const isBare = Object.keys(value).length === 2;
  return isBare && typeof value.$source === 'string' && typeof value.file === 'string';
}

/** Refuses, before anything runs, a step that could reach beyond the project and its sources. */
export function checkStep({ number, command, input }: ManifestStep): void {
  const refuse = (problem: string): WinnowError =>
    new WinnowError('cannot-replay', `Step ${number} cannot be replayed: ${problem}`, {
      step: number,
    });
  const fileFields = REPLAYABLE.get(command);
  if (command === 'save')
    throw refuse('a program saved it through the library. Run that program again instead.');
  if (!fileFields)
    throw refuse(
      `${JSON.stringify(command.slice(0, 80))} is not a command that makes steps. If a newer Winnow wrote it, update Winnow.`,
    );
  for (const [field, value] of Object.entries(input ?? {})) {
    if (fileFields.includes(field) && !isSourceReference(value))
      throw refuse(
        `its field "${field}" is a path, where only a source's hash may stand. Winnow did not write this manifest.`,
      );
  }
}
