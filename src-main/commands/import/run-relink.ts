import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Problem } from '../../formats/folder/list.ts';
import { WinnowError } from '../../frame/errors.ts';
import { LinkedSegment } from '../../store/linked-segment.ts';
import { sourceLocationKey } from '../../store/project.ts';
import type { ProjectContext } from '../define.ts';

export type RelinkResult = { linked: number; problems: Problem[] };

/** The files of a segment that are missing or changed, were its source at `location`. */
function problemsAt(segment: LinkedSegment, location: string, onFile: () => void): Problem[] {
  const moved = new LinkedSegment(segment.source, segment.files, () => location);
  return segment.files.flatMap(({ path, info }, index) => {
    onFile();
    try {
      moved.copy(index, 1, new Uint8Array(info.byteLength), 0);
      return [];
    } catch (error) {
      if (!(error instanceof WinnowError)) throw error;
      const reason =
        error.code === 'link-changed'
          ? 'It has changed since it was imported.'
          : 'It is not there.';
      return [{ file: path || location, reason }];
    }
  });
}

/** `place` itself and what lies directly in it, where at least one of the segment's paths exists. */
function candidatesFor({ files }: LinkedSegment, place: string): string[] {
  const inside = statSync(place).isDirectory()
    ? readdirSync(place)
        .sort()
        .map((name) => join(place, name))
    : [];
  const fits = (location: string): boolean =>
    files.some(({ path, info }) => {
      const file = join(location, path);
      return existsSync(file) && statSync(file).size === info.byteLength;
    });
  return [place, ...inside].filter(fits);
}

/** Points each linked source to the place, in or at `folder`, that holds most of its files unchanged. */
export function runRelink({ project, progress }: ProjectContext, folder: string): RelinkResult {
  const segments = project.state.frame.tensors
    .flatMap((tensor) => tensor.segments)
    .filter((segment) => segment instanceof LinkedSegment);
  if (segments.length === 0) {
    throw new WinnowError(
      'nothing-linked',
      'This project holds copies of all its files, so there is nothing to relink.',
    );
  }
  const result: RelinkResult = { linked: 0, problems: [] };
  const moves = new Map<string, string>();
  let done = 0;
  for (const segment of segments) {
    let best: { location: string; problems: Problem[] } | undefined;
    for (const location of candidatesFor(segment, resolve(folder))) {
      const problems = problemsAt(segment, location, () =>
        progress('Checking files', ++done, null),
      );
      if (problems.length < (best?.problems.length ?? segment.count)) best = { location, problems };
      if (problems.length === 0) break;
    }
    if (!best) continue;
    moves.set(segment.source, best.location);
    result.linked += segment.count - best.problems.length;
    result.problems = result.problems.concat(best.problems);
  }
  if (moves.size === 0) {
    const example =
      segments[0].files[0].path || project.state.sources.get(segments[0].source)?.file;
    throw new WinnowError(
      'no-match',
      `${folder} holds none of the linked files, such as ${example}. Name the folder that was imported, where it is now.`,
    );
  }
  for (const [source, location] of moves)
    project.side.setPreference(sourceLocationKey(source), location);
  return result;
}
