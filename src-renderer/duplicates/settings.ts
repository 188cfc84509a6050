import type { CommandInput, CommandOutput } from '../api/index.ts';

export type Page = CommandOutput<'duplicate-page'>;
export type Group = Page['groups'][number];
export type Member = Group['members'][number];
export type Action = CommandInput<'resolve-duplicates'>['action'];
export type Search = Pick<
  CommandInput<'duplicates'>,
  'near' | 'strictness' | 'tensor' | 'split' | 'only'
>;

export const PAGE_SIZE = 24;

export type Settings = {
  near: boolean;
  strictness: number;
  /** Empty for the project's usual one. */
  tensor: string;
  split: string;
  show: 'open' | 'conflicting' | 'crossing' | 'decided';
  order: 'most-alike' | 'least-alike' | 'largest';
};

export const DEFAULT_SETTINGS: Settings = {
  near: true,
  strictness: 50,
  tensor: '',
  split: '',
  show: 'open',
  order: 'most-alike',
};

/** What the curator has marked in a group, before deciding on it. */
export type Marks = { keep: number; apart: number[] };

export function decisionOn(
  { rows }: Group,
  action: Action,
  { keep, apart }: Marks,
): CommandInput<'resolve-duplicates'> {
  const keeps = action === 'keep-best' || action === 'keep-together';
  return {
    action,
    group: [rows.join()],
    keep: action === 'keep-best' ? [keep] : undefined,
    apart: keeps && apart.length > 0 ? apart : undefined,
  };
}
