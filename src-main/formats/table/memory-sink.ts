import { arrayFromBytes } from '../../frame/dtype.ts';
import { arraySegment, listSegment, type TensorInfo } from '../../frame/tensor.ts';
import type { TensorSink } from './types.ts';

/** Keeps tensors in memory, for a table that is read outside a project. */
export function memorySink(): TensorSink {
  const runs: { info: TensorInfo; bytes: Uint8Array; count: number }[] = [];
  const form = ({ dtype, shape, encoding }: TensorInfo): string =>
    `${dtype} ${shape.join()} ${encoding}`;
  return {
    append: (info, bytes, count = 1) =>
      void runs.push({ info, bytes: new Uint8Array(bytes), count }),
    finish: () => {
      const first = runs.at(0)?.info;
      if (first?.encoding === null && runs.every(({ info }) => form(info) === form(first))) {
        const total = runs.reduce((sum, { count }) => sum + count, 0);
        const bytes = Buffer.concat(runs.map((run) => run.bytes));
        return arraySegment(arrayFromBytes(first.dtype, [total, ...first.shape], bytes));
      }
      return listSegment(
        runs.flatMap(({ info, bytes, count }) =>
          Array.from({ length: count }, (_, i) => ({
            info,
            bytes: bytes.subarray(i * info.byteLength, (i + 1) * info.byteLength),
          })),
        ),
      );
    },
  };
}
