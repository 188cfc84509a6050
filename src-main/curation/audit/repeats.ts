import { factorize } from '../../frame/factorize.ts';
import { gather } from '../../frame/vector.ts';
import { barChart, shareBar } from './charts.ts';
import { listSamples, type Finding } from './finding.ts';
import { groupsOf, type Groups } from './groups.ts';
import type { Scope } from './scope.ts';
import { figure, several } from './words.ts';

const [SEEN, REPEATED, CONFLICTING] = [1, 2, 3];

type Wording = Pick<Finding, 'columns' | 'title' | 'advice'> & { claim: string };

function repeatFindings({ rows, labelColumn }: Scope, groups: Groups, wording: Wording): Finding[] {
  const { codes, size } = groups;
  const states = new Uint8Array(size);
  let repeated = 0;
  for (let i = 0; i < codes.length; i++)
    if (codes[i] >= 0 && states[codes[i]] < REPEATED && ++states[codes[i]] > SEEN) repeated++;
  if (repeated === 0) return [];
  let conflicting = 0;
  if (labelColumn) {
    const labels = factorize(labelColumn.vector).codes;
    const first = new Int32Array(size).fill(-1);
    for (let i = 0; i < codes.length; i++) {
      const [group, label] = [codes[i], labels[rows[i]]];
      if (group < 0 || label < 0 || states[group] !== REPEATED) continue;
      if (first[group] < 0) first[group] = label;
      if (first[group] === label) continue;
      states[group] = CONFLICTING;
      conflicting++;
    }
  }
  const samples = listSamples(rows, (i) => codes[i] >= 0 && states[codes[i]] >= REPEATED);
  const { claim, ...words } = wording;
  const bars = [
    shareBar('Labels agree', repeated - conflicting, repeated, null),
    shareBar('Labels differ', conflicting, repeated, null),
  ];
  return [
    {
      ...{ kind: 'duplicate', severity: conflicting > 0 ? 'warning' : 'info', ...words, samples },
      summary:
        `${several(samples.count)} ${claim}, in ${several(repeated, 'group')}.` +
        (conflicting > 0 ? ` The labels differ within ${figure(conflicting)} of the groups.` : ''),
      statistics: { groups: repeated, conflicting },
      chart: labelColumn
        ? barChart('Groups', bars, 1)
        : barChart(
            'Share of all samples',
            [shareBar('Repeated', samples.count, rows.length, null)],
            1,
          ),
    },
  ];
}

/** Repeated ids and duplicated samples, wherever they lie. */
export function duplicateFindings(scope: Scope, duplicates?: Int32Array | null): Finding[] {
  const { id, rows, frame } = scope;
  const ids =
    id &&
    repeatFindings(scope, groupsOf(id.vector, rows), {
      ...{ columns: [id.name], title: 'Ids repeat', claim: `share their ${id.name} with another` },
      advice: `Resolve the repeats. If they are meant, group each split by ${id.name}.`,
    });
  const copies =
    duplicates &&
    repeatFindings(
      scope,
      { codes: gather(duplicates, rows), size: frame.length },
      {
        ...{ columns: [], title: 'Some samples are duplicates', claim: 'are duplicates' },
        advice: 'Review the duplicates: keep the best of each group, and settle its label.',
      },
    );
  return [...(ids ?? []), ...(copies ?? [])];
}
