import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { explainError } from '../commands/failure.ts';
import { readTableFrame, type TableOptions } from '../commands/table-fields.ts';
import type { NdArray } from '../frame/dtype.ts';
import { WinnowError } from '../frame/errors.ts';
import { derive } from '../frame/frame.ts';
import { withRowSources } from '../frame/marks.ts';
import { toFrame, type Frame } from './frame.ts';
import { afresh } from './held.ts';
import { withOptions, type FrameOptions } from './inputs.ts';

export interface ReadOptions extends FrameOptions, TableOptions {}

/** Reads CSV, xlsx, JSON, Parquet or Arrow. What the reader noticed is in `lineage.warnings`. */
export async function readTable(path: string, options: ReadOptions = {}): Promise<Frame> {
  try {
    const { frame, source, warnings, problems } = await readTableFrame(path, options);
    const parts = withOptions(withRowSources(frame, [source.sha256]), options);
    const notes = [...warnings, ...problems.map(({ file, reason }) => `${file}: ${reason}`)];
    return toFrame(afresh(derive('read', [], { ...parts, warnings: notes })));
  } catch (error) {
    throw explainError(error);
  }
}

/** Reads an npy file into memory. For arrays larger than memory, import them into a project. */
export async function readArray(path: string): Promise<NdArray> {
  const { decodeNpy } = await import('../formats/npy/read.ts');
  try {
    return decodeNpy(await readFile(path));
  } catch (error) {
    if (!(error instanceof WinnowError)) throw explainError(error);
    throw new WinnowError(error.code, `${basename(path)}: ${error.message}`, error.details);
  }
}
