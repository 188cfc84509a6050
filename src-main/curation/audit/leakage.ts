import { gather } from '../../frame/vector.ts';
import { barChart, chooseShown, MOST_BARS, shareBar } from './charts.ts';
import { listSamples, type Finding } from './finding.ts';
import { groupsOf, type Groups } from './groups.ts';
import type { AuditOptions, GroupColumn, Parts, Scope } from './scope.ts';
import { sum } from '../sum.ts';
import { indexOfMax } from './statistics.ts';
import { plainLevels } from './variable.ts';
import { figure, listed, percent, quoted, several } from './words.ts';

const [SPANS, IN_TRAIN] = [1, 2];
const FLAG_BITS = 2;

/** What links samples, and how to speak of it. */
type Link = Pick<Finding, 'severity' | 'columns' | 'advice'> & {
  subject: string;
  /** Completes "10% of test …", before the name of the other part. */
  verb: string;
  unit: [one: string, many: string];
};

/** For each group: whether it is in several parts, and whether it is in train. */
function spread({ codes, size }: Groups, parts: Parts): Uint8Array {
  // One array holds both the flags and the first part seen, which halves the cache misses.
  const states = new Uint16Array(size);
  const { codes: partOf, missing, train } = parts;
  for (let i = 0; i < codes.length; i++) {
    const group = codes[i];
    const part = partOf[i];
    if (group < 0 || part === missing) continue;
    const state = states[group] || (part + 1) << FLAG_BITS;
    states[group] =
      state | (state >> FLAG_BITS === part + 1 ? 0 : SPANS) | (part === train ? IN_TRAIN : 0);
  }
  const flags = new Uint8Array(size);
  for (let group = 0; group < size; group++) flags[group] = states[group] & (SPANS | IN_TRAIN);
  return flags;
}

/** A leak is counted, not estimated, so it needs no test. */
function leak({ rows }: Scope, parts: Parts, groups: Groups, link: Link): Finding[] {
  const flags = spread(groups, parts);
  let spanning = 0;
  for (let group = 0; group < flags.length; group++) spanning += flags[group] & SPANS;
  if (spanning === 0) return [];
  const touchesTrain = flags.includes(SPANS | IN_TRAIN);
  const wanted = touchesTrain ? SPANS | IN_TRAIN : SPANS;
  const leaked = new Int32Array(parts.levels.length);
  const samples = listSamples(rows, (i) => {
    const group = groups.codes[i];
    const part = parts.codes[i];
    if (group < 0 || part === parts.missing || !(flags[group] & SPANS)) return false;
    if (part !== parts.train && (flags[group] & wanted) === wanted) leaked[part]++;
    return true;
  });
  const shares = parts.levels.map(({ count }, part) => leaked[part] / count);
  const hit = plainLevels(parts).filter((part) => leaked[part] > 0);
  const amounts = hit
    .sort((a, b) => shares[b] - shares[a])
    .map((part) => {
      const { name, count } = parts.levels[part];
      return `${percent(shares[part])} of ${name} (${figure(leaked[part])} of ${figure(count)})`;
    });
  const other = touchesTrain ? parts.levels[parts.train].name : 'another part';
  const worst = indexOfMax(shares);
  const tested = plainLevels(parts).filter((part) => part !== parts.train);
  const order = (part: number): number => Number(/^test/i.test(parts.levels[part].name));
  const bars = (tested.length > MOST_BARS ? chooseShown(shares, MOST_BARS) : tested)
    .sort((a, b) => order(a) - order(b))
    .map((part) => shareBar(parts.levels[part].name, leaked[part], parts.levels[part].count, null));
  return [
    {
      ...{ kind: 'leakage', severity: link.severity, columns: link.columns, advice: link.advice },
      title: `${link.subject} between parts`,
      summary:
        `In the split ${quoted(parts.name)}, ${listed(amounts)} ${link.verb} ${other}. ` +
        `${several(spanning, ...link.unit)} ${spanning === 1 ? 'is' : 'are'} in more than one part.`,
      statistics: { groups: spanning, leaked: sum(leaked), share: shares[worst] },
      chart: barChart(`Samples that ${link.verb} ${other}`, bars, 1),
      samples,
    },
  ];
}

const GROUP_SEVERITY = { declared: 'error', likely: 'warning', possible: 'info' } as const;

function groupLink({ name, standing }: Pick<GroupColumn, 'name' | 'standing'>): Link {
  const remedy = `split again, grouped by ${name}`;
  return {
    ...{ severity: GROUP_SEVERITY[standing], columns: [name] },
    subject: `${name} ${standing === 'possible' ? 'is shared' : 'leaks'}`,
    verb: `share their ${name} with`,
    unit: [`value of ${name}`, `values of ${name}`],
    advice:
      standing === 'declared'
        ? `A model is tested on groups that it has seen, so its score will be too high: ${remedy}.`
        : `${name} looks like a group. If the model must work on groups that it has not seen, its score here will be too high: ${remedy}.`,
  };
}

const COPIES: Link = {
  ...{ severity: 'error', columns: [], subject: 'Duplicates leak', verb: 'have a duplicate in' },
  unit: ['group of duplicates', 'groups of duplicates'],
  advice: 'Split again, which keeps duplicates in one part, or exclude all but one of each group.',
};

const NEAR_COPIES: Link = {
  ...{ severity: 'warning', columns: [], subject: 'Near copies leak', verb: 'have a near copy in' },
  unit: ['group of near copies', 'groups of near copies'],
  advice:
    'Review them among the duplicates: keep the true copies together or keep only the best, dismiss the rest, and split again.',
};

export function leakageFindings(scope: Scope, parts: Parts, options: AuditOptions): Finding[] {
  const { rows, id, groups, frame } = scope;
  const findings = groups.flatMap((group) => leak(scope, parts, group, groupLink(group)));
  if (id && !groups.some(({ name }) => name === id.name)) {
    const link = groupLink({ name: id.name, standing: 'declared' });
    const advice = `If samples with one ${id.name} show the same thing, split again, grouped by ${id.name}. If not, give them ids of their own.`;
    findings.push(...leak(scope, parts, groupsOf(id.vector, rows), { ...link, advice }));
  }
  const leakOf = (copies: Int32Array | null | undefined, link: Link): Finding[] =>
    copies ? leak(scope, parts, { codes: gather(copies, rows), size: frame.length }, link) : [];
  const exact = leakOf(options.duplicates, COPIES);
  // The near copies include the exact ones, so they are news only if they are more.
  const near = leakOf(options.nearCopies, NEAR_COPIES).filter(
    ({ statistics }) => statistics.leaked > (exact[0]?.statistics.leaked ?? 0),
  );
  return [...findings, ...exact, ...near];
}
