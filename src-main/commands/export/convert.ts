import { join } from 'node:path';
import { decodeRows, encodePng } from '../../formats/decode.ts';
import { bytesOf, type NdArray } from '../../frame/dtype.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Frame } from '../../frame/frame.ts';
import { arrayInfo, type TensorColumn } from '../../frame/tensor.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';
import { MappedFile } from '../../store/mapped-file.ts';
import { fileSegment } from '../../store/tensor-files.ts';
import { TensorWriter } from '../../store/tensor-writer.ts';
import type { ExportJob } from './job.ts';
import { nameSample, type TensorPlan } from './tensor-plan.ts';

/** Each row decoded and converted, or null where it has no tensor. A fault stops the export. */
export async function* convertedRows(
  frame: Frame,
  { tensor, conversion }: TensorPlan,
  rows: Positions,
): AsyncGenerator<NdArray | null> {
  for await (const { row, array, error } of decodeRows(tensor, rows, conversion ?? {})) {
    if (error) {
      const message = `The export stopped at ${nameSample(frame, row)}. ${error.message}`;
      throw new WinnowError(error.code, message, { ...error.details });
    }
    yield array;
  }
}

/**
 * The tensor with its conversion applied, kept in a scratch file for the writers that take stored
 * bytes. Picture files become PNG; arrays stay arrays unless PNG is asked for.
 */
export async function convertTensor(job: ExportJob, item: TensorPlan): Promise<TensorColumn> {
  const { tensor, stem, conversion } = item;
  if (!conversion) return tensor;
  const { frame, options } = job.plan;
  const canBePng = item.forms.every(({ dtype }) => dtype === 'uint8' || dtype === 'uint16');
  const asPng = options.png ? canBePng || stem === 'x' : canBePng && tensor.summary().encoded;
  const path = join(job.scratch, `${stem}.bin`);
  const writer = new TensorWriter(path, ({ size, layout, checksums }) => {
    const file = new MappedFile(path, size, () => checksums);
    job.defer(() => file.close());
    return fileSegment(file, layout, () => layout.infos ?? []);
  });
  job.defer(() => writer.close());
  const slots = new Int32Array(frame.length).fill(-1);
  let [row, count] = [0, 0];
  for await (const array of convertedRows(frame, item, allPositions(frame.length))) {
    if (array) {
      const bytes = asPng ? encodePng(array) : bytesOf(array.data);
      const stored = { encoding: asPng ? 'png' : null, byteLength: bytes.length };
      writer.append({ ...arrayInfo(array.dtype, array.shape), ...stored }, bytes);
      slots[row] = count++;
    }
    job.progress('Converting pictures', ++row, frame.length);
  }
  return tensor.with({ segments: [writer.finish()], slots, kind: asPng ? 'picture' : tensor.kind });
}
