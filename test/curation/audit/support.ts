import { expect } from 'vitest';
import { countOnes } from '../../../src-main/commands/selection.ts';
import type { Finding } from '../../../src-main/curation/audit/finding.ts';
import { audit, type Audit } from '../../../src-main/curation/audit/index.ts';
import type { AuditOptions, AuditState } from '../../../src-main/curation/audit/scope.ts';
import type { Frame } from '../../../src-main/frame/frame.ts';
import { seededRandom } from '../../../src-main/frame/random.ts';
import type { Value } from '../../../src-main/frame/value.ts';
import { queryMask } from '../../../src-main/query/index.ts';
import { frameOf } from '../../support/project.ts';

export type Row = Record<string, Value>;

export function dice(seed: number) {
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  return { random, below, pick: <T>(...items: T[]) => items[below(items.length)] };
}

export function frameOfRows(rows: readonly Row[]): Frame {
  const names = Object.keys(rows[0]);
  return frameOf(Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])])));
}

export function table(length: number, row: (n: number) => Row): Frame {
  return frameOfRows(Array.from({ length }, (_, n) => row(n)));
}

export function stateOf(frame: Frame): AuditState {
  return { frame, subsets: new Map(), splits: new Map() };
}

/** Audits, and holds every finding to its promises: a chart, clean words, and samples that open. */
export function audited(frame: Frame, options: AuditOptions = {}): Audit {
  const state = stateOf(frame);
  const result = audit(state, options);
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  for (const { kind, title, summary, advice, chart, samples } of result.findings) {
    expect(`${title} ${summary} ${advice}`).not.toMatch(/NaN|undefined|null/);
    const marks = chart.form === 'bars' ? chart.bars : chart.rows.flatMap(({ cells }) => cells);
    expect(marks.length).toBeGreaterThan(0);
    for (const { where } of marks) if (where !== null) queryMask(state, where);
    const included = options.excluded && kind !== 'exclusion' ? ' and not is_excluded()' : '';
    const count =
      samples.where === null
        ? samples.rows?.length
        : countOnes(queryMask(state, samples.where + included));
    expect(count, summary).toBe(samples.count);
    expect(count).toBeGreaterThan(0);
  }
  return result;
}

/** Each warning and error as "severity kind columns". */
export function alarms({ findings }: Pick<Audit, 'findings'>): string[] {
  return findings
    .filter(({ severity }) => severity !== 'info')
    .map(({ severity, kind, columns }) => [severity, kind, ...columns].join(' '));
}

export function only(
  { findings }: Pick<Audit, 'findings'>,
  kind: string,
  column?: string,
): Finding {
  const matches = findings.filter(
    (finding) => finding.kind === kind && (!column || finding.columns.join() === column),
  );
  expect(matches).toHaveLength(1);
  return matches[0];
}
