import type { CommandInput } from '../api/index.ts';
import type { Info } from '../app/workspace.svelte.ts';

export type ColumnInfo = Info['columns'][number];
export type Aggregate = NonNullable<CommandInput<'compute'>['aggregate']>;

/** The entries of `labels` as the options of a `Select`. */
export function optionsOf<Value extends string>(
  labels: Record<Value, string>,
): { value: Value; label: string }[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

export const AGGREGATES = optionsOf<Aggregate>({
  count: 'Count',
  nunique: 'Distinct values',
  sum: 'Sum',
  mean: 'Mean',
  median: 'Median',
  min: 'Least',
  max: 'Greatest',
  first: 'First',
  last: 'Last',
  list: 'List',
});

/** The summaries that a column of this type has. */
export function aggregatesFor({ type }: ColumnInfo): typeof AGGREGATES {
  const isNumeric = type !== 'text' && type !== 'list';
  const lacking = !isNumeric ? ['sum', 'mean', 'median'] : type === 'date' ? ['sum'] : [];
  return AGGREGATES.filter(({ value }) => !lacking.includes(value));
}

export type Rule = { column: string; rule: Aggregate };

/** Rules as the commands take them. */
export const ruleTexts = (rules: readonly Rule[]): string[] =>
  rules.map(({ column, rule }) => `${column}=${rule}`);

export const TABLE_EXTENSIONS =
  'csv tsv tab txt psv xlsx json jsonl ndjson parquet pq arrow feather ipc gz'.split(' ');
