import { compareText } from '../../frame/json.ts';
import type { Apart } from './decisions.ts';
import { isAscii, squash, tokensOf, withoutAccents } from './tokens.ts';

export type Counted = { value: string; count: number };

/** Values that certainly mean one thing. Likely matches are made between these. */
export interface Spelling {
  /** The form to keep comes first. */
  readonly forms: Counted[];
  readonly count: number;
  /** What the forms share. */
  readonly key: string;
  /** The tokens, without accents. */
  readonly words: readonly string[];
  /** `words` as one text. */
  readonly plain: string;
}

export const textsOf = ({ forms }: Spelling): string[] => forms.map(({ value }) => value);

/** Two values that are both in real use are seldom one thing mistyped. */
export function areBothCommon(a: { count: number }, b: { count: number }): boolean {
  const [fewer, more] = [Math.min(a.count, b.count), Math.max(a.count, b.count)];
  return fewer >= 5 && more < 4 * fewer;
}

function isUntidy(value: string): boolean {
  return /^\s|\s$|\s\s|[^\S ]|(?!\u200d|\ufe0f)\p{DI}/u.test(value) || value !== value.normalize();
}

/** Tidy forms first, then the most common, then those that are not all in capitals. */
function byMerit(forms: readonly Counted[]): Counted[] {
  return forms
    .map((form) => {
      const { value } = form;
      return {
        form,
        untidy: Number(isUntidy(value)),
        shouts: Number(value === value.toUpperCase()),
      };
    })
    .sort(
      (a, b) =>
        a.untidy - b.untidy ||
        b.form.count - a.form.count ||
        a.shouts - b.shouts ||
        compareText(a.form.value, b.form.value),
    )
    .map(({ form }) => form);
}

/** Each form joins the first set that holds nothing it must stay apart from. */
function partition(forms: Counted[], areApart: Apart): Counted[][] {
  const sets: { forms: Counted[]; texts: string[] }[] = [];
  for (const form of byMerit(forms)) {
    let set = sets.find(({ texts }) => !areApart([form.value], texts));
    if (!set) sets.push((set = { forms: [], texts: [] }));
    set.forms.push(form);
    set.texts.push(form.value);
  }
  return sets.map((set) => set.forms);
}

const LETTERS_OF_AN_ALPHABET = 8;

/** True where the classes are letters in both cases, as in handwriting data. */
function casesAreClasses(byKey: ReadonlyMap<string, { forms: Counted[] }>): boolean {
  const inBothCases = [...'abcdefghijklmnopqrstuvwxyz'].filter((letter) => {
    const forms = byKey.get(letter)?.forms.filter(({ value }) => value.length === 1) ?? [];
    return forms.length === 2;
  });
  return inBothCases.length >= LETTERS_OF_AN_ALPHABET;
}

/** Gathers values that differ only in case, spaces, punctuation between words or Unicode form. */
export function gatherSpellings(values: readonly Counted[], areApart: Apart): Spelling[] {
  const byKey = new Map<string, { tokens: string[]; forms: Counted[] }>();
  for (const form of values) {
    const tokens = tokensOf(form.value);
    const key = squash(tokens);
    const known = byKey.get(key);
    if (known) known.forms.push(form);
    else byKey.set(key, { tokens, forms: [form] });
  }
  const keepsCase = casesAreClasses(byKey);
  const differInCase: Apart = ([a], others) => others.some((b) => a.trim() !== b.trim());
  const spellings: Spelling[] = [];
  for (const [key, known] of byKey) {
    const test: Apart =
      keepsCase && key.length === 1 ? (a, b) => differInCase(a, b) || areApart(a, b) : areApart;
    const isAlone = known.forms.length === 1;
    for (const forms of isAlone ? [known.forms] : partition(known.forms, test)) {
      const tokens = isAlone ? known.tokens : tokensOf(forms[0].value);
      const words = isAscii(key) ? tokens : tokens.map(withoutAccents);
      const count = forms.reduce((sum, form) => sum + form.count, 0);
      spellings.push({ forms, count, key, words, plain: words === tokens ? key : squash(words) });
    }
  }
  return spellings;
}

const CERTAIN_DIFFERENCES: [reason: string, remove: (text: string) => string][] = [
  ['Unicode form', (text) => text.normalize('NFKC').replace(/\p{DI}/gu, '')],
  ['case', (text) => text.toLowerCase().toUpperCase()],
  ['spaces', (text) => text.replace(/\s/g, '')],
  ['punctuation', (text) => text.replace(/\p{P}|−/gu, '')],
];

/** The kinds of difference between two forms of one spelling. */
export function certainReasons(a: string, b: string): string[] {
  const needed = CERTAIN_DIFFERENCES.filter(([kind]) => {
    const others = CERTAIN_DIFFERENCES.filter(([other]) => other !== kind);
    const [x, y] = [a, b].map((text) => others.reduce((rest, [, remove]) => remove(rest), text));
    return x !== y;
  }).map(([kind]) => kind);
  // A gap written as a space on one side and a hyphen on the other is one difference.
  const kinds = needed.includes('punctuation') ? needed.filter((k) => k !== 'spaces') : needed;
  return kinds.length > 0 ? kinds : [/\s/.test(a + b) ? 'spaces' : 'Unicode form'];
}
