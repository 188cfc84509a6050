import { ORDERING_WORDS, singular } from './english.ts';
import { areBothCommon, type Spelling } from './spelling.ts';
import { squash } from './tokens.ts';

/** A spelling without what only rewords it. */
export interface Wording {
  /** No article, `and` for `&`, every word singular. */
  readonly text: string;
  /** The same words sorted; null where their order carries meaning. */
  readonly anyOrder: string | null;
  readonly stated: readonly string[];
  readonly hasArticle: boolean;
}

const isPlainWord = (token: string): boolean => /^\p{L}{2,}$/u.test(token);

/** Reduces spellings to their wordings. It sees them all, to tell the article `a` from a grade. */
export function wordingReader(spellings: readonly Spelling[]): (spelling: Spelling) => Wording {
  const lettered = new Set(
    spellings
      .filter(({ words }) => words.length > 1 && words[0].length === 1 && words[0] !== 'a')
      .map(({ words }) => squash(words.slice(1))),
  );
  const withoutArticle = ({ words, forms }: Spelling): readonly string[] => {
    if (words.length < 2) return words;
    if (words.at(-1) === 'the' && /,\s*the\s*$/i.test(forms[0].value)) return words.slice(0, -1);
    if (words[0].length > 3 || !/^\s*(the|an?)[\s_]+\p{L}{2}/iu.test(forms[0].value)) return words;
    const rest = words.slice(1);
    return words[0] === 'a' && lettered.has(squash(rest)) ? words : rest;
  };
  const singulars = new Map<string, string>([['&', 'and']]);
  const reduce = (word: string): string => {
    let known = singulars.get(word);
    if (known === undefined) singulars.set(word, (known = singular(word)));
    return known;
  };
  return (spelling) => {
    const stated = withoutArticle(spelling);
    const words = stated.map(reduce);
    // One number or letter may move (`grade 2`, `2 grade`); two could trade places.
    const isFree =
      words.length > 1 &&
      words.filter((word) => !isPlainWord(word)).length < 2 &&
      words.every((word) => /[\p{L}\p{N}]/u.test(word) && !ORDERING_WORDS.has(word));
    return {
      text:
        words.every((word, i) => word === spelling.words[i]) && stated === spelling.words
          ? spelling.plain
          : squash(words),
      anyOrder: isFree ? words.toSorted().join(' ') : null,
      stated,
      hasArticle: stated !== spelling.words,
    };
  };
}

export type Worded = { spelling: Spelling; wording: Wording };

/** Two different sets of accents on one word are two words (má, mà), unless one is rare. */
export function accentsConflict(a: Spelling, b: Spelling): boolean {
  const bothAccented = a.key !== a.plain && b.key !== b.plain;
  const isRare = Math.max(a.count, b.count) >= 10 * Math.min(a.count, b.count);
  return a.plain === b.plain && bothAccented && !isRare;
}

/** Why two spellings with one wording, in any order, differ; null if they should stay apart. */
export function wordingReasons(a: Worded, b: Worded): string[] | null {
  const isReordered = a.wording.text !== b.wording.text;
  const isInverted = [a, b].some(({ spelling }) => spelling.forms[0].value.includes(','));
  if (isReordered && !isInverted && areBothCommon(a.spelling, b.spelling)) return null;
  const letters = ({ wording }: Worded): string =>
    [...wording.stated.map((word) => (word === '&' ? 'and' : word)).join('')].sort().join('');
  const accents = ({ spelling }: Worded): string => spelling.key.replace(/[ -~]/g, '');
  const hasSign = ({ wording }: Worded): boolean => wording.stated.includes('&');
  const reasons = [
    accents(a) !== accents(b) && 'accents',
    letters(a) !== letters(b) && 'plural',
    isReordered && 'word order',
    hasSign(a) !== hasSign(b) && '& for and',
  ].filter((reason) => reason !== false);
  const articleDiffers = a.wording.hasArticle !== b.wording.hasArticle || reasons.length === 0;
  return articleDiffers ? [...reasons, 'leading article'] : reasons;
}
