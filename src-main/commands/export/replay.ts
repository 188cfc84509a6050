import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import {
  damagedManifest,
  MANIFEST_FILE,
  type Manifest,
  type ManifestStep,
} from '../../formats/export/manifest.ts';
import { exportOptionFields } from '../../formats/export/options.ts';
import { readManifest } from '../../formats/export/verify.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Json } from '../../frame/json.ts';
import type { Project } from '../../store/project.ts';
import type { HostContext } from '../define.ts';
import { selectionFields } from '../fields.ts';
import { Runner } from '../run.ts';
import { findSources, referencesIn, withResolvedSources, type FoundSource } from '../sources.ts';
import { checkDestination, withWorkFolder } from './destination.ts';
import { COLUMN_REFERENCE } from './left-out.ts';
import { planExport, type ExportRequest } from './plan.ts';
import { checkStep } from './replayable.ts';
import { reviewExport } from './review.ts';
import { writeExport } from './write.ts';

export type ReplayRequest = { dir: string; sources: string[]; out: string };

export type ReplayResult = {
  identical: boolean;
  /** True when only the files that describe the data differ. */
  sameData: boolean;
  differences: { file: string; reason: string }[];
  /** What the manifest does not hold, because a column was left out. */
  lacks: string[];
  steps: number;
  fingerprint: string;
};

const recordedRequest = z.strictObject({ ...exportOptionFields, ...selectionFields });

function locateSources(
  manifest: Manifest,
  folders: readonly string[],
  host: HostContext,
): Map<string, FoundSource> {
  const references = manifest.steps.flatMap(({ input }) => referencesIn(input));
  const needed = new Map(
    references.map(({ $source, file }) => [$source, { sha256: $source, file }]),
  );
  const wanted = [
    ...new Map([...needed, ...manifest.sources.map((s) => [s.sha256, s] as const)]).values(),
  ];
  const found = new Map<string, FoundSource>();
  for (const folder of folders) {
    const rest = wanted.filter(({ sha256 }) => !found.has(sha256));
    for (const [sha256, place] of findSources(folder, rest, host.progress))
      found.set(sha256, place);
  }
  const missing = [...needed.values()].filter(({ sha256 }) => !found.has(sha256));
  if (missing.length === 0) return found;
  const names = missing.map(({ file, sha256 }) => `${file} (SHA-256 ${sha256})`).join(', ');
  throw new WinnowError(
    'source-missing',
    `Replay lacks ${names}. Nothing in ${folders.join(' or ')} has that content: put the unchanged original there, under any name, or add its folder with --sources.`,
    { missing },
  );
}

/** Gives a left-out column its name back, from its position in the rebuilt table. */
function nameColumns(value: Json, project: Project): Json {
  if (Array.isArray(value)) return value.map((item) => nameColumns(item, project));
  if (typeof value !== 'object' || value === null) return value;
  const position = value[COLUMN_REFERENCE];
  if (typeof position === 'number') return project.state.frame.columns.at(position)?.name ?? null;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, nameColumns(item, project)]),
  );
}

function describeGaps({ steps, withheldOptions }: Manifest): string[] {
  const because = 'which used a column that was left out';
  return [
    ...steps.flatMap(({ number, command, input, withheld = [] }) =>
      input === null
        ? `step ${number} (${command}), ${because}`
        : withheld.map(
            (field) => `the option "${field}" of step ${number} (${command}), ${because}`,
          ),
    ),
    ...withheldOptions.map((field) => `the export's option "${field}", ${because}`),
  ];
}

/** Runs the steps in a new project. Once one is withheld, later ones that needed it may fail. */
async function runSteps(
  steps: readonly ManifestStep[],
  run: (step: ManifestStep) => Promise<unknown>,
  project: Project,
): Promise<string[]> {
  const failed: string[] = [];
  let hasGap = false;
  for (const [index, step] of steps.entries()) {
    const { number, command, input, summary } = step;
    hasGap ||= input === null || step.withheld !== undefined;
    try {
      if (input !== null) await run(step);
    } catch (error) {
      if (!(error instanceof WinnowError) || error.code === 'cancelled') throw error;
      const message = `Step ${number} (${command}) failed in the replay. ${error.message}`;
      if (!hasGap) throw new WinnowError('cannot-replay', message, { step: number });
      failed.push(`step ${number} (${command}), which cannot run without what is withheld`);
    }
    // A step that did nothing still takes its number, since the columns cite steps by number.
    if (project.head.step <= index) project.commit({ command, input: {} }, () => ({ summary }));
  }
  return failed;
}

function compare(original: Manifest, rebuilt: Manifest): ReplayResult['differences'] {
  const [before, after] = [original, rebuilt].map(
    ({ files }) => new Map(files.map(({ path, sha256 }) => [path, sha256])),
  );
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((file) => before.get(file) !== after.get(file))
    .map((file) => ({
      file,
      reason: !after.has(file) ? 'missing' : before.has(file) ? 'changed' : 'added',
    }));
}

function lacking(lacks: string[], cause: string): WinnowError {
  const message = `Replay lacks ${lacks.join('; ')}. ${cause} Ask for an export that keeps every column, or for the project.`;
  return new WinnowError('replay-lacks', message, { lacks });
}

export async function replayExport(
  { dir, sources, out }: ReplayRequest,
  host: HostContext,
): Promise<ReplayResult> {
  const original = readManifest(dir);
  original.steps.forEach(checkStep);
  const request: ExportRequest | undefined = recordedRequest.safeParse(original.options).data;
  if (!request) throw damagedManifest('its options are not those of an export');
  if (existsSync(out) && realpathSync(out) === realpathSync(dir))
    throw new WinnowError(
      'usage',
      'The replay would replace the export itself. Give --out another folder.',
    );
  const lacks = describeGaps(original);
  // Without its selection, the replay would give out samples that the export held back.
  if (original.withheldOptions.length > 0)
    throw lacking(lacks, 'It cannot tell which samples to export.');
  checkDestination(out, host);
  const found = locateSources(original, sources, host);
  return withWorkFolder(out, async (work) => {
    const [runner, folder] = [new Runner(), join(work, 'replay.winnow')];
    try {
      const project = runner.open(folder, true);
      const run = ({ number, command, input }: ManifestStep): Promise<unknown> => {
        const label = `Step ${number} of ${original.steps.length}`;
        host.progress(label, number - 1, original.steps.length);
        const progress: HostContext['progress'] = (phase, done, total) =>
          host.progress(`${label}: ${phase}`, done, total);
        return withResolvedSources(nameColumns(input, project), found, (resolved) =>
          runner.runUnchecked(command, folder, resolved, { progress }),
        );
      };
      lacks.push(...(await runSteps(original.steps, run, project)));
      let plan;
      try {
        plan = planExport(project, request);
      } catch (error) {
        if (lacks.length === 0 || !(error instanceof WinnowError)) throw error;
        throw lacking(lacks, `Without that, the export cannot be made again (${error.message})`);
      }
      const context = { ...host, project };
      const account = await reviewExport(context, plan);
      // The rebuilt project has only stand-ins for the steps that are withheld.
      const steps = lacks.length > 0 ? original.steps : account.steps;
      const manifest = await writeExport(context, plan, { ...account, steps }, out);
      const differences = compare(original, manifest);
      if (!readFileSync(join(dir, MANIFEST_FILE)).equals(readFileSync(join(out, MANIFEST_FILE))))
        differences.push({ file: MANIFEST_FILE, reason: 'changed' });
      const { fingerprint } = manifest;
      const sameData = fingerprint === original.fingerprint;
      return {
        identical: differences.length === 0,
        sameData,
        differences,
        lacks,
        steps: original.steps.length,
        fingerprint,
      };
    } finally {
      runner.close();
    }
  });
}
