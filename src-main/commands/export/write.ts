import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { cardText, type CardAudit } from '../../formats/export/card.ts';
import { croissantText } from '../../formats/export/croissant.ts';
import { FileSet } from '../../formats/export/file-set.ts';
import { CARD_FILE, CROISSANT_FILE, MANIFEST_FILE } from '../../formats/export/manifest.ts';
import { manifestText, READER_FILE, sortByPath } from '../../formats/export/manifest.ts';
import { SUMS_FILE, sumsText } from '../../formats/export/manifest.ts';
import type { Manifest, ManifestStep } from '../../formats/export/manifest.ts';
import type { ExportFormat } from '../../formats/export/options.ts';
import type { ProjectContext } from '../define.ts';
import { describeExport } from './describe.ts';
import { writeAside } from './destination.ts';
import { recordFields } from './fields.ts';
import type { ExportJob, Written } from './job.ts';
import type { ExportPlan } from './plan.ts';
import { writeFolders } from './write-folders.ts';
import { writeNpy } from './write-npy.ts';
import { writeColumnar, writeCsv } from './write-tables.ts';
import { writeWebdataset } from './write-webdataset.ts';

export type ExportContext = Pick<ProjectContext, 'project' | 'progress' | 'warn'>;

/** What an export tells of its data, beside the data itself. */
export type Account = { steps: ManifestStep[]; audit: CardAudit };

const WRITERS: Record<ExportFormat, (job: ExportJob) => Promise<Written>> = {
  npy: writeNpy,
  parquet: (job) => writeColumnar(job, 'parquet'),
  arrow: (job) => writeColumnar(job, 'arrow'),
  folders: writeFolders,
  webdataset: writeWebdataset,
  csv: writeCsv,
};

const HAS_READER: readonly ExportFormat[] = ['npy', 'parquet', 'arrow'];

function readerText(): string {
  const source = new URL('../../../resources/python/winnow_reader.py', import.meta.url);
  // A checkout on Windows may have changed the line ends.
  return readFileSync(source, 'utf8').replaceAll('\r\n', '\n');
}

/** The manifest goes last: a folder that has one has everything else. */
async function writeAll(
  job: ExportJob,
  { project }: ExportContext,
  account: Account,
): Promise<Manifest> {
  const { plan, files } = job;
  const { format } = plan.options;
  const written = await WRITERS[format](job);
  const data = describeExport(project, plan, written, sortByPath(files.entries), account.steps);
  await files.write(CARD_FILE, [cardText(data, account.audit, written.features ?? null)]);
  await files.write(CROISSANT_FILE, [
    croissantText(data, recordFields(written.layout, format === 'csv')),
  ]);
  if (HAS_READER.includes(format)) await files.write(READER_FILE, [readerText()]);
  const manifest = { ...data, files: sortByPath(files.entries) };
  const hash = createHash('sha256');
  for (const text of manifestText(manifest)) hash.update(text);
  await files.write(SUMS_FILE, [
    sumsText([...manifest.files, { path: MANIFEST_FILE, sha256: hash.digest('hex') }]),
  ]);
  job.progress('Saving to disk', 0, null);
  await files.sync();
  await files.write(MANIFEST_FILE, manifestText(manifest));
  await files.sync();
  return manifest;
}

/** Writes the planned export as `folder`, all of it or nothing. */
export function writeExport(
  context: ExportContext,
  plan: ExportPlan,
  account: Account,
  folder: string,
): Promise<Manifest> {
  const { progress } = context;
  return writeAside(folder, context, async (aside, scratch) => {
    const files = new FileSet(aside);
    const closers: (() => void)[] = [];
    const passes = plan.tensors.length + 1;
    let done = 0;
    const advance = (rows: number): void =>
      progress('Writing', Math.floor((done += rows) / passes), plan.frame.length);
    try {
      const defer = (close: () => void): void => void closers.push(close);
      return await writeAll({ plan, files, scratch, progress, advance, defer }, context, account);
    } finally {
      await files.settle();
      for (const close of closers) close();
    }
  });
}
