import type { Problem } from '../../formats/folder/list.ts';
import { concat } from '../../frame/concat.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Json } from '../../frame/json.ts';
import type { ProjectState } from '../../store/state.ts';
import type { ProjectContext } from '../define.ts';
import { recordSource, sourceReference } from '../sources.ts';
import { counted } from '../words.ts';
import type { ImportOptions } from './fields.ts';
import { differences, readNewSamples } from './new-samples.ts';
import { settleInput } from './read-input.ts';
import { Reading, someOf } from './reading.ts';
import { sortedProblems } from './refusals.ts';

export type ImportResult = {
  added: number;
  samples: number;
  skipped: number;
  encoding: string | null;
  problems: Problem[];
  warnings: string[];
};

/** The input with a reference in place of each path in the fields `pathFields`. */
export function recordedInput(
  { sources }: Reading,
  input: object,
  pathFields: readonly string[],
): Json {
  const reference = (path: string): Json => {
    const source = sources.get(path);
    if (!source) throw new Error(`The source ${path} was never hashed.`);
    return sourceReference(source);
  };
  const record = ([field, value]: [string, Json]): [string, Json] => {
    if (!pathFields.includes(field)) return [field, value];
    return [
      field,
      Array.isArray(value) ? (value as string[]).map(reference) : reference(value as string),
    ];
  };
  return Object.fromEntries(
    Object.entries(input)
      .filter(([, value]) => value !== undefined)
      .map(record),
  );
}

/** Call inside `commit`. */
export function withSourcesOf(
  reading: Reading,
  { project }: ProjectContext,
  state: ProjectState,
): ProjectState['sources'] {
  let { sources } = state;
  for (const [path, source] of reading.sources)
    sources = recordSource(project, sources, source, path);
  return sources;
}

export async function runImport(
  context: ProjectContext,
  input: ImportOptions,
): Promise<ImportResult> {
  const { project, commit } = context;
  const reading = new Reading(settleInput(input), context, project);
  const known = project.state.sources;
  const added = await readNewSamples(reading);
  const report = (samples: number, more: readonly string[] = []): ImportResult => ({
    ...{ added: added?.length ?? 0, samples, skipped: reading.skipped.length },
    encoding: reading.found.encoding,
    problems: sortedProblems(reading.problems),
    warnings: [...new Set([...reading.warnings, ...more])],
  });
  if (!added) return report(project.state.frame.length);

  const sources = [...reading.sources.values()];
  const names = someOf(sources.map(({ file }) => file));
  const { frame, result } = commit(
    (state) => {
      const has = (map: ProjectState['sources']): boolean =>
        sources.every(({ sha256 }) => map.has(sha256));
      if (!input.again && has(state.sources) && !has(known)) {
        throw new WinnowError(
          'already-imported',
          `Another command has just imported ${names}. Use --again to add it twice.`,
        );
      }
      const isFirst =
        state.frame.length === 0 &&
        state.frame.columns.length === 0 &&
        Object.keys(state.frame.attrs).length === 0;
      const frame = isFirst ? added : concat([state.frame, added]);
      const result = report(frame.length, [
        ...differences(state.frame, added),
        ...frame.lineage.warnings,
      ]);
      const change = {
        summary: `Imported ${counted(added.length)} from ${names}`,
        frame,
        sources: withSourcesOf(reading, context, state),
        warnings: result.warnings,
      };
      return { change, result: { frame, result } };
    },
    recordedInput(reading, reading.options, ['sources', 'x', 'y', 'metadata']),
  );
  for (const work of reading.afterCommit) work(frame);
  return result;
}
