import { existsSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { explainError } from '../commands/failure.ts';
import { counted } from '../commands/words.ts';
import { WinnowError } from '../frame/errors.ts';
import { derive, type Frame } from '../frame/frame.ts';
import type { Segment, TensorColumn } from '../frame/tensor.ts';
import { allPositions } from '../frame/vector.ts';
import type { Held } from './held.ts';

/** Makes something under a passing name and renames it, so that a failure leaves nothing behind. */
async function createWhole(path: string, make: (aside: string) => Promise<void>): Promise<void> {
  if (existsSync(path))
    throw new WinnowError('exists', `${path} exists already. Choose a new name.`);
  const aside = `${path.replace(/[\\/]+$/, '')}.${crypto.randomUUID().slice(0, 8)}.partial`;
  try {
    await make(aside);
    await rename(aside, path);
  } catch (error) {
    await rm(aside, { recursive: true, force: true });
    throw explainError(error);
  }
}

/** Just the rows' own tensors: a view of a few samples refers to the files of all. */
function ownTensors(tensor: TensorColumn): TensorColumn {
  const places = Array.from({ length: tensor.length }, (_, row) => tensor.locate(row));
  const held = places.filter((place) => place !== null);
  const segment: Segment = {
    count: held.length,
    uniform: null,
    info: (i) => held[i].segment.info(held[i].index),
    copy: (i, _count, target, offset) => held[i].segment.copy(held[i].index, 1, target, offset),
  };
  let next = 0;
  const slots =
    held.length < places.length ? Int32Array.from(places, (place) => (place ? next++ : -1)) : null;
  return tensor.with({ segments: held.length > 0 ? [segment] : [], slots });
}

export function saveProject({ frame: view, subsets }: Held, folder: string): Promise<void> {
  const frame = derive('save', [view], { tensors: view.tensors.map(ownTensors) });
  return createWhole(folder, async (aside) => {
    const { Project } = await import('../store/project.ts');
    const project = new Project(aside, { create: true });
    const summary = `Saved ${counted(frame.length)} from a script`;
    try {
      project.commit({ command: 'save', input: {} }, () => ({ frame, subsets, summary }));
    } finally {
      project.close();
    }
  });
}

async function encode(frame: Frame, extension: string): Promise<Iterable<Uint8Array | string>> {
  const rows = allPositions(frame.length);
  if (extension === '.csv')
    return (await import('../formats/csv/write.ts')).csvText(frame.columns, rows);
  const rules = Object.values(frame.rules).flatMap((byOperation) => Object.values(byOperation));
  if (rules.some((rule) => typeof rule === 'function')) {
    const message = 'A rule that is a function cannot be written to a file. Use a named rule.';
    throw new WinnowError('unsaveable-rule', message);
  }
  const { tableLayout } = await import('../formats/table/layout.ts');
  if (extension === '.parquet') {
    return (await import('../formats/parquet/write.ts')).parquetBytes(tableLayout(frame), rows);
  }
  if (extension === '.arrow') {
    return (await import('../formats/arrow/write.ts')).arrowBytes(tableLayout(frame), rows);
  }
  throw new WinnowError('usage', 'Give the file a name that ends in .parquet, .arrow or .csv.');
}

export function writeTable(frame: Frame, path: string): Promise<void> {
  return createWhole(path, async (aside) => {
    await writeFile(aside, await encode(frame, extname(path).toLowerCase()), { flush: true });
  });
}
