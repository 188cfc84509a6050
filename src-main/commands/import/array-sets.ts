import { extensionOf, fileName, folderOf } from '../../formats/folder/entry.ts';
import { withoutExtension, type Entry } from '../../formats/folder/entry.ts';
import { WinnowError } from '../../frame/errors.ts';
import { suggestName } from '../../frame/nearest.ts';
import type { ImportOptions } from './fields.ts';
import { splitRank, splitWordIn } from './path-columns.ts';

/** Arrays that describe the same samples, such as x_train and y_train. */
export interface ArraySet {
  /** 'train', 'test' and the like, where the names say so. */
  readonly split: string | null;
  /** IDX sets number their samples: `PREFIX/0`. */
  readonly idPrefix?: string;
  readonly arrays: Map<string, Entry>;
  readonly table?: Entry;
}

const X_NAME = /^(x|images?|imgs?|data|features|inputs?|samples|arr_0)$/i;
const Y_NAME = /^(y|labels?|targets?|classes|arr_1)$/i;
const IDX_IMAGES = /^(.*?)[-_.]?images([-_.]idx\d[-_.]\w+?)(\.gz)?$/i;
/** More npy files than this in one folder are a file for each sample. */
const MOST_ARRAYS_IN_SET = 8;

function inPublishedOrder(sets: ArraySet[]): ArraySet[] {
  return sets.sort((a, b) => splitRank(a.split) - splitRank(b.split));
}

/** The pairs of picture and label files in which MNIST and its kin come. */
export function idxSets(entries: readonly Entry[]): ArraySet[] {
  const stems = new Map<string, Map<string, Entry>>();
  for (const entry of entries) {
    const stem = IDX_IMAGES.exec(entry.path)?.[1];
    // A download often holds each file twice, packed and unpacked.
    if (stem === undefined || stems.has(stem)) continue;
    const isLabels = ({ path }: Entry): boolean =>
      path.startsWith(stem) && /^[-_.]?labels[-_.]idx\d/i.test(path.slice(stem.length));
    const labels = entries.find(isLabels);
    stems.set(
      stem,
      new Map(
        labels
          ? [
              ['x', entry],
              ['y', labels],
            ]
          : [['x', entry]],
      ),
    );
  }
  const splitOf = (stem: string): string | null =>
    /t10k$/i.test(stem) ? 'test' : splitWordIn(stem);
  const splits = [...stems.keys()].map(splitOf);
  const sets = [...stems].map(([stem, arrays], index) => {
    const split = splits[index];
    const isOnly = splits.filter((other) => other === split).length === 1;
    return { split, arrays, idPrefix: (isOnly && split) || stem || 'all' };
  });
  return inPublishedOrder(sets);
}

/** The npy files of an archive or folder, by part, each under its name without the part. */
export function npySets(entries: readonly Entry[]): ArraySet[] {
  const sets = new Map<string, ArraySet>();
  for (const entry of entries.filter(({ path }) => extensionOf(path) === 'npy')) {
    const [folder, stem] = [folderOf(entry.path), withoutExtension(fileName(entry.path))];
    const word = splitWordIn(stem);
    const name = stem
      .split(/[-_. ]/)
      .filter((part) => part !== word)
      .join('_');
    const key = folder + (word ?? '');
    const set = sets.get(key) ?? {
      split: word ?? (folder === '' ? null : folder.slice(0, -1)),
      arrays: new Map<string, Entry>(),
      table: word
        ? undefined
        : entries.find(
            ({ path }) =>
              withoutExtension(path) === `${folder}metadata` && path !== `${folder}metadata.npy`,
          ),
    };
    sets.set(key, set);
    const wanted = word ? name || 'x' : stem;
    set.arrays.set(set.arrays.has(wanted) ? stem : wanted, entry);
  }
  return inPublishedOrder([...sets.values()]);
}

/** True if a folder's npy files are whole arrays, as x.npy beside y.npy, and not one sample each. */
export function holdsArraySets(entries: readonly Entry[]): boolean {
  const names = entries.filter(({ path }) => extensionOf(path) === 'npy');
  if (names.length === 0 || names.length > 32 * MOST_ARRAYS_IN_SET) return false;
  return npySets(entries).every(({ arrays, table, split }) => {
    const keys = [...arrays.keys()];
    const hasLabels = table !== undefined || keys.some((name) => Y_NAME.test(name));
    const isPart = split === null || splitWordIn(split) !== null || table !== undefined;
    const hasSamples = keys.some((name) => X_NAME.test(name));
    return (
      isPart && hasSamples && arrays.size <= MOST_ARRAYS_IN_SET && (hasLabels || arrays.size === 1)
    );
  });
}

/** The name in `arrays` of the samples or of the labels. */
export function keyFor(
  role: 'x' | 'y',
  arrays: ReadonlyMap<string, Entry>,
  options: Pick<ImportOptions, 'xKey' | 'yKey'>,
): string | undefined {
  const [names, chosen] = [[...arrays.keys()], role === 'x' ? options.xKey : options.yKey];
  if (chosen === undefined)
    return names.find((name) => (role === 'x' ? X_NAME : Y_NAME).test(name));
  if (arrays.has(chosen)) return chosen;
  throw new WinnowError(
    'unknown-array',
    `There is no array "${chosen}". ${suggestName(chosen, names)}`,
  );
}
