import { withoutExtension } from '../../formats/folder/entry.ts';
import { WinnowError } from '../../frame/errors.ts';
import { vectorOf, type Vector } from '../../frame/vector.ts';

const SPLIT_WORD = /^(train(ing)?|test(ing)?|val(id(ation)?)?|dev|eval(uation)?|holdout)\d*$/i;

/** The word for a part in a name such as `train`, `seg_test`, `val2017` or `x_train`. */
export function splitWordIn(name: string): string | null {
  return name.split(/[-_./ ]/).findLast((word) => SPLIT_WORD.test(word)) ?? null;
}

/** True for a folder such as `train`, `Testing`, `test_set` or `val2017`, and not `train_station`. */
export function splitNamed(folder: string): boolean {
  const bare = folder.replace(/^seg_|[-_ ]?(set|data|images|imgs|split)$/i, '');
  return SPLIT_WORD.test(bare);
}

/** Training first, then validation, then test: the order in which datasets are published. */
export function splitRank(split: string | null): number {
  return split === null || /^train/i.test(split) ? 0 : /^test/i.test(split) ? 2 : 1;
}

/** How many folders at the start of every path are the same. */
function sharedDepth(folders: readonly string[][]): number {
  const [first = []] = folders;
  const differsAt = first.findIndex((name, depth) => folders.some((path) => path[depth] !== name));
  return differsAt < 0 ? first.length : differsAt;
}

/** The depth at which the folders are train, test and the like; -1 if they are not. */
function splitDepth(folders: readonly string[][]): number {
  for (let depth = 0, last = sharedDepth(folders); depth <= last; depth++) {
    const names = [...new Set(folders.flatMap((path) => path.slice(depth, depth + 1)))];
    const parts = names.filter(splitNamed).length;
    // One alone among others is a class: a train among cars and buses.
    if (parts > 0 && (parts === names.length || (parts > 1 && 2 * parts >= names.length))) {
      return depth;
    }
  }
  return -1;
}

export type FolderNames = { labels: (string | null)[]; splits: (string | null)[] };

/** Each path's part and class. The class is the first folder, after the part, that tells files apart. */
export function folderNames(paths: readonly string[]): FolderNames {
  const folders = paths.map((path) => path.split('/').slice(0, -1));
  const depth = splitDepth(folders);
  const splits = folders.map((path) => (depth < 0 ? null : (path.at(depth) ?? null)));
  // Archives often unpack as train/train/CLASS.
  const below = folders.map((path) =>
    path.slice(depth + 1 + Number(depth >= 0 && path[depth + 1] === path[depth])),
  );
  const shared = sharedDepth(below.filter((path) => path.length > 0));
  const hasClasses = below.some((path) => path.length > shared);
  return { splits, labels: below.map((path) => path.at(hasClasses ? shared : -1) ?? null) };
}

/** The fields of `text`, given the literal text around them. Each ends at the first separator. */
function cut(text: string, literals: readonly string[]): string[] | null {
  const [first, last] = [literals[0], literals[literals.length - 1]];
  if (!text.startsWith(first) || !text.endsWith(last)) return null;
  let rest = text.slice(first.length, text.length - last.length);
  const fields: string[] = [];
  for (const separator of literals.slice(1, -1)) {
    const end = rest.indexOf(separator, 1);
    if (end < 0) return null;
    fields.push(rest.slice(0, end));
    rest = rest.slice(end + separator.length);
  }
  return rest === '' ? null : [...fields, rest];
}

const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,14})$/;

/** Columns from a pattern such as `{site}/{label}_{}`, laid against the end of each path. */
export function patternColumns(
  pattern: string,
  paths: readonly string[],
): { columns: Map<string, Vector>; misfits: string[] } {
  const pieces = pattern
    .normalize('NFC')
    .replace(/\.[a-z]\w*(\.gz)?$/i, '')
    .split(/\{([^{}]*)\}/);
  const [literals, names] = [0, 1].map((odd) => pieces.filter((_, i) => i % 2 === odd));
  const named = names.filter((name) => name !== '');
  if (
    named.length === 0 ||
    new Set(named).size < named.length ||
    literals.slice(1, -1).includes('')
  ) {
    throw new WinnowError(
      'usage',
      `The name pattern ${pattern} needs distinct names in braces with text between them, such as {label}_{speaker}_{take}.`,
    );
  }
  const depth = literals.join('').split('/').length;
  const rows = paths.map((path) =>
    cut(withoutExtension(path).split('/').slice(-depth).join('/'), literals),
  );
  const misfits = paths.filter((_, row) => rows[row] === null);
  if (paths.length > 0 && misfits.length === paths.length) {
    throw new WinnowError(
      'no-match',
      `No file fits the name pattern ${pattern}. Write it for a name such as ${paths[0]}.`,
    );
  }
  const columnOf = (name: string): [string, Vector] => {
    const cells = rows.map((fields) => fields?.[names.indexOf(name)] ?? null);
    const isWhole = cells.every((cell) => cell === null || WHOLE_NUMBER.test(cell));
    return [
      name,
      vectorOf(isWhole ? cells.map((cell) => (cell === null ? null : Number(cell))) : cells),
    ];
  };
  return { columns: new Map(named.map(columnOf)), misfits };
}
