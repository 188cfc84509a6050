import { compareText } from '../../frame/json.ts';
import { rejectionTest, type LabelDecisions } from './decisions.ts';
import { gatherFamilies, type Family } from './families.ts';
import { certainReasons, gatherSpellings, type Counted } from './spelling.ts';

export type Member = Counted & { certain: boolean; reason: string };

/** Values that seem to mean one thing. `values` and `members` start with `into`. */
export type Suggestion = {
  into: string;
  values: string[];
  /** True only if every member is. */
  certain: boolean;
  reason: string;
  members: Member[];
};

const NO_DECISIONS: LabelDecisions = { accepted: [], rejected: [] };
/** Longer values are prose, not labels. */
const LONGEST_LABEL = 1000;

function membersOf({ spelling, relatives }: Family): Member[] {
  const [into, ...forms] = spelling.forms;
  return [
    { ...into, certain: true, reason: '' },
    ...forms.map((form) => {
      return { ...form, certain: true, reason: certainReasons(into.value, form.value).join(', ') };
    }),
    ...relatives.flatMap(({ spelling: relative, reasons }) =>
      relative.forms.map((form) => ({ ...form, certain: false, reason: reasons.join(', ') })),
    ),
  ];
}

function toSuggestion(members: Member[]): Suggestion {
  const reasons = new Set(members.slice(1).flatMap(({ reason }) => reason.split(', ')));
  return {
    into: members[0].value,
    values: members.map(({ value }) => value),
    certain: members.every(({ certain }) => certain),
    reason: [...reasons].join(', '),
    members,
  };
}

/** Earlier merges whose old values have come back, by what they became. */
function returnedMerges(
  counts: ReadonlyMap<string, number>,
  { accepted, rejected }: LabelDecisions,
): Map<string, Member[]> {
  const [targets, areApart] = [new Set(accepted.map(([, into]) => into)), rejectionTest(rejected)];
  const merges = new Map<string, Member[]>();
  for (const [value, into] of accepted) {
    const count = counts.get(value);
    // After a swap of two names, both are present by right.
    if (count === undefined || targets.has(value) || areApart([value], [into])) continue;
    const head = { value: into, count: counts.get(into) ?? 0, certain: true, reason: '' };
    const members = merges.get(into) ?? [head];
    members.push({ value, count, certain: true, reason: 'merged before' });
    merges.set(into, members);
  }
  return merges;
}

/**
 * Finds the values that mean one thing; certain ones first, then by the samples that would change.
 * No value is in two suggestions, and the order of `values` does not matter.
 */
export function suggestMerges(
  values: readonly Counted[],
  decisions: LabelDecisions = NO_DECISIONS,
): Suggestion[] {
  const areApart = rejectionTest(decisions.rejected);
  const counts = new Map(
    decisions.accepted.length > 0 ? values.map((v) => [v.value, v.count]) : [],
  );
  const groups = returnedMerges(counts, decisions);
  const settled = new Set([...groups.values()].flatMap((g) => g.slice(1).map((m) => m.value)));
  const open = values.filter(({ value }) => !settled.has(value) && value.length <= LONGEST_LABEL);
  const returned = new Set(groups.keys());
  for (const family of gatherFamilies(gatherSpellings(open, areApart), areApart)) {
    if (family.relatives.length === 0 && family.spelling.forms.length === 1) continue;
    const [head, ...others] = membersOf(family);
    const members = [
      ...(groups.get(head.value) ?? [head]),
      ...others.filter(({ value }) => !returned.has(value)),
    ];
    if (members.length > 1) groups.set(head.value, members);
  }
  const changed = ({ members }: Suggestion): number =>
    members.reduce((sum, { count }) => sum + count, -members[0].count);
  return [...groups.values()]
    .map(toSuggestion)
    .sort(
      (a, b) =>
        Number(b.certain) - Number(a.certain) ||
        changed(b) - changed(a) ||
        compareText(a.into, b.into),
    );
}
