import { withoutExtension } from '../../formats/folder/entry.ts';
import { naming } from '../../formats/limits.ts';
import { isColumn, readColumn } from '../../formats/npy/column.ts';
import { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorize } from '../../frame/factorize.ts';
import { fileMark, pathOfKey } from '../../frame/file-marks.ts';
import { derive, getColumn, roleColumn, type Frame } from '../../frame/frame.ts';
import { findMark } from '../../frame/marks.ts';
import { valueToText } from '../../frame/value.ts';
import { codedVector, type Positions, type Vector } from '../../frame/vector.ts';
import type { ProjectState } from '../../store/state.ts';
import { selectRows } from '../selection.ts';
import { counted } from '../words.ts';
import { lengthMismatch, openNamed, storeArray } from './arrays.ts';
import { openArchive, openFolder } from './collection.ts';
import type { AddTensorOptions } from './fields.ts';
import { AMBIGUOUS, PathMatcher } from './match-paths.ts';
import { formOf, openArrayFile, soleArray } from './read-input.ts';
import { madeFrom, type Reading } from './reading.ts';
import { noSamples } from './refusals.ts';
import { groupSamples, sortFiles } from './sample-files.ts';
import { storeFiles } from './store-files.ts';

/** The new tensors as a frame of their own, and for each of some samples its row there or -1. */
export type Incoming = { frame: Frame; match: (samples: Frame, rows: Positions) => Int32Array };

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

export async function readFiles(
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
  const stems = samples.map(({ path }) => `${stemOf(path)}.x`);
  const matcher = new PathMatcher(stems, withoutExtension(collection.name));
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
    found.forEach((file, i) => {
      if (file !== AMBIGUOUS) return;
      const id = valueToText(keyColumn(frame, on).get(rows[i]));
      reading.problems.push({
        file: id,
        reason:
          'Its name does not settle which file is its own. Put the files in the same folders as the samples.',
      });
    });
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

export async function readArray(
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
