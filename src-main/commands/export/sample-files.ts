import { safeName } from '../../formats/export/names.ts';
import { npyHeader } from '../../formats/npy/header.ts';
import { encodePng, hasPictureShape } from '../../formats/pictures/png.ts';
import { arrayFromBytes } from '../../frame/dtype.ts';
import { originalPath } from '../../frame/file-marks.ts';
import { roleColumn } from '../../frame/frame.ts';
import type { TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import { valueToText } from '../../frame/value.ts';
import type { ExportPlan } from './plan.ts';

/** An original file keeps its format. An array becomes npy, or PNG where it is a main picture. */
export function fileExtension(tensor: TensorColumn, info: TensorInfo, isMain: boolean): string {
  if (info.encoding !== null) return info.encoding === 'jpeg' ? 'jpg' : info.encoding;
  const { dtype, shape } = info;
  const mayShow = tensor.kind === 'picture' || (isMain && tensor.kind === 'array');
  return mayShow && dtype === 'uint8' && hasPictureShape(shape) && shape[2] !== 2 ? 'png' : 'npy';
}

/** One sample's tensor as a file of its own, or null if it has none. */
export function sampleFile(
  tensor: TensorColumn,
  row: number,
  isMain: boolean,
): { extension: string; bytes: Uint8Array } | null {
  const [info, bytes] = [tensor.info(row), tensor.bytes(row)];
  if (!info || !bytes) return null;
  const extension = fileExtension(tensor, info, isMain);
  if (info.encoding !== null) return { extension, bytes };
  if (extension === 'png')
    return { extension, bytes: encodePng(arrayFromBytes(info.dtype, info.shape, bytes)) };
  return { extension, bytes: Buffer.concat([npyHeader(info.dtype, info.shape), bytes]) };
}

const KNOWN_EXTENSION = /\.(jpe?g|png|gif|webp|tiff?|avif|bmp|p[bgpn]m|wav|npy|nii(\.gz)?|dcm)$/i;

/** A safe name for a sample's file, from its original's name, its id or its place in the export. */
export function sampleName(
  { samples, frame, leftOut }: ExportPlan,
  tensor: TensorColumn,
  row: number,
  extension: string,
): [stem: string, extension: string] {
  // A left-out column may be the very one that held the file names.
  const original = leftOut.isEmpty ? originalPath(samples, tensor.name, row) : null;
  const path = original ?? valueToText(roleColumn(frame, 'id')?.get(row) ?? null);
  const name = path.slice(path.lastIndexOf('/') + 1);
  const own = KNOWN_EXTENSION.exec(name)?.[0] ?? '';
  const stem = name.slice(0, name.length - own.length) || String(row);
  const isAsStored =
    samples.tensors.find((t) => t.name === tensor.name)?.info(row)?.encoding ===
    tensor.info(row)?.encoding;
  const keepsOwn = own !== '' && isAsStored && tensor.info(row)?.encoding !== null;
  return [safeName(stem), keepsOwn ? own : `.${extension}`];
}
