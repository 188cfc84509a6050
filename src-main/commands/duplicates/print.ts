import { counted, formatCount, printable, showValue, textTable } from '../words.ts';
import type { SearchInput } from './fields.ts';
import type { ListedGroup, Listing } from './list.ts';

const MOST_MEMBERS = 20;
const STATUS = {
  open: '',
  together: 'kept together',
  resolved: 'best kept',
  dismissed: 'dismissed',
};

function printGroup(group: ListedGroup): string {
  const { rows, ids, labels, parts, likeness } = group;
  const notes = [
    group.exact ? 'identical' : likeness === null ? '' : `likeness ${likeness}`,
    group.conflicting ? 'labels differ' : '',
    group.crossing ? 'crosses parts' : '',
    STATUS[group.status],
  ];
  const lines = rows
    .slice(0, MOST_MEMBERS)
    .map((row, index) => [
      row === group.best && group.status !== 'dismissed' ? '  *' : '   ',
      String(row).padStart(String(rows.at(-1)).length),
      ...[ids, labels, parts].flatMap((values) => (values ? [showValue(values[index])] : [])),
    ]);
  const rest = rows.length - lines.length;
  const heading = [counted(rows.length), ...notes].filter(Boolean).join(', ');
  return `${heading}\n${textTable(lines)}\n${rest > 0 ? `     and ${formatCount(rest)} more\n` : ''}`;
}

export function* printListing(
  { groups, totals, split }: Listing,
  { near, strictness, cosine, only, decided }: SearchInput & { decided?: boolean },
): Iterable<string> {
  for (const group of groups) yield printGroup(group);
  if (totals.groups === 0) {
    if (decided) yield 'No group has been decided on.';
    else if (only) yield `No ${only} group found.`;
    else if (near || (strictness ?? cosine) !== undefined) yield 'No duplicates found.';
    else yield 'No identical samples. For pictures and vectors, --near finds near copies.';
    return;
  }
  const facts = [
    `${formatCount(totals.exact)} identical`,
    `${formatCount(totals.conflicting)} with labels that differ`,
    ...(split ? [`${formatCount(totals.crossing)} across parts of ${printable(split)}`] : []),
  ];
  yield `${counted(totals.groups, 'group')} of ${counted(totals.samples)}: ${facts.join(', ')}.`;
  if (groups.length > 0) yield 'Each member is shown with its position; * marks the best.';
}
