import { decide, type Action, type Verdict } from '../../curation/duplicates/decisions.ts';
import { groupNumbers, rowsByNumber } from '../../curation/duplicates/groups.ts';
import { WinnowError } from '../../frame/errors.ts';
import { includedMask } from '../../frame/marks.ts';
import type { ProjectState } from '../../store/state.ts';
import type { ProjectContext } from '../define.ts';
import { selectionMask } from '../selection.ts';
import { counted } from '../words.ts';
import type { SearchInput } from './fields.ts';
import { chooserFor, narrowed, survey } from './search.ts';

type Choice = { action: Action; group: string[]; keep?: number[]; apart?: number[] };
type Input = SearchInput & Partial<Choice> & { action: Action; includeConflicting?: boolean };
export type Resolution = { groups: number; changed: number; summary: string; warnings: string[] };

const refuse = (message: string): WinnowError => new WinnowError('usage', message);

function verdictsOf(state: ProjectState, choice: Choice, input: Input): Verdict[] {
  const groups = choice.group.map((text) => [...new Set(text.split(',').map(Number))]);
  const members = groups.flat();
  selectionMask(state, { rows: members }, 'keep');
  const [known, kept, apart] = [members, choice.keep, choice.apart].map((rows) => new Set(rows));
  if (known.size < members.length)
    throw refuse('A sample is in two of the groups. Give them as one --group.');
  const stray = [...kept, ...apart].find((row) => !known.has(row));
  if (stray !== undefined) throw refuse(`Position ${stray} is in no --group. Add it to one.`);
  const both = [...kept].find((row) => apart.has(row));
  if (both !== undefined) throw refuse(`Position ${both} is in both --keep and --apart.`);
  if (apart.size > 0 && !choice.action.startsWith('keep'))
    throw refuse('--apart goes with keep-best or keep-together.');
  const bestOf = chooserFor(state, input);
  return groups.map((all) => {
    const rows = all.filter((row) => !apart.has(row));
    if (rows.length < 2) throw refuse(`The group ${all.join()} needs at least two copies.`);
    const chosen = rows.filter((row) => kept.has(row));
    if (chosen.length > 1) throw refuse(`--keep names ${chosen.join(' and ')}, of one group.`);
    const best = chosen.at(0) ?? bestOf(rows);
    return {
      rows: [best, ...rows.filter((row) => row !== best)],
      apart: all.filter((row) => apart.has(row)),
    };
  });
}

function summarise(action: Action, count: number, changed: number): string {
  const groups = `${counted(count, 'group')} of duplicates`;
  const restored = changed > 0 ? `, restoring ${counted(changed)}` : '';
  return {
    'keep-best': `Kept the best of ${groups}, excluding ${counted(changed)}`,
    'keep-together': `Kept ${groups} together`,
    dismiss: `Dismissed ${groups}${restored}`,
    reopen: `Reopened ${groups}${restored}`,
  }[action];
}

async function chooseBySearch(
  context: ProjectContext,
  state: ProjectState,
  input: Input,
): Promise<Choice & { warnings: string[] }> {
  const { action } = input;
  const { standing, decided, warnings } = await survey(context, state, input);
  const open = action === 'reopen' ? decided() : standing.filter((g) => g.status === 'open');
  const wanted = narrowed(open, input);
  const isCareful = action === 'keep-best' && !input.includeConflicting;
  const groups = wanted.filter(({ conflicting }) => !(isCareful && conflicting));
  if (groups.length < wanted.length) {
    warnings.push(
      `Left ${counted(wanted.length - groups.length, 'group')} whose labels differ: keeping one ` +
        'member would choose the label. Decide each, or add --include-conflicting.',
    );
  }
  if (action !== 'reopen') return { action, group: groups.map((g) => g.rows.join()), warnings };
  // A group that was confirmed in part is listed twice: its copies, and all that looked alike.
  const numbers = groupNumbers(state.frame.length, groups, null);
  return { action, group: rowsByNumber(numbers).map((rows) => rows.join()), warnings };
}

/** The step records the groups themselves, so that a replay never depends on a search. */
export async function resolveDuplicates(
  context: ProjectContext,
  input: Input,
): Promise<Resolution> {
  const { action, group, keep, apart } = input;
  if (!group && (keep || apart)) throw refuse('--keep and --apart need --group.');
  const filter = (['where', 'subset', 'rows', 'only'] as const).find((name) => input[name]);
  if (group && filter) throw refuse(`--group names the samples, so leave out --${filter}.`);
  const { state } = context.project;
  const { warnings, ...choice } = group
    ? { action, group, keep, apart, warnings: [] }
    : await chooseBySearch(context, state, input);
  const verdicts = verdictsOf(state, choice, input);
  const recorded = {
    action,
    group: choice.group,
    ...(action === 'keep-best' && { keep: verdicts.map(({ rows }) => rows[0]) }),
    ...(apart && { apart }),
  };
  return context.commit((now) => {
    const included = includedMask(now.frame);
    const lost = action === 'keep-best' && verdicts.find(({ rows }) => included[rows[0]] !== 1);
    if (lost)
      throw refuse(`The sample to keep, at ${lost.rows[0]}, is excluded. Restore it first.`);
    if (verdicts.some(({ rows }) => rows.some((row) => row >= now.frame.length)))
      throw new WinnowError('out-of-range', 'The samples changed meanwhile. Try again.');
    const { frame, changed } = decide(now.frame, action, verdicts);
    const groups = frame === now.frame ? 0 : verdicts.length;
    const summary = groups === 0 ? 'Nothing changed' : summarise(action, groups, changed);
    const change = groups === 0 ? null : { frame, summary };
    return { change, result: { groups, changed, summary, warnings } };
  }, recorded);
}
