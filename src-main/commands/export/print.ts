import { counted, formatBytes, formatCount, printable, showValue, textTable } from '../words.ts';
import type { Diff } from './diff.ts';
import type { ReplayResult } from './replay.ts';
import type { ExportResult } from './run-export.ts';

const LISTED = 20;

function indented(rows: readonly (readonly (string | number)[])[], count = rows.length): string[] {
  if (rows.length === 0) return [];
  const shown = rows.slice(0, LISTED);
  const more =
    count > shown.length ? [`  and ${formatCount(count - shown.length)} more; see --json`] : [];
  return [textTable(shown).replace(/^/gm, '  '), ...more];
}

export function printExport({
  samples,
  parts,
  folder,
  files,
  bytes,
  fingerprint,
}: ExportResult): string {
  const sizes = textTable(Object.entries(parts)).replace(/^/gm, '  ');
  if (fingerprint === null) return `Would export ${counted(samples)}.\n${sizes}`;
  const what = `${counted(files, 'file')}, ${formatBytes(bytes)}`;
  return `Exported ${counted(samples)} to ${printable(folder ?? '')} (${what}).\n${sizes}\nFingerprint ${fingerprint}`;
}

export function printProblems(problems: readonly { file: string; reason: string }[]): string[] {
  return indented(problems.map(({ file, reason }) => [file, reason]));
}

export function printReplay({
  identical,
  sameData,
  differences,
  lacks,
  steps,
}: ReplayResult): string {
  const outcome = identical
    ? 'every file is identical.'
    : sameData
      ? 'the data is identical, but these files that describe it are not:'
      : 'the result differs from the export:';
  return [
    `Replayed ${counted(steps, 'step')}: ${outcome}`,
    ...printProblems(differences),
    ...lacks.map((gap) => `The manifest lacks ${printable(gap)}.`),
  ].join('\n');
}

export function printDiff(diff: Diff): string {
  const samples = (what: string, { count, samples }: Diff['added']): string[] =>
    count === 0
      ? []
      : [
          `${counted(count)} ${what}`,
          ...indented(
            samples.map(({ id, part, label }) => [
              id,
              showValue(part),
              label === null ? '' : showValue(label),
            ]),
            count,
          ),
        ];
  const moves = (what: string, { count, samples }: Diff['moved']): string[] =>
    count === 0
      ? []
      : [
          `${counted(count)} ${printable(what)}`,
          ...indented(
            samples.map(({ id, from, to }) => [id, `${showValue(from)} → ${showValue(to)}`]),
            count,
          ),
        ];
  const names = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [title, ...indented(items.map((item) => [item]))];
  const changes = [
    ...samples('added', diff.added),
    ...samples('removed', diff.removed),
    ...moves('relabelled', diff.relabelled),
    ...moves('moved between parts', diff.moved),
    ...diff.edited.flatMap((edits) => moves(`with another value in ${edits.column}`, edits)),
  ];
  const same = diff.sameData
    ? 'The data is identical.'
    : 'The samples, labels and parts are the same; the data files differ in another way.';
  return [
    ...(changes.length > 0 ? changes : [same]),
    ...(['columns', 'classes', 'steps'] as const).flatMap((kind) => [
      ...names(`New ${kind}`, diff[kind].added),
      ...names(`Earlier ${kind} that are gone`, diff[kind].removed),
    ]),
  ].join('\n');
}
