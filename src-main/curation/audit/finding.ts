export type Kind =
  'leakage' | 'shortcut' | 'drift' | 'imbalance' | 'gap' | 'missing' | 'exclusion' | 'duplicate';

export type Severity = 'info' | 'warning' | 'error';

/** `where` is a query for the bar's samples, if one can name them. */
export type ChartBar = { name: string; value: number; text: string; where: string | null };

/** `shade` runs from 0 to 1. A marked cell is one that the finding is about. */
export type ChartCell = { text: string; shade: number; marked: boolean; where: string | null };

/** Charts are data, which the window and the HTML report each draw. */
export type Chart =
  | { form: 'bars'; title: string; max: number; bars: ChartBar[] }
  | {
      form: 'grid';
      title: string;
      columns: string[];
      rows: { name: string; cells: ChartCell[] }[];
    };

export type Finding = {
  kind: Kind;
  severity: Severity;
  columns: string[];
  title: string;
  summary: string;
  advice: string;
  /** The figures behind the summary. `p` is before and `pAdjusted` after Holm's correction. */
  statistics: Record<string, number>;
  chart: Chart;
  /** The samples concerned: a query, or else the first of their positions. `of` names a stand-in. */
  samples: { count: number; where: string | null; rows?: number[]; of?: string };
};

export type Description = Omit<Finding, 'kind' | 'columns' | 'statistics'>;

/** One statistical test. It becomes a finding only if the effect is large and `p` survives correction. */
export interface Trial {
  readonly kind: Kind;
  readonly columns: string[];
  readonly p: number;
  /** The size of the effect, in a few words. */
  readonly effect: string;
  readonly statistics: Record<string, number>;
  /** Too few samples for the test to mean anything. */
  readonly isSparse?: boolean;
  /** Null where the effect is too slight to matter. `limit` is the largest `p` that passes. */
  readonly describe: ((limit: number) => Description) | null;
}

/** What came of a trial, so that silence can be told from not having looked. */
export type Check = {
  kind: Kind;
  columns: string[];
  effect: string;
  verdict: 'found' | 'clear' | 'too-small';
  statistics: Record<string, number>;
};

export function allOf(...queries: (string | null)[]): string | null {
  return queries.includes(null) ? null : queries.join(' and ');
}

export function anyOf(queries: readonly (string | null)[]): string | null {
  if (queries.length === 0 || queries.includes(null)) return null;
  return queries.length === 1 ? queries[0] : `(${queries.join(' or ')})`;
}

const MOST_POSITIONS = 100_000;

/** The samples at those of `rows` whose index passes `isChosen`. */
export function listSamples(
  rows: Int32Array,
  isChosen: (index: number) => boolean,
): Finding['samples'] {
  const positions: number[] = [];
  let count = 0;
  for (let i = 0; i < rows.length; i++)
    if (isChosen(i) && count++ < MOST_POSITIONS) positions.push(rows[i]);
  return { count, where: null, rows: positions };
}
