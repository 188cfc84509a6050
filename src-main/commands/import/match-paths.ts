import { withoutExtension } from '../../formats/folder/entry.ts';
import type { Column } from '../../frame/column.ts';
import { factorizeSorted } from '../../frame/factorize.ts';
import { valueToText } from '../../frame/value.ts';

const NO_MATCH = -1;
export const AMBIGUOUS = -2;

/** Paths by each of their endings: `a/b/c.png`, `b/c.png` and `c.png`. */
type Index = { whole: Map<string, number[]>; endings: Map<string, number[]> };

function indexOf(paths: readonly string[]): Index {
  const index: Index = { whole: new Map(), endings: new Map() };
  const add = (map: Index['whole'], key: string, position: number): void => {
    if (!map.get(key)?.push(position)) map.set(key, [position]);
  };
  paths.forEach((path, position) => {
    add(index.whole, path, position);
    for (const ending of endingsOf(path)) add(index.endings, ending, position);
  });
  return index;
}

/** The path without its first folder, without its first two, and so on. */
function endingsOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(index + 1));
}

function tidy(name: string): string {
  const parts = name.trim().normalize('NFC').split(/[\\/]/);
  return parts.filter((part) => part !== '' && part !== '.').join('/');
}

/**
 * Finds the file that a table means by a name. The name may use `\`, `./` or another Unicode form,
 * leave out the extension or leading folders, have extra leading folders, or differ in case.
 * It only looks names up: nothing that a table says is ever opened.
 */
export class PathMatcher {
  readonly #paths: readonly string[];
  readonly #folder: string;
  readonly #indexes: (Index | undefined)[] = [];

  /** `folder` is the name of the folder that the paths lie in. */
  constructor(paths: readonly string[], folder: string) {
    this.#paths = paths;
    this.#folder = folder;
  }

  /** The positions of the paths that fit best: more than one if the name does not settle it. */
  candidates(name: string): readonly number[] {
    return this.#lookUp(name).files;
  }

  /** `extra` is the leading folders of the name that had to be left out. */
  #lookUp(name: string): { files: readonly number[]; extra: string } {
    const tidied = tidy(name);
    for (const foldsCase of [false, true]) {
      const fold = (text: string): string => (foldsCase ? text.toLowerCase() : text);
      const forms = [fold, (path: string): string => fold(withoutExtension(path))];
      const index = (form: number): Index =>
        (this.#indexes[2 * Number(foldsCase) + form] ??= indexOf(this.#paths.map(forms[form])));
      const key = fold(tidied);
      for (const form of [0, 1]) {
        const files = index(form).whole.get(key) ?? index(form).endings.get(key);
        if (files) return { files, extra: '' };
      }
      for (const ending of endingsOf(key)) {
        const files = index(0).whole.get(ending) ?? index(1).whole.get(ending);
        if (files) return { files, extra: tidied.slice(0, -ending.length) };
      }
    }
    return { files: [], extra: '' };
  }

  /**
   * For each row: the position of its path, `NO_MATCH` or `AMBIGUOUS`. The names train/1.png and
   * test/1.png never both get the file 1.png: the folder's name settles it, or neither does.
   */
  match(column: Column): Int32Array {
    const { codes, values } = factorizeSorted(column.vector, () => 0);
    const found = values.map((value) => this.#lookUp(valueToText(value)));
    const isOwn = (extra: string): boolean => `/${extra}`.endsWith(`/${this.#folder}/`);
    const namesFolder = found.some(({ extra }) => isOwn(extra));
    const claims = new Map<number, string | null>();
    for (const { files, extra } of found) {
      if (files.length !== 1 || (namesFolder && extra !== '' && !isOwn(extra))) continue;
      const earlier = claims.get(files[0]);
      const stands = earlier === undefined || earlier === extra || extra === '';
      if (earlier !== '') claims.set(files[0], stands ? extra : null);
    }
    const byCode = Int32Array.from(found, ({ files, extra }) => {
      if (files.length !== 1) return files.length === 0 ? NO_MATCH : AMBIGUOUS;
      const claim = claims.get(files[0]);
      if (claim === extra || isOwn(extra)) return files[0];
      return claim === null ? AMBIGUOUS : NO_MATCH;
    });
    return codes.map((code) => (code < 0 ? NO_MATCH : byCode[code]));
  }

  /** How many different files a column names, judged from rows spread over the table. */
  score(column: Column): number {
    if (column.type !== 'text' && column.type !== 'integer') return 0;
    const step = Math.ceil(
      column.length / Math.max(2000, (column.length / this.#paths.length) * 50),
    );
    const found = new Set<number>();
    for (let row = 0; row < column.length; row += step) {
      const [first] = this.candidates(valueToText(column.get(row)));
      if (first !== undefined) found.add(first);
    }
    return found.size;
  }
}

const PATH_LIKE = /file|path|image|img|name|id/i;

/** The column that names most files, or undefined if none names any. */
export function findPathColumn(
  columns: readonly Column[],
  matcher: PathMatcher,
): Column | undefined {
  const scored = columns.map((column) => ({ column, score: matcher.score(column) }));
  // A column of counts or classes may fit numbered files by chance, so a telling name wins a tie.
  const rank = ({ name, type }: Column): number =>
    Number(PATH_LIKE.test(name)) + 2 * Number(type === 'text');
  const [best] = scored.sort((a, b) => b.score - a.score || rank(b.column) - rank(a.column));
  return best?.score > 0 ? best.column : undefined;
}
