import type { Frame } from './frame.ts';
import { findMark } from './marks.ts';

/** For a tensor that came from one file for each sample: `DIGEST PATH` of that file. */
export const fileMark = (tensor: string): string => `file:${tensor}`;

/** 'location' or 'patient' where a tensor's original bytes hold such fields. */
export const privateMark = (tensor: string): string => `private:${tensor}`;

const DIGEST_LENGTH = 32;

/** These marks say where content came from, and are no part of it. */
export function isFileMark(name: string): boolean {
  return name.startsWith(fileMark('')) || name.startsWith(privateMark(''));
}

/** A value of `fileMark`. Equal for the same bytes at the same path. */
export function fileKey(sha256: string, path: string): string {
  return `${sha256.slice(0, DIGEST_LENGTH)} ${path}`;
}

export function pathOfKey(key: string): string {
  return key.slice(DIGEST_LENGTH + 1);
}

/** The path that a row's file had inside its source, whatever has happened to the id since. */
export function originalPath(frame: Frame, tensor: string, row: number): string | null {
  const key = findMark(frame, fileMark(tensor))?.get(row);
  return typeof key === 'string' ? pathOfKey(key) : null;
}
