import type { Change } from '../../store/project.ts';

export type Done = { summary: string; warnings: string[] };

/** A step whose result says what it did and warned of, beside any `facts`. */
export function stepOutcome<Facts extends object>(
  change: Change,
  facts: Facts,
): { change: Change; result: Facts & Done } {
  const warnings = [
    ...new Set([...(change.warnings ?? []), ...(change.frame?.lineage.warnings ?? [])]),
  ];
  return { change, result: { ...facts, summary: change.summary, warnings } };
}

export function noStep<Facts extends object>(facts: Facts): { change: null; result: Facts & Done } {
  return { change: null, result: { ...facts, summary: 'Nothing changed', warnings: [] } };
}
