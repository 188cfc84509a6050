import { isWord } from './english.ts';
import { NearWords } from './near-words.ts';
import { canHoldSlip, skeleton, slipBetween, type Slip } from './slips.ts';
import { areBothCommon, type Spelling } from './spelling.ts';
import { squash } from './tokens.ts';

type Correction = Slip & { at: number; typed: string; meant: string };

/** The least count at which a value that no dictionary knows can be what another one meant. */
const ESTABLISHED = 3;
/** Words this long, in values this common, may hold two slips. One end then holds at most one. */
const [LONG_WORD, WELL_ESTABLISHED, END_LETTERS] = [10, 10, 7];
const MOST_WORDS = 12;
const MOST_CORRECTIONS_PAIRED = 12;

/** How many times more common the meant value must be. The less likely the slip, the more. */
function ratioNeeded({ typed, meant, typical, edits }: Correction, wordCount: number): number {
  if (isWord(typed)) {
    // A real word is meant, unless other words vouch for the phrase and it only lost a letter.
    const lostLetter = edits === 1 && typed.length < meant.length && meant.length >= 6;
    return wordCount > 1 && typical && lostLetter ? 50 : Infinity;
  }
  if (isWord(meant)) return typical && meant.length >= 7 ? 1 : meant.length >= 4 ? ESTABLISHED : 10;
  return typical ? ESTABLISHED : meant.length >= 8 ? 10 : 20;
}

function countsFit(rare: Spelling, common: Spelling, corrections: Correction[]): boolean {
  const ratios = corrections.map((correction) => ratioNeeded(correction, rare.words.length));
  const ratio = Math.max(...ratios) * corrections.length;
  return common.count >= ratio * rare.count && !areBothCommon(rare, common);
}

/** Finds what a spelling may be a typing slip of, by correcting one or two of its words. */
export class SlipFinder {
  readonly #near: NearWords;
  readonly #nearAtAnEnd: NearWords[];
  readonly #corrections = new Map<string, (Slip & { meant: string })[]>();

  constructor(spellings: readonly Spelling[]) {
    const [targets, longTargets] = [new Set<string>(), new Set<string>()];
    for (const { words, plain, count } of spellings) {
      if (words.length > MOST_WORDS) continue;
      for (const word of words) {
        if (count >= ESTABLISHED || isWord(word)) targets.add(word);
        if (count >= WELL_ESTABLISHED && word.length >= LONG_WORD) longTargets.add(word);
      }
      // For a slip that also lost the gap: `tshrit`.
      if (count >= WELL_ESTABLISHED && words.length === 2) targets.add(plain);
    }
    this.#near = new NearWords([...targets].filter(canHoldSlip), skeleton);
    const long = [...longTargets].filter(canHoldSlip);
    this.#nearAtAnEnd = [
      new NearWords(long, (word) => word.slice(0, END_LETTERS)),
      new NearWords(long, (word) => word.slice(-END_LETTERS)),
    ];
  }

  #candidates(typed: string): string[] {
    if (!canHoldSlip(typed)) return [];
    const near = this.#near.near(typed);
    if (typed.length < LONG_WORD - 2 || isWord(typed)) return near;
    const further = this.#nearAtAnEnd.flatMap((index) => index.near(typed));
    return further.length > 0 ? [...new Set([...near, ...further])] : near;
  }

  #correctionsOf(typed: string): (Slip & { meant: string })[] {
    let known = this.#corrections.get(typed);
    if (known) return known;
    known = this.#candidates(typed).flatMap((meant) => {
      const slip = slipBetween(typed, meant);
      return slip ? [{ ...slip, meant }] : [];
    });
    this.#corrections.set(typed, known);
    return known;
  }

  /** The spellings that `rare` is likely a slip of, among those that `find` knows by their text. */
  targetsOf(
    rare: Spelling,
    find: (plain: string) => readonly Spelling[],
  ): { target: Spelling; edits: number }[] {
    if (rare.words.length > MOST_WORDS) return [];
    if (rare.words.every((word) => this.#correctionsOf(word).length === 0)) return [];
    const singles = rare.words.flatMap((typed, at) =>
      this.#correctionsOf(typed).map((slip): Correction => ({ ...slip, at, typed })),
    );
    const unknown = singles.filter(({ typed, edits }) => edits === 1 && !isWord(typed));
    const pairs = unknown
      .slice(0, MOST_CORRECTIONS_PAIRED)
      .flatMap((a, _, all) => all.filter((b) => a.at < b.at).map((b) => [a, b]));
    return [...singles.map((single) => [single]), ...pairs].flatMap((corrections) => {
      const words = [...rare.words];
      for (const { at, meant } of corrections) words[at] = meant;
      const edits = corrections.reduce((sum, correction) => sum + correction.edits, 0);
      return find(squash(words))
        .filter((target) => countsFit(rare, target, corrections))
        .map((target) => ({ target, edits }));
    });
  }
}
