import type { Workspace } from '../../app/workspace.svelte.ts';
import type { View } from './types.ts';

/** Everything about Browse that comes back as it was left. */
export type Settings = {
  where: string;
  sort: View['sort'];
  shuffle: number | null;
  groupBy: string | null;
  layout: 'grid' | 'table';
  tileSize: number;
  /** The column under each tile; null for the label. */
  caption: string | null;
  columnWidths: [name: string, width: number][];
  showsFacets: boolean;
  showsInspector: boolean;
  /** Keys of the facets that were opened or closed by hand. */
  facets: [key: string, isOpen: boolean][];
  /** The index in the view of the first sample in sight, and of the cursor. */
  first: number;
  cursor: number;
  isReviewing: boolean;
  /** The position at which the review was left. */
  reviewed: number | null;
  advances: boolean;
  /** The last reason for excluding. */
  reason: string;
  keyKind: 'tags' | 'labels';
  tagKeys: string[];
  labelKeys: string[] | null;
};

export function savedSettings(workspace: Workspace): Settings {
  return workspace.view<Settings>('browse', {
    where: '',
    sort: [],
    shuffle: null,
    groupBy: null,
    layout: 'grid',
    tileSize: 104,
    caption: null,
    columnWidths: [],
    showsFacets: true,
    showsInspector: true,
    facets: [],
    first: 0,
    cursor: 0,
    isReviewing: false,
    reviewed: null,
    advances: true,
    reason: '',
    keyKind: 'tags',
    tagKeys: [],
    labelKeys: null,
  });
}

/** Samples that another screen asked to show. `rows` is JSON, which may be long and seldom changes. */
export type Pinned = { title: string; rows: string | null };

export function savedPinned(workspace: Workspace): Pinned {
  return workspace.view<Pinned>('browse-pinned', { title: '', rows: null });
}

/** `pairs` with one entry set. Pairs, since a column may be named `__proto__`. */
export function withPair<T>(pairs: readonly [string, T][], key: string, value: T): [string, T][] {
  return [...pairs.filter(([other]) => other !== key), [key, value]];
}
