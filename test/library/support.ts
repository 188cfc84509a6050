import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuplicateLabelError, Frame, type Value } from '../../src-main/index.ts';
import { scratch } from '../support/project.ts';

/** A synthetic frame whose column `n` holds each row's number, and whose `x` is `[n, -n]`. */
export function numbered(columns: Record<string, Value[]>, start = 0): Frame {
  const n = Object.values(columns)[0].map((_, row) => start + row);
  const data = Int32Array.from(n.flatMap((number) => [number, -number]));
  return Frame.from({ ...columns, n }, { x: { shape: [n.length, 2], data } });
}

export const withIds = (ids: string): Frame => numbered({ id: ids.split(' ') });

/** The row numbers that a numbered frame's tensors tell. */
export const numbersInTensors = (frame: Frame): number[] =>
  Array.from(frame.x.data as Int32Array).filter((_, i) => i % 2 === 0);

/** Writes a file into a fresh scratch folder, and returns its path. */
export function fileOf(name: string, content: string): string {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

export function duplicateError(work: () => unknown): DuplicateLabelError {
  try {
    work();
  } catch (error) {
    if (error instanceof DuplicateLabelError) return error;
    throw error;
  }
  throw new Error('Nothing was refused.');
}

/** Each label in the refusal, with its positions. */
export const repeatsIn = (work: () => unknown): Record<string, number[]> =>
  Object.fromEntries(duplicateError(work).repeats.map((r) => [r.label, r.positions]));
