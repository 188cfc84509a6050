import type { DecodeOptions } from '../../formats/decode.ts';
import { DistinctNames, plainName } from '../../formats/export/names.ts';
import { parseSize, type ExportOptions } from '../../formats/export/options.ts';
import { pictureShape } from '../../formats/pictures/pixels.ts';
import { hasPictureShape } from '../../formats/pictures/png.ts';
import { isPictureEncoding } from '../../formats/pictures/sniff.ts';
import type { DType } from '../../frame/dtype.ts';
import { WinnowError } from '../../frame/errors.ts';
import { roleColumn, type Frame } from '../../frame/frame.ts';
import { arrayInfo, type TensorColumn, type TensorInfo } from '../../frame/tensor.ts';
import { valueToText } from '../../frame/value.ts';
import { counted } from '../words.ts';

/** One tensor as it goes out. */
export interface TensorPlan {
  readonly tensor: TensorColumn;
  /** Its name in paths. The main tensor's is `x`. */
  readonly stem: string;
  /** How its pictures are converted; null where the stored values go out as they are. */
  readonly conversion: DecodeOptions | null;
  /** Each distinct type, shape and encoding after conversion. */
  readonly forms: readonly Form[];
  /** The rows that have no tensor. */
  readonly absent: number;
}

/** `row` is the first to have this form. */
type Form = TensorInfo & { row: number };

export function nameSample(frame: Frame, row: number): string {
  const id = valueToText(roleColumn(frame, 'id')?.get(row) ?? null);
  return id === '' ? `sample ${row + 1} of the export` : `sample "${id}"`;
}

export function survey(tensor: TensorColumn): { forms: Form[]; absent: number } {
  const forms = new Map<string, Form>();
  let absent = 0;
  for (let row = 0, last: TensorInfo | null = null; row < tensor.length; row++) {
    const info = tensor.info(row);
    if (!info) absent++;
    if (!info || info === last) continue;
    last = info;
    const key = `${info.dtype} ${info.shape.join()} ${info.encoding}`;
    if (!forms.has(key)) forms.set(key, { ...info, row });
  }
  return { forms: [...forms.values()], absent };
}

function converted({ dtype, shape, row }: Form, options: DecodeOptions): Form {
  const [height, width, channels = 1] = shape;
  const size = options.resize ?? { height, width };
  const result = pictureShape(size.height, size.width, options.channels ?? channels);
  // An array that needs no change passes through, with its own shape and type.
  const isSame = result.join() === pictureShape(height, width, channels).join();
  const type = dtype === 'float16' && !isSame ? 'float32' : dtype;
  return { ...arrayInfo(options.eightBit ? 'uint8' : type, isSame ? shape : result), row };
}

/** What one npy array needs of picture files that mix grey with colour, or 8 bits with 16. */
function commonForm(forms: readonly Form[]): DecodeOptions {
  const counts = new Set(forms.map(({ shape }) => shape[2] ?? 1));
  const channels = Math.max(...counts) > 2 ? 3 : 1;
  const mixesDepths = new Set(forms.map(({ dtype }) => dtype)).size > 1;
  return { ...(counts.size > 1 && { channels }), ...(mixesDepths && { eightBit: true }) };
}

function arePictures(tensor: TensorColumn, forms: readonly Form[]): boolean {
  const fits = ({ shape, dtype }: Form): boolean =>
    hasPictureShape(shape) && !dtype.startsWith('complex');
  return tensor.kind !== 'sound' && tensor.kind !== 'volume' && forms.every(fits);
}

function mainTensor({ tensors }: Frame): TensorColumn | undefined {
  return tensors.find(({ name }) => name === 'x') ?? tensors.find(({ name }) => name !== 'y');
}

/** A mask has its picture's height and width, and must be resized with it. */
function liesOver(main: TensorColumn, { row, shape }: Form): boolean {
  return main.info(row)?.shape.slice(0, 2).join() === shape.slice(0, 2).join();
}

export function planTensors(
  frame: Frame,
  options: ExportOptions,
  warn: (warning: string) => void,
): TensorPlan[] {
  const main = mainTensor(frame);
  const resize = options.resize ? { ...parseSize(options.resize), fit: options.fit } : undefined;
  const converts = Boolean(resize ?? options.channels ?? options.png);
  const notPictures = new WinnowError(
    'not-a-picture',
    `${main ? `Tensor "${main.name}" does not hold pictures` : 'This export holds no tensors'}. Leave out --resize, --channels and --png.`,
  );
  if (converts && !main) throw notPictures;
  const stems = new DistinctNames(['x', 'y', 'label']);
  return frame.tensors.map((tensor) => {
    const { forms, absent } = survey(tensor);
    const isMain = tensor === main;
    const stem = isMain ? 'x' : tensor.name === 'y' ? 'y' : claimStem(stems, tensor.name);
    const follows = main && forms.every((form) => liesOver(main, form));
    const isPicture = arePictures(tensor, forms) && (follows || tensor.kind === 'picture');
    if (isMain && converts && !isPicture) throw notPictures;
    const areFiles = forms.every(({ encoding }) => isPictureEncoding(encoding));
    const common = options.format === 'npy' && areFiles ? commonForm(forms) : {};
    const channels = (isMain && options.channels) || common.channels;
    if (common.channels && !(isMain && options.channels)) {
      const result = common.channels === 3 ? 'RGB' : 'grey';
      warn(`The pictures of "${tensor.name}" differ in their channels, so all become ${result}.`);
    }
    if (common.eightBit) warn(`Tensor "${tensor.name}" mixes 8 and 16 bits, so all become 8.`);
    if (!isPicture || !(converts || Object.keys(common).length > 0))
      return { tensor, stem, conversion: null, forms, absent };
    const nearest = !isMain && forms.every(({ dtype }) => !dtype.startsWith('float'));
    const conversion = { ...common, channels, resize: resize && { ...resize, nearest } };
    const results = forms.map((form) => converted(form, conversion));
    return { tensor, stem, conversion, forms: results, absent };
  });
}

/** A stem also takes the name of its table of shapes. */
function claimStem(stems: DistinctNames, name: string): string {
  return stems.claim(
    plainName(name)
      .slice(0, 24)
      .toWellFormed()
      .replace(/_shape$/i, '-shape'),
  );
}

const REMEDIES = {
  resize: 'Add --resize, as in --resize 224',
  pad: 'Add --pad to fill with zeros',
  select: 'Select samples of one kind with --where',
};

/** The one type and shape that hold every row, or a refusal that says how to get one. */
export function stackedForm(
  frame: Frame,
  { tensor, stem, forms, absent }: TensorPlan,
  pad: boolean,
): { dtype: DType; shape: number[] } {
  const refuse = (problem: string, remedy: keyof typeof REMEDIES): WinnowError =>
    new WinnowError(
      'cannot-stack',
      `Tensor "${tensor.name}" does not fit one npy array: ${problem}. ${REMEDIES[remedy]}, or choose a format such as parquet.`,
      { problem, remedy },
    );
  const [first] = forms;
  const differ = (other: Form): string =>
    [first, other]
      .map(({ row, dtype, shape }) => `${nameSample(frame, row)} is ${dtype} [${shape.join(', ')}]`)
      .join(' and ');
  const alien = forms.find((f) => f.dtype !== first.dtype || f.shape.length !== first.shape.length);
  if (alien) throw refuse(differ(alien), 'select');
  const other = forms.find(({ shape }) => shape.join() !== first.shape.join());
  if (other && !pad)
    throw refuse(differ(other), stem === 'x' && arePictures(tensor, forms) ? 'resize' : 'pad');
  if (absent > 0 && !pad) throw refuse(`it is absent from ${counted(absent)}`, 'pad');
  const longest = (axis: number): number =>
    forms.reduce((most, { shape }) => Math.max(most, shape[axis]), 0);
  return { dtype: first.dtype, shape: first.shape.map((_, axis) => longest(axis)) };
}
