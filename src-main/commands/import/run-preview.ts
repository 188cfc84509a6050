import {
  decodeTensor,
  encodePng,
  hasPictureShape,
  pictureThumbnail,
} from '../../formats/decode.ts';
import type { Problem } from '../../formats/folder/list.ts';
import { isFileFault } from '../../formats/limits.ts';
import { isPictureEncoding } from '../../formats/pictures/sniff.ts';
import { conformArray } from '../../formats/pictures/resample.ts';
import type { Column } from '../../frame/column.ts';
import { toNumbers, type DType, type NdArray } from '../../frame/dtype.ts';
import { groupRows } from '../../frame/factorize.ts';
import { emptyFrame, roleColumn, type Frame } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import type { TensorColumn, TensorKind } from '../../frame/tensor.ts';
import { compareNatural, valueToJson, valueToText, type ColumnType } from '../../frame/value.ts';
import type { HostContext } from '../define.ts';
import type { ImportOptions } from './fields.ts';
import { readNewSamples } from './new-samples.ts';
import { settleInput } from './read-input.ts';
import { PREVIEW_SAMPLES, Reading } from './reading.ts';
import { sortedProblems } from './refusals.ts';

const THUMBNAIL_SIDE = 160;
const [EXAMPLES, CLASSES, FILES_LISTED] = [3, 20, 50];

export type Preview = {
  samples: number;
  columns: { name: string; type: ColumnType; examples: Json[] }[];
  id: string | null;
  label: string | null;
  classes: { value: Json; count: number }[];
  classCount: number;
  tensors: {
    name: string;
    kind: TensorKind;
    dtype: DType | null;
    shape: (number | null)[] | null;
  }[];
  /** `url` is a data: URL of a PNG or JPEG. */
  thumbnails: { id: string; label: string; url: string }[];
  encoding: string | null;
  table: string | null;
  pathColumn: string | null;
  canLink: boolean;
  skipped: { count: number; files: Problem[] };
  problems: Problem[];
  warnings: string[];
};

function examplesOf(column: Column): Json[] {
  const seen = new Map<string, Json>();
  for (let row = 0; row < Math.min(column.length, 100_000) && seen.size < EXAMPLES; row++) {
    const value = column.get(row);
    if (value === null) continue;
    const text = valueToText(value);
    seen.set(text, text.length > 200 ? `${text.slice(0, 200)}…` : valueToJson(value));
  }
  return [...seen.values()];
}

function classesOf(labels: Column | undefined): Pick<Preview, 'classes' | 'classCount'> {
  if (!labels) return { classes: [], classCount: 0 };
  const { sizes, firstRows } = groupRows([labels.vector], labels.length);
  const all = Array.from(firstRows, (row, group) => ({
    value: labels.get(row),
    count: sizes[group],
  }))
    .filter(({ value }) => value !== null)
    .sort((a, b) => b.count - a.count || compareNatural(a.value, b.value));
  const classes = all
    .slice(0, CLASSES)
    .map(({ value, count }) => ({ value: valueToJson(value), count }));
  return { classes, classCount: all.length };
}

/** The middle slice of a volume, along the axis that it is paged on. */
function middleSlice({ shape, ...array }: NdArray, axis: number): NdArray {
  const values = toNumbers({ ...array, shape });
  const inner = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
  const start = (shape[axis] >> 1) * inner;
  if (axis === 0)
    return { dtype: 'float64', shape: shape.slice(1), data: values.subarray(start, start + inner) };
  const data = Float64Array.from(
    { length: shape[0] * shape[1] },
    (_, i) => values[i * shape[axis] * inner + start],
  );
  return { dtype: 'float64', shape: shape.slice(0, 2), data };
}

function stretched(array: NdArray): NdArray {
  if (array.dtype === 'uint8') return array;
  const values = toNumbers(array);
  let [least, most] = [Infinity, -Infinity];
  for (const value of values)
    if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  const data = Uint8Array.from(values, (value) =>
    Math.round((255 * (value - least)) / (most - least || 1)),
  );
  return { dtype: 'uint8', shape: array.shape, data };
}

async function thumbnailOf(tensor: TensorColumn, row: number): Promise<string | null> {
  const [info, bytes] = [tensor.info(row), tensor.bytes(row)];
  if (!info || !bytes || tensor.kind === 'sound' || info.shape.length < 2) return null;
  const url = (type: string, data: Uint8Array): string =>
    `data:${type};base64,${Buffer.from(data).toString('base64')}`;
  if (isPictureEncoding(info.encoding)) {
    const thumbnail = await pictureThumbnail(bytes, THUMBNAIL_SIDE);
    return url(thumbnail.type, thumbnail.bytes);
  }
  let array = await decodeTensor(info, bytes);
  if (info.encoding?.startsWith('nii') && array.shape.length > 2) array = middleSlice(array, 2);
  while (array.shape.length > 2 && !hasPictureShape(array.shape)) array = middleSlice(array, 0);
  if (!hasPictureShape(array.shape)) return null;
  const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(array.shape[0], array.shape[1]));
  const [height, width] = array.shape.map((size) => Math.ceil(size * scale));
  return url('image/png', encodePng(conformArray(stretched(array), { resize: { width, height } })));
}

async function thumbnailsOf(frame: Frame): Promise<Preview['thumbnails']> {
  const [tensor] = frame.tensors;
  const rows: number[] = [];
  for (let row = 0; tensor && row < frame.length && rows.length < PREVIEW_SAMPLES; row++) {
    if (tensor.info(row)) rows.push(row);
  }
  const text = (role: 'id' | 'label', row: number): string =>
    valueToText(roleColumn(frame, role)?.get(row) ?? null);
  const thumbnails = rows.map(async (row) => {
    try {
      const url = await thumbnailOf(tensor, row);
      return url === null ? [] : [{ id: text('id', row), label: text('label', row), url }];
    } catch (error) {
      if (isFileFault(error)) return [];
      throw error;
    }
  });
  return (await Promise.all(thumbnails)).flat();
}

export async function runPreview(host: HostContext, input: ImportOptions): Promise<Preview> {
  const reading = new Reading(settleInput(input), host, null);
  const frame = (await readNewSamples(reading)) ?? emptyFrame();
  const { encoding, table, pathColumn, canLink } = reading.found;
  return {
    samples: frame.length,
    columns: frame.columns.map((column) => ({
      name: column.name,
      type: column.type,
      examples: examplesOf(column),
    })),
    ...frame.roles,
    ...classesOf(roleColumn(frame, 'label')),
    tensors: frame.tensors.map((tensor) => {
      const { dtype, shape } = tensor.summary();
      return { name: tensor.name, kind: tensor.kind, dtype, shape };
    }),
    thumbnails: await thumbnailsOf(frame),
    ...{ encoding, table, pathColumn, canLink },
    skipped: {
      count: reading.skipped.length,
      files: sortedProblems(reading.skipped).slice(0, FILES_LISTED),
    },
    problems: sortedProblems(reading.problems),
    warnings: [...new Set(reading.warnings)],
  };
}
