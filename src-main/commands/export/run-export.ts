import { resolve } from 'node:path';
import { missingCredits } from '../../formats/export/credits.ts';
import { loadingCode } from '../../formats/export/loading.ts';
import type { ExportFormat } from '../../formats/export/options.ts';
import { WinnowError } from '../../frame/errors.ts';
import { getColumn } from '../../frame/frame.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import { checkDestination } from './destination.ts';
import { planExport, type ExportPlan, type ExportRequest, type Part } from './plan.ts';
import { reviewExport, type Caution } from './review.ts';
import { writeExport, type ExportContext } from './write.ts';

/** A line in the project's list of earlier exports. */
export type ExportRecord = {
  time: string;
  folder: string;
  format: ExportFormat;
  split: string | null;
  /** The step that the project stood at. */
  step: number;
  samples: number;
  parts: Record<string, number>;
  bytes: number;
  fingerprint: string;
};

/** After a dry run, `fingerprint` is null and there are no files. */
export type ExportResult = {
  parts: Record<string, number>;
  /** For each part, a query that finds its samples in the project. */
  queries: Record<string, string>;
  fingerprint: string | null;
  samples: number;
  classes: number;
  folder: string | null;
  /** True when the folder held an earlier export. */
  replaces: boolean;
  files: number;
  bytes: number;
  /** Code that loads the export, when run in its folder. */
  python: string | null;
  /** The attributes that Croissant requires and the dataset lacks. */
  missingCredits: ReturnType<typeof missingCredits>;
  cautions: Caution[];
  /** The cautions' messages. */
  warnings: string[];
};

function partQuery({ options: { where, subset, split }, samples }: ExportPlan, part: Part): string {
  const value = split === undefined ? null : getColumn(samples, split).get(part.rows[0]);
  return [
    ...(where ? [`(${where})`] : []),
    ...(subset === undefined ? [] : [`in_subset(${quoteValue(subset)})`]),
    ...(split === undefined ? [] : [`${quoteName(split)} == ${quoteValue(value)}`]),
  ].join(' and ');
}

const SERIOUS: readonly Caution['kind'][] = ['leakage', 'stale', 'no-part', 'no-label', 'private'];

function refuseSerious(all: readonly Caution[]): void {
  const cautions = all.filter(({ kind }) => SERIOUS.includes(kind));
  if (cautions.length === 0) return;
  const lines = cautions.map(({ message }) => `  ${message}`);
  const message = ['Nothing was exported. Mend what follows, or leave --strict out.', ...lines];
  throw new WinnowError('export-warnings', message.join('\n'), { cautions });
}

export async function runExport(
  context: ExportContext,
  {
    dir,
    dryRun,
    strict,
    ...request
  }: ExportRequest & { dir?: string; dryRun: boolean; strict: boolean },
): Promise<ExportResult> {
  const { project } = context;
  if (dir === undefined && !dryRun)
    throw new WinnowError(
      'usage',
      'Name the folder to write, as in "winnow export P out --format npy".',
    );
  const plan = planExport(project, request);
  const replaces = dir !== undefined && checkDestination(dir, context);
  const { cautions, ...account } = await reviewExport(context, plan, dryRun);
  if (strict) refuseSerious(cautions);
  const result = {
    parts: Object.fromEntries(plan.parts.map(({ name, rows }) => [name, rows.length])),
    queries: Object.fromEntries(plan.parts.map((part) => [part.name, partQuery(plan, part)])),
    fingerprint: null,
    python: null,
    samples: plan.frame.length,
    classes: plan.target.classes.length,
    folder: dir === undefined ? null : resolve(dir),
    ...{ replaces, files: 0, bytes: 0, missingCredits: missingCredits(plan.frame.attrs) },
    ...{ cautions, warnings: cautions.map(({ message }) => message) },
  };
  if (dir === undefined || dryRun) return result;
  for (const { message } of cautions) context.warn?.(message);
  const manifest = await writeExport(context, plan, account, dir);
  const { fingerprint, files, samples } = manifest;
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const record: ExportRecord = {
    ...{ time: new Date().toISOString(), folder: resolve(dir), format: request.format },
    ...{ split: request.split ?? null, step: plan.steps.length },
    ...{ samples, parts: result.parts, bytes, fingerprint },
  };
  try {
    project.side.recordExport(record);
  } catch {
    result.warnings.push(
      'The project cannot be written to, so its list of exports lacks this one.',
    );
  }
  return {
    ...result,
    fingerprint,
    files: files.length + 2,
    bytes,
    python: loadingCode(manifest)[0],
  };
}
