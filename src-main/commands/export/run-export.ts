import { resolve } from 'node:path';
import { missingCredits } from '../../formats/export/credits.ts';
import type { ExportFormat } from '../../formats/export/options.ts';
import { WinnowError } from '../../frame/errors.ts';
import { checkDestination } from './destination.ts';
import { planExport, type ExportRequest } from './plan.ts';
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
  fingerprint: string | null;
  samples: number;
  classes: number;
  folder: string | null;
  /** True when the folder held an earlier export. */
  replaces: boolean;
  files: number;
  bytes: number;
  /** The attributes that Croissant requires and the dataset lacks. */
  missingCredits: ReturnType<typeof missingCredits>;
  cautions: Caution[];
  /** The cautions' messages. */
  warnings: string[];
};

export async function runExport(
  context: ExportContext,
  { dir, dryRun, ...request }: ExportRequest & { dir?: string; dryRun: boolean },
): Promise<ExportResult> {
  const { project } = context;
  if (dir === undefined && !dryRun)
    throw new WinnowError(
      'usage',
      'Name the folder to write, as in "winnow export P out --format npy".',
    );
  const plan = planExport(project, request);
  const replaces = dir !== undefined && checkDestination(dir, context);
  const { cautions, ...account } = await reviewExport(context, plan);
  const result = {
    parts: Object.fromEntries(plan.parts.map(({ name, rows }) => [name, rows.length])),
    fingerprint: null,
    samples: plan.frame.length,
    classes: plan.target.classes.length,
    folder: dir === undefined ? null : resolve(dir),
    ...{ replaces, files: 0, bytes: 0, missingCredits: missingCredits(plan.frame.attrs) },
    ...{ cautions, warnings: cautions.map(({ message }) => message) },
  };
  if (dir === undefined || dryRun) return result;
  const { fingerprint, files, samples } = await writeExport(context, plan, account, dir);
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
  return { ...result, fingerprint, files: files.length + 2, bytes };
}
