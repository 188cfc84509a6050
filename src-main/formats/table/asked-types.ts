import { WinnowError } from '../../frame/errors.ts';
import { suggestName } from '../../frame/nearest.ts';
import { COLUMN_TYPES, type ColumnType } from '../../frame/value.ts';

/** The type that `--types` asks for each column, if any. `*` stands for all that are not named. */
export function askedTypes(
  file: string,
  names: readonly string[],
  entries: readonly string[] = [],
): (ColumnType | undefined)[] {
  const asked = new Map<string, ColumnType>();
  for (const entry of entries) {
    const at = entry.lastIndexOf('=');
    const type = COLUMN_TYPES.find((known) => known === entry.slice(at + 1));
    if (at < 0 || !type) {
      const form = `COLUMN=TYPE, with one of ${COLUMN_TYPES.join(', ')}`;
      throw new WinnowError('usage', `--types takes ${form}; "${entry}" is not that.`);
    }
    const name = entry.slice(0, at);
    if (name !== '*' && !names.includes(name)) {
      const message = `${file} has no column "${name}" for --types. ${suggestName(name, names)}`;
      throw new WinnowError('unknown-column', message, { column: name });
    }
    asked.set(name, type);
  }
  return names.map((name) => asked.get(name) ?? asked.get('*'));
}
