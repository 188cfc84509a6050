import { decisionKey, decisionsFor, withAccepted } from '../../curation/labels/decisions.ts';
import type { Pair } from '../../curation/labels/decisions.ts';
import { asLabelText, labelCounts, mapLabels, replacer } from '../../curation/labels/values.ts';
import { WinnowError } from '../../frame/errors.ts';
import { getColumn } from '../../frame/frame.ts';
import { suggestName } from '../../frame/nearest.ts';
import { withEntry, type ProjectState } from '../../store/state.ts';
import { followValues, refuseSplitColumns, type Followed } from './follow.ts';

const VALUES_SEARCHED = 2000;

function presentValues(state: ProjectState, column: string): Set<string> {
  return new Set(labelCounts(state.frame, column).map(({ value }) => value));
}

/** Refuses a value that no sample has: it is most likely mistyped. */
export function requireValues(
  state: ProjectState,
  column: string,
  values: readonly string[],
): void {
  const [present, facts] = [presentValues(state, column), getColumn(state.frame, column)];
  const absent = values.find((value) => !present.has(asLabelText(facts, value)));
  if (absent === undefined) return;
  const remedy = suggestName(absent, [...present].slice(0, VALUES_SEARCHED));
  throw new WinnowError('unknown-value', `No sample has "${absent}" in ${column}. ${remedy}`, {
    column,
    value: absent,
  });
}

export type Mapped = { state: Followed; changed: number; used: number; unused: string[] };

/** Renames values, makes the subsets follow, and remembers the pairs for later imports. */
export function applyMapping(state: ProjectState, column: string, pairs: readonly Pair[]): Mapped {
  refuseSplitColumns(state, [column]);
  const [present, facts] = [presentValues(state, column), getColumn(state.frame, column)];
  const all = new Map<string, string>();
  for (const [text, into] of pairs) {
    const from = asLabelText(facts, text);
    if ((all.get(from) ?? into) !== into) {
      throw new WinnowError(
        'bad-mapping',
        `The mapping turns "${from}" into both "${all.get(from)}" and "${into}". Keep one of them.`,
      );
    }
    all.set(from, into);
  }
  const changing = [...all].filter(([from, into]) => from !== into);
  const used = new Map(changing.filter(([from]) => present.has(from)));
  const { frame, changed } = mapLabels(state.frame, column, used);
  const followed = followValues(state, frame, column, replacer(facts, used));
  const decided = withAccepted(decisionsFor(state.decisions, column), new Map(changing));
  const { type } = getColumn(frame, column);
  if (type !== facts.type) followed.warnings.push(`Column "${column}" now holds ${type} values.`);
  return {
    state: { ...followed, decisions: withEntry(state.decisions, decisionKey(column), decided) },
    changed,
    used: used.size,
    unused: changing.map(([from]) => from).filter((from) => !present.has(from)),
  };
}
