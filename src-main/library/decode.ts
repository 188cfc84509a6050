import type { DecodeOptions } from '../formats/decode.ts';
import { arrayFromBytes, bytesOf, type NdArray } from '../frame/dtype.ts';
import { WinnowError } from '../frame/errors.ts';
import type { TensorColumn } from '../frame/tensor.ts';
import { allPositions } from '../frame/vector.ts';

export type { DecodeOptions };

const formOf = ({ dtype, shape }: NdArray): string => `${dtype} [${shape.join(', ')}]`;

/** Decodes every row's tensor into one array. */
export async function decodeAll(tensor: TensorColumn, options: DecodeOptions): Promise<NdArray> {
  const { decodeRows } = await import('../formats/decode.ts');
  const refuse = (problem: string): WinnowError =>
    new WinnowError(
      'cannot-stack',
      `Tensor "${tensor.name}" cannot be read as one array: ${problem}`,
    );
  let first: NdArray | undefined;
  let bytes = new Uint8Array();
  for await (const { row, array, error } of decodeRows(
    tensor,
    allPositions(tensor.length),
    options,
  )) {
    if (error) throw refuse(`the sample at position ${row} fails to decode. ${error.message}`);
    if (!array) throw refuse(`the sample at position ${row} has none. Leave it out.`);
    if (!first) bytes = new Uint8Array(tensor.length * array.data.byteLength);
    first ??= array;
    if (formOf(array) !== formOf(first)) {
      throw refuse(`it holds both ${formOf(first)} and ${formOf(array)}. Set resize and channels.`);
    }
    bytes.set(bytesOf(array.data), row * array.data.byteLength);
  }
  if (!first) throw refuse('there are no samples.');
  return arrayFromBytes(first.dtype, [tensor.length, ...first.shape], bytes);
}
