import { mainTensor } from '../../curation/duplicates/exact.ts';
import { measureQuality, measuringSize } from '../../curation/duplicates/quality.ts';
import { pictureLayout, type Size } from '../../curation/duplicates/sketch.ts';
import { Column } from '../../frame/column.ts';
import { bytesOf } from '../../frame/dtype.ts';
import { WinnowError } from '../../frame/errors.ts';
import { derive, findColumn, getTensor, replaceByName, type Frame } from '../../frame/frame.ts';
import type { TensorColumn } from '../../frame/tensor.ts';
import { allPositions, numberVector } from '../../frame/vector.ts';
import type { ProjectContext } from '../define.ts';
import { counted } from '../words.ts';
import { derivedBySlot, segmentAlone } from './cache.ts';
import { nearKind } from './near.ts';
import { greyPictures } from './sketches.ts';

const OPERATION = 'quality';
const DESCRIPTIONS = {
  brightness: 'The mean grey level, from 0 (black) to 1 (white)',
  contrast: 'The spread of grey levels, from 0 (plain) to 1 (half black, half white)',
  blur: 'From 0 (sharp) to 1 (no edges)',
  size: 'The side of a square with as many pixels',
  aspect: 'Width divided by height',
};
const NAMES = Object.keys(DESCRIPTIONS);
const DECIMALS = 1000;

export type Measured = { measured: number; columns: string[]; summary: string; warnings: string[] };

/** The measures of each stored picture, by slot; NaN for anything else. */
async function measureSlots(
  { project, progress }: ProjectContext,
  tensor: TensorColumn,
): Promise<{ values: Float64Array; unread: number }> {
  let unread = 0;
  const kind = { name: 'quality-1', itemBytes: 8 * NAMES.length };
  const bytes = await derivedBySlot(project, tensor, kind, async (segment, into) => {
    const values = new Float64Array(segment.count * NAMES.length).fill(NaN);
    const sizeOf = (row: number): Size =>
      pictureLayout(segment.info(row).shape) ?? { height: 0, width: 0 };
    const rows = allPositions(segment.count).filter((row) => sizeOf(row).height > 0);
    const shrunk = (row: number): Size => measuringSize(sizeOf(row));
    const [alone, before] = [segmentAlone(tensor, segment), unread];
    for await (const { row, grey } of greyPictures(alone, rows, shrunk, 'natural')) {
      if (row % 16 === 0) progress('Measuring pictures', row, segment.count);
      const { height, width } = sizeOf(row);
      const looks = grey ? measureQuality(grey, shrunk(row)) : [NaN, NaN, NaN];
      values.set([...looks, Math.sqrt(height * width), width / height], row * NAMES.length);
      if (!grey) unread++;
    }
    into.set(bytesOf(values));
    return { keep: unread === before };
  });
  return { values: new Float64Array(bytes.buffer), unread };
}

function refuseTakenNames(frame: Frame, names: readonly string[]): void {
  for (const name of names) {
    const operations = findColumn(frame, name)?.provenance.operations;
    if (!operations || operations.includes(OPERATION)) continue;
    const remedy = 'Give the new columns a prefix, such as "picture_".';
    throw new WinnowError('name-taken', `Column "${name}" exists already. ${remedy}`);
  }
}

export async function addQuality(
  context: ProjectContext,
  { tensor: name, prefix = '' }: { tensor?: string; prefix?: string },
): Promise<Measured> {
  const { frame: before } = context.project.state;
  const tensor = name === undefined ? mainTensor(before) : getTensor(before, name);
  if (!tensor || nearKind(tensor) !== 'pictures') {
    const remedy = 'Import pictures of at least 8 × 8 pixels, or name their tensor with --tensor.';
    throw new WinnowError('no-pictures', `There are no pictures to measure. ${remedy}`);
  }
  const names = NAMES.map((measure) => prefix + measure);
  refuseTakenNames(before, names);
  const { values, unread } = await measureSlots(context, tensor);
  const slots = tensor.slots ?? allPositions(tensor.length);
  const vectors = NAMES.map((_, index) => {
    const numbers = new Float64Array(slots.length).fill(NaN);
    for (let row = 0; row < slots.length; row++) {
      if (slots[row] < 0) continue;
      numbers[row] = Math.round(values[slots[row] * NAMES.length + index] * DECIMALS) / DECIMALS;
    }
    return numberVector('float', numbers);
  });
  const measured = vectors[0].numbers.filter((number) => !Number.isNaN(number)).length;
  const warnings =
    unread > 0
      ? [`${counted(unread, 'picture')} could not be read. "winnow check" names them.`]
      : [];
  return context.commit(({ frame }) => {
    if (frame.length !== before.length)
      throw new WinnowError('changed-meanwhile', 'The samples changed meanwhile. Try again.');
    refuseTakenNames(frame, names);
    const sources = tensor.sources.map((source) => ({ ...source, column: null, position: null }));
    const provenance = { sources, operations: [OPERATION], inputs: [] };
    const columns = Object.values(DESCRIPTIONS).reduce((all, description, index) => {
      const [old, vector] = [findColumn(frame, names[index]), vectors[index]];
      const facts = { key: old?.key, attrs: old?.attrs ?? { description }, provenance };
      return replaceByName(all, Column.of(names[index], vector, facts));
    }, frame.columns);
    const summary = `Measured ${counted(measured, 'picture')}: ${names.join(', ')}`;
    const change = { frame: derive(OPERATION, [frame], { columns }), summary };
    return { change, result: { measured, columns: names, summary, warnings } };
  });
}
