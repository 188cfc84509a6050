import { editDistance } from '../../frame/nearest.ts';
import { haveContraryPrefixes, isWord } from './english.ts';

/** How a word was mistyped. `typical` slips are those that fingers and ears often make. */
export type Slip = { edits: 1 | 2; typical: boolean };

const KEYBOARD = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const SOUND_ALIKE = ['aeiouy', 'ck', 'cs', 'sz', 'mn'];
const ROMAN_NUMERAL = /^m{0,3}(c[md]|d?c{0,3})(x[cl]|l?x{0,3})(i[xv]|v?i{0,3})$/;
/** Alphabets only: where one character is a syllable or a word, changing it is no slip. */
const SPELLED = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\ufffd]+$/u;
const [SHORTEST, LONGEST] = [3, 40];

export function canHoldSlip(word: string): boolean {
  return (
    word.length >= SHORTEST &&
    word.length <= LONGEST &&
    SPELLED.test(word) &&
    !ROMAN_NUMERAL.test(word)
  );
}

function areNeighbours(a: string, b: string): boolean {
  const [rowA, rowB] = [a, b].map((key) => KEYBOARD.findIndex((row) => row.includes(key)));
  if (rowA < 0 || rowB < 0 || Math.abs(rowA - rowB) > 1) return false;
  // Each row lies half a key to the right of the one above.
  const offset = KEYBOARD[rowA].indexOf(a) + rowA / 2 - (KEYBOARD[rowB].indexOf(b) + rowB / 2);
  return Math.abs(offset) <= 1;
}

const soundAlike = (a: string, b: string): boolean =>
  SOUND_ALIKE.some((set) => set.includes(a) && set.includes(b));

/** A word as it sounds, roughly: no doubled letters, and f for ph. */
export function skeleton(word: string): string {
  return /(.)\1|ph/.test(word) ? word.replaceAll('ph', 'f').replace(/(.)\1+/g, '$1') : word;
}

/** What is left of two words without the start and the end that they share. */
function difference(a: string, b: string): { at: number; typed: string; meant: string } {
  let [at, end] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (at < shorter && a[at] === b[at]) at++;
  while (end < shorter - at && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return { at, typed: a.slice(at, a.length - end), meant: b.slice(at, b.length - end) };
}

function singleSlip(typed: string, meant: string): Slip | null {
  const { at, typed: wrong, meant: right } = difference(typed, meant);
  const isSwap = wrong.length === 2;
  if (isSwap || wrong === '\ufffd' || skeleton(typed) === skeleton(meant)) {
    return { edits: 1, typical: true };
  }
  if (wrong && right) {
    const typical = areNeighbours(wrong, right) || (at > 0 && soundAlike(wrong, right));
    // A name with another first letter is another name: Gambia, Zambia.
    return typical || (at > 0 && meant.length >= 5) || isWord(meant) ? { edits: 1, typical } : null;
  }
  // A letter in front often negates or makes another word: atypical, methanol.
  if (at === 0 && (wrong === 'a' || right === 'a' || !isWord(meant))) return null;
  const isStrayKey = [typed[at - 1], typed[at + 1]].some((key) => areNeighbours(wrong, key ?? '?'));
  return { edits: 1, typical: at > 0 && (wrong === '' || isStrayKey) };
}

/** How `meant` could have come out as `typed`, or null if that is no slip. */
export function slipBetween(typed: string, meant: string): Slip | null {
  const edits = editDistance(typed, meant);
  if (edits === 0) return null;
  const slip = edits === 1 ? singleSlip(typed, meant) : doubleSlip(typed, meant, edits);
  if (!slip) return null;
  // Short words lie close together, and short codes closer still.
  const shortest = isWord(meant) ? (slip.typical ? 3 : 4) : slip.typical ? 5 : 6;
  return meant.length < shortest || haveContraryPrefixes(typed, meant) ? null : slip;
}

function doubleSlip(typed: string, meant: string, edits: number): Slip | null {
  const [a, b] = [skeleton(typed), skeleton(meant)];
  if (a === b) return meant.length >= 6 ? { edits: 2, typical: true } : null;
  if (edits > 2) return null;
  // Two changes side by side are another syllable (Slovakia, Slovenia), not two slips.
  const { at, typed: wrong, meant: right } = difference(typed, meant);
  const areApart = Math.max(wrong.length, right.length) > 3;
  const shortest = editDistance(a, b) === 1 ? 8 : 10;
  return at > 0 && areApart && meant.length >= shortest ? { edits: 2, typical: false } : null;
}
