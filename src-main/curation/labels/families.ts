import { compareText } from '../../frame/json.ts';
import type { Apart } from './decisions.ts';
import { isWord } from './english.ts';
import { initialsPairs } from './initials.ts';
import { SlipFinder } from './mistyped.ts';
import { textsOf, type Spelling } from './spelling.ts';
import { accentsConflict, wordingReader, wordingReasons, type Worded } from './wording.ts';

/** A spelling and those that likely mean it. Each is near the head itself, so nothing chains. */
export interface Family extends Worded {
  readonly relatives: { spelling: Spelling; reasons: string[] }[];
}

type Link = { family: Family; reasons: string[] };

/** Between two candidates that are equally near, one must be this many times more common. */
const CLEAR_LEAD = 10;

/** The most common first; of equals, real words before others, and then the shorter. */
function inOrderOfTrust(spellings: readonly Spelling[]): Spelling[] {
  const [counts, doubts] = [new Float64Array(spellings.length), new Float64Array(spellings.length)];
  spellings.forEach(({ count, words, plain }, i) => {
    const unknown = words.reduce((sum, word) => sum + Number(!isWord(word)), 0);
    // The fraction stands in for the text, which is slow to compare, and settles nearly every tie.
    let hash = 0;
    for (let at = 0; at < plain.length; at++)
      hash = (Math.imul(hash, 31) + plain.charCodeAt(at)) | 0;
    counts[i] = count;
    doubts[i] = unknown * 2 ** 12 + plain.length + (hash >>> 4) / 2 ** 28;
  });
  const text = (i: number): string => spellings[i].forms[0].value;
  return spellings
    .map((_, i) => i)
    .sort((a, b) => counts[b] - counts[a] || doubts[a] - doubts[b] || compareText(text(a), text(b)))
    .map((i) => spellings[i]);
}

class Families {
  readonly all = new Map<Spelling, Family>();
  readonly #byWording = new Map<string, Family>();
  readonly #byAnyOrder = new Map<string, Family>();
  readonly #byPlain = new Map<string, Spelling[]>();
  readonly #slips: SlipFinder;
  readonly #areApart: Apart;

  constructor(spellings: readonly Spelling[], areApart: Apart) {
    this.#slips = new SlipFinder(spellings);
    this.#areApart = areApart;
  }

  admits({ spelling: head, relatives }: Family, spelling: Spelling): boolean {
    return [head, ...relatives.map((relative) => relative.spelling)].every(
      (member) =>
        member.key !== spelling.key &&
        !accentsConflict(member, spelling) &&
        !this.#areApart(textsOf(member), textsOf(spelling)),
    );
  }

  /** Puts a spelling with the family whose head it is near, or else starts its own. */
  place(worded: Worded): void {
    const { spelling, wording } = worded;
    const link = this.#reworded(worded) ?? this.#mistyped(spelling);
    if (link && this.admits(link.family, spelling)) {
      link.family.relatives.push({ spelling, reasons: link.reasons });
      return;
    }
    const family: Family = { spelling, wording, relatives: [] };
    this.all.set(spelling, family);
    if (!this.#byWording.has(wording.text)) this.#byWording.set(wording.text, family);
    if (wording.anyOrder !== null && !this.#byAnyOrder.has(wording.anyOrder)) {
      this.#byAnyOrder.set(wording.anyOrder, family);
    }
    const namesakes = this.#byPlain.get(spelling.plain);
    if (namesakes) namesakes.push(spelling);
    else this.#byPlain.set(spelling.plain, [spelling]);
  }

  #reworded(worded: Worded): Link | null {
    const { text, anyOrder } = worded.wording;
    const family = this.#byWording.get(text) ?? this.#byAnyOrder.get(anyOrder ?? '');
    const reasons = family && wordingReasons(family, worded);
    return family && reasons ? { family, reasons } : null;
  }

  #mistyped(spelling: Spelling): Link | null {
    const found = this.#slips
      .targetsOf(spelling, (plain) => this.#byPlain.get(plain) ?? [])
      .sort((a, b) => a.edits - b.edits || b.target.count - a.target.count);
    if (found.length === 0) return null;
    const [{ target, edits }] = found;
    const rival = found.find((other) => other.target !== target && other.edits === edits);
    const family = this.all.get(target);
    const isClear = !rival || target.count >= CLEAR_LEAD * rival.target.count;
    return family && isClear ? { family, reasons: ['typing slip'] } : null;
  }

  /** The rarer side joins the other, unless it has relatives: those would hang on by a chain. */
  joinInitials(): void {
    for (const pair of initialsPairs([...this.all.keys()])) {
      const [short, long] = pair.map((spelling) => this.all.get(spelling));
      if (!short || !long) continue;
      const [head, other] =
        short.spelling.count > long.spelling.count ? [short, long] : [long, short];
      if (other.relatives.length > 0 || !this.admits(head, other.spelling)) continue;
      head.relatives.push({ spelling: other.spelling, reasons: ['initials'] });
      this.all.delete(other.spelling);
    }
  }
}

export function gatherFamilies(spellings: readonly Spelling[], areApart: Apart): Family[] {
  const [families, wordingOf] = [new Families(spellings, areApart), wordingReader(spellings)];
  for (const spelling of inOrderOfTrust(spellings)) {
    families.place({ spelling, wording: wordingOf(spelling) });
  }
  families.joinInitials();
  return [...families.all.values()];
}
