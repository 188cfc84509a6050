import type { Problem } from '../../formats/folder/list.ts';
import { concat } from '../../frame/concat.ts';
import { WinnowError } from '../../frame/errors.ts';
import { fileMark, privateMark } from '../../frame/file-marks.ts';
import { derive, findColumn, findTensor, replaceByName, type Frame } from '../../frame/frame.ts';
import type { Positions } from '../../frame/vector.ts';
import type { ProjectContext } from '../define.ts';
import { selectRows } from '../selection.ts';
import { counted } from '../words.ts';
import { importInput, type AddTensorOptions } from './fields.ts';
import { readArray, readFiles } from './incoming-tensors.ts';
import { formOf } from './read-input.ts';
import { Reading, someOf } from './reading.ts';
import { sortedProblems } from './refusals.ts';
import { recordedInput, withSourcesOf } from './run-import.ts';

export type AddTensorResult = {
  matched: number;
  unmatched: number;
  unused: number;
  problems: Problem[];
  warnings: string[];
};

/** `frame` in which each of `rows` that has a match takes its tensor from `incoming`. */
function attach(
  frame: Frame,
  incoming: Frame,
  rows: Positions,
  matches: Int32Array,
  replace: boolean,
): Frame {
  const { name } = incoming.tensors[0];
  const earlier = findTensor(frame, name);
  const marks = [fileMark(name), privateMark(name)].flatMap(
    (mark) => findColumn({ columns: frame.marks }, mark) ?? [],
  );
  const own = derive('take', [], {
    length: frame.length,
    tensors: earlier ? [earlier] : [],
    marks,
  });
  const both = concat([own, incoming]);
  const picks = Int32Array.from({ length: frame.length }, (_, row) => row);
  rows.forEach((row, i) => {
    if (matches[i] < 0) return;
    if (earlier?.info(row) && !replace) {
      throw new WinnowError(
        'name-taken',
        `The sample at position ${row} has a tensor "${name}" already. Use --replace, or choose another name.`,
      );
    }
    picks[row] = frame.length + matches[i];
  });
  return derive('add-tensor', [frame], {
    tensors: replaceByName(frame.tensors, both.tensors[0].take(picks)),
    marks: both.marks.reduce((all, mark) => replaceByName(all, mark.take(picks)), [...frame.marks]),
  });
}

export async function runAddTensor(
  context: ProjectContext,
  input: AddTensorOptions,
): Promise<AddTensorResult> {
  const { project, commit } = context;
  const { name, link, kind, encoding, key: xKey } = input;
  const reading = new Reading(
    importInput.parse({ link, kind, encoding, xKey, again: true }),
    context,
    project,
  );
  const isFiles = ['folder', 'zip'].includes(formOf(input.source));
  if (isFiles && input.ids !== undefined)
    throw new WinnowError('usage', 'Files are matched by their names, so leave --ids out.');
  const incoming = await (isFiles
    ? readFiles(reading, input)
    : readArray(reading, input, project.state));
  const { frame, result } = commit(
    (state) => {
      const rows = selectRows(state, input, 'keep');
      const matches = incoming.match(state.frame, rows);
      const used = new Set(matches.filter((match) => match >= 0));
      const [matched, unused] = [
        matches.filter((match) => match >= 0).length,
        incoming.frame.length - used.size,
      ];
      const names = someOf([...reading.sources.values()].map(({ file }) => file));
      if (matched === 0) {
        throw new WinnowError(
          'no-match',
          `Nothing in ${names} matches a sample. Choose the column with --on; if file names end in a word such as _mask, give it with --suffix.`,
        );
      }
      const warnings = [...reading.warnings];
      if (matched < rows.length)
        warnings.push(`No "${name}" was found for ${counted(rows.length - matched)}.`);
      if (unused > 0) warnings.push(`${counted(unused, 'tensor')} in ${names} matched no sample.`);
      const frame = attach(state.frame, incoming.frame, rows, matches, input.replace ?? false);
      const summary = `Added tensor "${name}" to ${counted(matched)} from ${names}`;
      const result = {
        matched,
        unmatched: rows.length - matched,
        unused,
        problems: sortedProblems(reading.problems),
        warnings,
      };
      return {
        change: { summary, frame, sources: withSourcesOf(reading, context, state), warnings },
        result: { frame, result },
      };
    },
    recordedInput(reading, input, ['source', 'ids']),
  );
  for (const work of reading.afterCommit) work(frame);
  return result;
}
