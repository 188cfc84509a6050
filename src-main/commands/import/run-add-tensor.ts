import { withoutExtension } from '../../formats/folder/entry.ts';
import type { Problem } from '../../formats/folder/list.ts';
import { naming } from '../../formats/limits.ts';
import { isColumn, readColumn } from '../../formats/npy/column.ts';
import { Column } from '../../frame/column.ts';
import { concat } from '../../frame/concat.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorize } from '../../frame/factorize.ts';
import { fileMark, pathOfKey, privateMark } from '../../frame/file-marks.ts';
import {
  derive,
  findColumn,
  findTensor,
  getColumn,
  replaceByName,
  roleColumn,
  type Frame,
} from '../../frame/frame.ts';
import { findMark } from '../../frame/marks.ts';
import { valueToText } from '../../frame/value.ts';
import { codedVector, type Positions, type Vector } from '../../frame/vector.ts';
import type { ProjectState } from '../../store/state.ts';
import type { ProjectContext } from '../define.ts';
import { selectRows } from '../selection.ts';
import { counted } from '../words.ts';
import { lengthMismatch, openNamed, storeArray } from './arrays.ts';
import { openArchive, openFolder } from './collection.ts';
import { importInput, type AddTensorOptions } from './fields.ts';
import { PathMatcher } from './match-paths.ts';
import { noSamples, sortedProblems } from './new-samples.ts';
import { formOf, openArrayFile, soleArray } from './read-input.ts';
import { madeFrom, Reading, someOf } from './reading.ts';
import { recordedInput, withSourcesOf } from './run-import.ts';
import { groupSamples, sortFiles } from './sample-files.ts';
import { storeFiles } from './store-files.ts';

export type AddTensorResult = {
  matched: number;
  unmatched: number;
  unused: number;
  problems: Problem[];
  warnings: string[];
};

/** The new tensors as a frame of their own, and for each of some samples its row there or -1. */
type Incoming = { frame: Frame; match: (samples: Frame, rows: Positions) => Int32Array };

function keyColumn(frame: Frame, on: string | undefined): Column {
  const column = on === undefined ? roleColumn(frame, 'id') : getColumn(frame, on);
  if (column) return column;
  throw new WinnowError(
    'no-id',
    'The project has no id column. Name the column to match with --on.',
  );
}

function mapTexts(vector: Vector, change: (text: string) => string): Column {
  const { codes, values } = factorize(vector);
  return Column.of(
    '',
    codedVector(
      'text',
      codes,
      values.map((value) => change(valueToText(value))),
    ),
  );
}

async function readFiles(
  reading: Reading,
  { name, source, on, suffix = '' }: AddTensorOptions,
): Promise<Incoming> {
  const collection =
    formOf(source) === 'zip' ? await openArchive(reading, source) : openFolder(reading, source);
  const files = sortFiles(reading, collection.entries);
  if (!files) throw noSamples(reading);
  const samples = await groupSamples(reading, files);
  const { tensor, marks, outcomes } = await storeFiles(reading, collection, samples, {
    name,
    kind: files.kind,
  });
  if (!outcomes.includes('stored')) throw noSamples(reading);
  const stemOf = (path: string): string => {
    const stem = withoutExtension(path);
    return stem.endsWith(suffix) ? stem.slice(0, stem.length - suffix.length) : stem;
  };
  // The extension stays on, so that a dot in a name is not taken for one.
  const matcher = new PathMatcher(samples.map(({ path }) => `${stemOf(path)}.x`));
  const matchBy = (column: Column, toName: (text: string) => string): Int32Array =>
    matcher.match(
      mapTexts(column.vector, (text) => {
        const name = toName(text);
        return matcher.candidates(name).length > 0 ? name : withoutExtension(name);
      }),
    );
  const match: Incoming['match'] = (frame, rows) => {
    const originals = on === undefined ? findMark(frame, fileMark('x'))?.take(rows) : undefined;
    const byId = matchBy(keyColumn(frame, on).take(rows), (id) => id);
    const byFile = originals && matchBy(originals, pathOfKey);
    const found = byId.map((file, i) => (file < 0 && byFile ? byFile[i] : file));
    return found.map((file) => (outcomes[file] === 'stored' ? file : -1));
  };
  return {
    frame: derive('import', [], { length: samples.length, tensors: [tensor], marks }),
    match,
  };
}

async function readIds(reading: Reading, path: string, key: string): Promise<Vector> {
  if (formOf(path) === 'table') {
    const { frame } = await reading.readTable(path);
    return (frame.columns.length === 1 ? frame.columns[0] : getColumn(frame, key)).vector;
  }
  const { collection, sets } = await openArrayFile(reading, path, 'y');
  const named = [key, 'ids', 'id'].map((name) => sets[0].arrays.get(name)).find(Boolean);
  const array = await openNamed(named ?? soleArray(reading, collection, sets, 'y'));
  if (!isColumn(array))
    throw new WinnowError('bad-file', `${array.entry.path} must hold one id for each sample.`);
  const ids = await naming(array.entry.path, () => readColumn(array));
  collection.sourceOf(array.entry);
  return ids;
}

function matchIds(ids: Column, keys: Column): Int32Array {
  const rowOfId = new Map<string, number>();
  for (let row = 0; row < ids.length; row++) {
    const id = valueToText(ids.get(row));
    if (rowOfId.has(id)) {
      throw new WinnowError(
        'duplicate-labels',
        `The id ${id} is given at positions ${rowOfId.get(id)} and ${row}. Give each id one tensor.`,
      );
    }
    if (id !== '') rowOfId.set(id, row);
  }
  const { codes, values } = factorize(keys.vector);
  const byCode = Int32Array.from(values, (value) => rowOfId.get(valueToText(value)) ?? -1);
  return codes.map((code) => (code < 0 ? -1 : byCode[code]));
}

async function readArray(
  reading: Reading,
  input: AddTensorOptions,
  state: ProjectState,
): Promise<Incoming> {
  const { collection, sets } = await openArrayFile(reading, input.source, 'x');
  const entry =
    sets[0].arrays.get(input.key ?? input.name) ?? soleArray(reading, collection, sets, 'x');
  const array = await openNamed(entry);
  const holds = `${entry.path} has ${counted(array.samples)}`;
  const checkLength = (rows: number): void => {
    if (rows !== array.samples)
      throw lengthMismatch(holds, `${counted(rows)} are selected (to match by id, use --ids)`);
  };
  const ids =
    input.ids === undefined
      ? null
      : Column.of('', await readIds(reading, input.ids, keyColumn(state.frame, input.on).name));
  if (ids && ids.length !== array.samples)
    throw lengthMismatch(holds, `there are ${counted(ids.length, 'id')}`);
  if (!ids && input.on !== undefined)
    throw new WinnowError('usage', 'To match an array by a column, give its ids with --ids.');
  if (!ids) checkLength(selectRows(state, input, 'keep').length);
  const tensor = await storeArray(reading, input.name, array);
  return {
    frame: derive('import', [], {
      tensors: [tensor.with({ sources: [madeFrom(collection.sourceOf(entry))] })],
    }),
    match: (frame, rows) => {
      if (ids) return matchIds(ids, keyColumn(frame, input.on).take(rows));
      checkLength(rows.length);
      return rows.map((_, position) => position);
    },
  };
}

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
