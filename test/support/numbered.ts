import type { Frame } from '../../src-main/frame/frame.ts';
import { arraySegment, TensorColumn } from '../../src-main/frame/tensor.ts';
import { frameOf } from './project.ts';

/** Int32 elements in each sample's tensor. */
export const WIDTH = 16;

/** A synthetic frame in which every cell and tensor tells its row's number. */
export function numberedFrame(length: number): Frame {
  const numbers = Array.from({ length }, (_, row) => row);
  const data = Int32Array.from({ length: length * WIDTH }, (_, i) => Math.floor(i / WIDTH));
  const segment = arraySegment({ dtype: 'int32', shape: [length, WIDTH], data });
  return frameOf(
    { id: numbers.map((n) => `s${n}`), label: numbers.map((n) => `c${n % 3}`), n: numbers },
    { tensors: [new TensorColumn({ name: 'x', segments: [segment] })] },
  );
}
