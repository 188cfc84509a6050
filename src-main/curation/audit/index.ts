import type { Check, Finding, Kind, Severity } from './finding.ts';
import { readScope, type AuditOptions, type AuditState } from './scope.ts';
import { ALPHA, holm } from './statistics.ts';
import { survey } from './survey.ts';
import { listed } from './words.ts';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];
/** In the order of the report, each with the words for what could not be told. */
const QUESTIONS: Record<Kind, string> = {
  leakage: 'leakage',
  shortcut: 'a link to the label',
  drift: 'drift',
  imbalance: 'imbalance',
  duplicate: 'duplicates',
  missing: 'values missing more often for some labels',
  exclusion: 'a skew from the exclusions',
  gap: 'gaps',
};
const KINDS = Object.keys(QUESTIONS) as Kind[];

export type Audit = {
  samples: number;
  label: string | null;
  split: string | null;
  groups: { column: string; guessed: boolean }[];
  /** The gravest first. */
  findings: Finding[];
  checks: Check[];
  /** What was not looked at, or could not be told. */
  notes: string[];
};

function tooSmallNotes(checks: readonly Check[]): string[] {
  return KINDS.flatMap((kind) => {
    const names = checks
      .filter((check) => check.kind === kind && check.verdict === 'too-small')
      .map(({ columns }) => columns.join(' × '));
    return names.length > 0 ? `Too small to tell: ${QUESTIONS[kind]}, in ${listed(names, 5)}.` : [];
  });
}

const strength = ({ statistics }: Finding): number =>
  statistics.distance ?? statistics.cramersV ?? 0;

/** A pure function of its arguments: no clock, cache, locale or unseeded chance. */
export function audit(state: AuditState, options: AuditOptions = {}): Audit {
  const scope = readScope(state, options);
  const { facts, trials, notes } = survey(scope, options);
  const adjusted = holm(trials.map(({ p }) => p));
  const findings = [...facts];
  const checks = trials.map(
    ({ kind, columns, p, effect, isSparse, describe, ...trial }, i): Check => {
      const statistics = { ...trial.statistics, p, pAdjusted: adjusted[i] };
      const isFound = describe && !isSparse && adjusted[i] <= ALPHA;
      if (isFound) findings.push({ kind, columns, ...describe(ALPHA / trials.length), statistics });
      const verdict = isFound ? 'found' : describe || isSparse ? 'too-small' : 'clear';
      return { kind, columns, effect, verdict, statistics };
    },
  );
  const shortcuts = findings.filter(
    ({ kind, severity }) => kind === 'shortcut' && severity !== 'info',
  );
  for (const finding of findings) {
    // A shortcut leaves gaps by its nature, and one cause should raise one alarm.
    if (
      finding.kind === 'gap' &&
      shortcuts.some(({ columns }) => columns[0] === finding.columns[0])
    )
      finding.severity = 'info';
  }
  findings.sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
      strength(b) - strength(a),
  );
  return {
    samples: scope.rows.length,
    label: scope.labelColumn?.name ?? null,
    split: scope.parts?.name ?? null,
    groups: scope.groups.map(({ name, standing }) => ({
      column: name,
      guessed: standing !== 'declared',
    })),
    ...{ findings, checks },
    notes: [...notes, ...tooSmallNotes(checks)],
  };
}

export function auditFindings(state: AuditState, options: AuditOptions): Finding[] {
  return audit(state, options).findings;
}
