import type { Info } from '../../app/workspace.svelte.ts';
import type { Subject } from '../state/types.ts';

export const [FIRST_BARS, MORE_BARS, MOST_BARS] = [12, 50, 1000];
/** A facet is counted only while it is open, and its column is loaded only then. */
const COLUMNS_OPEN_AT_FIRST = 6;

/** How far into a facet's values the curator has gone. */
export type Depth = { limit: number; search: string };
export const FIRST_DEPTH: Depth = { limit: FIRST_BARS, search: '' };

/** `key` is the one that the engine gives the same facet. */
export type Entry = { key: string; title: string; subject: Subject; opensAtFirst: boolean };

/** Every facet of a project: the curator's own marks and the label first, and the id last. */
export function facetEntries({ columns, roles, excluded, subsets }: Info): Entry[] {
  const mark = (kind: 'tags' | 'subsets' | 'excluded', title: string): Entry => ({
    key: kind,
    title,
    subject: { kind },
    opensAtFirst: kind !== 'subsets' || subsets.length > 0,
  });
  const rank = (name: string): number => (name === roles.label ? 0 : name === roles.id ? 2 : 1);
  const names = columns.map(({ name }) => name).sort((a, b) => rank(a) - rank(b));
  return [
    mark('tags', 'Tags'),
    mark('subsets', 'Subsets'),
    ...(excluded > 0 ? [mark('excluded', 'Excluded')] : []),
    ...names.map((name, i): Entry => ({
      key: `column:${name}`,
      title: name,
      subject: { kind: 'column', name },
      opensAtFirst: i < COLUMNS_OPEN_AT_FIRST && rank(name) < 2,
    })),
  ];
}
