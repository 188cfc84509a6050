import type { CommandInput, CommandOutput } from '../../api/index.ts';

export type View = Required<Omit<CommandInput<'browse-page'>['view'], 'rows'>> & {
  rows?: number[];
};
export type Page = CommandOutput<'browse-page'>;
export type Group = NonNullable<Page['groups']>[number];
export type Cell = Group['value'];

export type Sample = Omit<Page['samples'][number], 'values'> & {
  readonly values: ReadonlyMap<string, Cell>;
};

export type Subject = CommandInput<'browse-refine'>['subject'];
export type Refinement = Pick<CommandInput<'browse-refine'>, 'pick' | 'range'>;
export type Facet = CommandOutput<'browse-facets'>['facets'][number];
export type FacetBar = NonNullable<Facet['missing']>;

/** The samples that an edit will touch. */
export interface Target {
  readonly count: number;
  has(row: number): boolean;
  selection(): Promise<{ where?: string; rows?: number[] }>;
}

/** A cell as the text that `set` reads back. */
export function cellText(value: Cell | undefined): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}
