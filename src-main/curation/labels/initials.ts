import { isWord, SMALL_WORDS } from './english.ts';
import { areBothCommon, type Spelling } from './spelling.ts';

const MOST_WORDS = 8;
const isLetters = (word: string): boolean => /^\p{L}+$/u.test(word);

/** `basal cell carcinoma` as `bcc`, and `John Paul Smith` as `jpsmith`; a space marks the second kind. */
function shortForms({ words }: Spelling): string[] {
  if (words.length < 2 || words.length > MOST_WORDS || !words.every(isLetters)) return [];
  if (words.every((word) => word.length === 1)) return [];
  const initials = (some: readonly string[]): string => some.map((word) => word[0]).join('');
  const main = words.filter((word) => !SMALL_WORDS.has(word));
  const leading = words.slice(0, -1);
  const abbreviates = leading.some((word) => word.length > 1);
  return [
    ...new Set([initials(words), initials(main)].filter((acronym) => acronym.length > 1)),
    ...(abbreviates ? [`${initials(leading)} ${words.at(-1)}`] : []),
  ];
}

/** What to look a spelling up by, if it is written as initials. */
function asShortForm({ words, plain }: Spelling): string {
  const leading = words.slice(0, -1);
  const last = words[words.length - 1];
  const isName = leading.length > 0 && last.length > 2 && leading.every((w) => w.length === 1);
  return isName ? `${leading.join('')} ${last}` : plain;
}

function looksShortened(short: Spelling, long: Spelling): boolean {
  const text = short.forms[0].value;
  if (/(?<!\p{L})\p{L}\./u.test(text)) return true;
  // Without its dot, the B of `B cell` is as likely a name as an initial.
  if (asShortForm(short) !== short.plain) return long.count >= 3 * short.count;
  if (text === text.toUpperCase() && text !== text.toLowerCase()) {
    return !isWord(short.plain) || short.plain.length < 4;
  }
  return short.plain.length > 2 && !isWord(short.plain) && !areBothCommon(short, long);
}

/** Pairs of a short form and the only spelling that it can stand for. */
export function initialsPairs(spellings: readonly Spelling[]): [Spelling, Spelling][] {
  const isShort = ({ plain, words }: Spelling): boolean =>
    plain.length <= MOST_WORDS || words[0].length === 1;
  const shorts = new Map(spellings.filter(isShort).map((short) => [asShortForm(short), short]));
  if (shorts.size === 0) return [];
  const longs = new Map<Spelling, Spelling[]>();
  for (const long of spellings) {
    for (const form of shortForms(long)) {
      const short = shorts.get(form);
      if (!short || short === long) continue;
      const known = longs.get(short);
      if (known) known.push(long);
      else longs.set(short, [long]);
    }
  }
  return [...longs].flatMap(([short, [long, other]]): [Spelling, Spelling][] =>
    !other && looksShortened(short, long) ? [[short, long]] : [],
  );
}
