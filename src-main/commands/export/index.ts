import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { exportOptionFields } from '../../formats/export/options.ts';
import { freeCommand, projectCommand } from '../define.ts';
import { columnList, selectionFields } from '../fields.ts';
import { counted, formatBytes, textTable } from '../words.ts';
import type { Diff } from './diff.ts';
import { printDiff, printExport, printProblems, printReplay } from './print.ts';
import type { ReplayResult } from './replay.ts';
import type { ExportRecord, ExportResult } from './run-export.ts';

const folder = (description: string): z.ZodString =>
  z.string().min(1).meta({ description, valueName: 'DIR' });

const exportCommand = projectCommand({
  summary: 'Write the samples, or a split of them, in a format that other tools load',
  input: z.object({
    dir: folder('a new or empty folder, or an earlier export to replace').optional(),
    ...exportOptionFields,
    ...selectionFields,
    leaveOut: columnList('columns or tensors that must appear nowhere in the export').optional(),
    strict: z
      .boolean()
      .default(false)
      .describe(
        'write nothing on leakage, a stale split, missing parts or labels, or private fields',
      ),
    dryRun: z.boolean().default(false).describe('give the sizes and warnings, and write nothing'),
  }),
  positional: ['dir'],
  job: true,
  examples: [
    'winnow export birds.winnow out --split holdout --format npy --resize 224 --one-hot',
    'winnow export birds.winnow winter --format parquet --subset winter --leave-out observer',
    'winnow export birds.winnow --split holdout --format folders --dry-run',
  ],
  run: async (context, input): Promise<ExportResult> =>
    (await import('./run-export.ts')).runExport(context, input),
  print: printExport,
});

const exportsCommand = projectCommand({
  summary: "List the project's earlier exports, newest first",
  input: z.object({}),
  examples: ['winnow exports birds.winnow'],
  run: ({ project }) => {
    const records = project.side.exports() as ExportRecord[];
    const stateOf = (record: ExportRecord): 'present' | 'replaced' | 'gone' => {
      if (records.find((newest) => newest.folder === record.folder) !== record) return 'replaced';
      return existsSync(join(record.folder, 'manifest.json')) ? 'present' : 'gone';
    };
    return { exports: records.map((record) => ({ ...record, state: stateOf(record) })) };
  },
  print: ({ exports }) =>
    exports.length === 0
      ? 'Nothing has been exported yet.'
      : textTable(
          exports.map(({ time, format, samples, bytes, fingerprint, folder, state }) => [
            `${time.slice(0, 16).replace('T', ' ')} UTC`,
            ...[format, counted(samples), formatBytes(bytes), fingerprint.slice(0, 12)],
            state === 'present' ? folder : `${folder} (${state})`,
          ]),
        ),
});

const verify = freeCommand({
  summary: 'Check that no file of an export was changed, removed or added',
  input: z.object({ dir: folder("the export's folder") }),
  positional: ['dir'],
  job: true,
  examples: ['winnow verify out'],
  run: async ({ progress }, { dir }) => {
    const { verifyFolder } = await import('../../formats/export/verify.ts');
    const { manifest, problems, ignored } = verifyFolder(dir, progress);
    const files = manifest ? manifest.files.length + 2 : 0;
    return {
      ok: problems.length === 0,
      problems,
      ignored,
      files,
      fingerprint: manifest?.fingerprint ?? null,
    };
  },
  print: ({ ok, problems, files, fingerprint }) =>
    ok
      ? `All ${counted(files, 'file')} are intact.\nFingerprint ${fingerprint}`
      : [`The export has ${counted(problems.length, 'problem')}:`, ...printProblems(problems)].join(
          '\n',
        ),
  foundFault: ({ ok }) => !ok,
});

const replay = freeCommand({
  summary: 'Rebuild an export from its sources and steps, and compare the bytes',
  input: z.object({
    dir: folder("the export's folder; only its manifest.json is read"),
    sources: z
      .array(z.string().min(1))
      .min(1)
      .meta({ description: 'a folder that holds the sources, under any names', valueName: 'DIR' }),
    out: folder('where the rebuilt export goes'),
  }),
  positional: ['dir'],
  job: true,
  examples: ['winnow replay out --sources ~/data --out rebuilt'],
  run: async (host, input): Promise<ReplayResult> =>
    (await import('./replay.ts')).replayExport(input, host),
  print: printReplay,
  foundFault: ({ identical }) => !identical,
});

const diff = freeCommand({
  summary: 'Say which samples were added, removed, relabelled or moved between two exports',
  input: z.object({
    before: folder('the earlier export'),
    after: folder('the later export, in any format'),
    on: columnList('the columns that identify a sample; the id by default').optional(),
    limit: z.number().int().min(0).default(1000).describe('the most samples to list of each kind'),
  }),
  positional: ['before', 'after'],
  job: true,
  examples: ['winnow diff out-march out-april', 'winnow diff v1 v2 --on specimen,view --json'],
  run: async (host, input): Promise<Diff> => (await import('./diff.ts')).diffExports(input, host),
  print: printDiff,
});

export const exportCommands = {
  export: exportCommand,
  exports: exportsCommand,
  verify,
  replay,
  diff,
};
