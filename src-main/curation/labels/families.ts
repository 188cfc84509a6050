import { compareText } from '../../frame/json.ts';
import { isWord } from './english.ts';
import { initialsPairs } from './initials.ts';
import { SlipFinder } from './mistyped.ts';
import { textsOf, type Spelling } from './spelling.ts';
import { accentsConflict, wordingReader, wordingReasons, type Worded } from './wording.ts';

/** A spelling and those that likely mean it. Each is near the head itself, so nothing chains. */
export interface Family extends Worded {
  readonly relatives: { spelling: Spelling; reasons: string[] }[];
}

type Apart = (a: readonly string[], b: readonly string[]) => boolean;
type Link = { family: Family; reasons: string[] };

/** Between two candidates that are equally near, one must be this many times more common. */
const CLEAR_LEAD = 10;

/** The most common first; of equals, real words before others, and then the shorter. */
function inOrderOfTrust(spellings: readonly Spelling[]): Spelling[] {
  return spellings
    .map((spelling) => ({ spelling, unknown: spelling.words.filter((w) => !isWord(w)).length }))
    .sort(
      (a, b) =>
        b.spelling.count - a.spelling.count ||
        a.unknown - b.unknown ||
        a.spelling.plain.length - b.spelling.plain.length ||
        compareText(a.spelling.forms[0].value, b.spelling.forms[0].value),
    )
    .map(({ spelling }) => spelling);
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
    this.#byPlain.set(spelling.plain, [...(this.#byPlain.get(spelling.plain) ?? []), spelling]);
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
