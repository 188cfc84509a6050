import type { PictureSet } from '../../curation/duplicates/near-pictures.ts';
import { greyPicture, pictureLayout, SKETCH_BYTES } from '../../curation/duplicates/sketch.ts';
import { writeSketch, type Range, type Size } from '../../curation/duplicates/sketch.ts';
import { decodeRows, decodeTensor } from '../../formats/decode.ts';
import { inOrder } from '../../formats/decoder/in-order.ts';
import { SMALL_SIDE } from '../../formats/pictures/pixels.ts';
import { isPictureEncoding } from '../../formats/pictures/sniff.ts';
import { arrayFromBytes } from '../../frame/dtype.ts';
import { WinnowError } from '../../frame/errors.ts';
import type { Segment, TensorColumn, TensorInfo } from '../../frame/tensor.ts';
import { allPositions, type Positions } from '../../frame/vector.ts';
import type { Project } from '../../store/project.ts';
import type { HostContext } from '../define.ts';
import { smallPictures } from '../import/small-pictures.ts';
import { derivedBySlot, segmentAlone } from './cache.ts';

type Report = HostContext['progress'];

/** An array this small is as quick to read as its sketch would be. */
const LARGEST_UNKEPT = 4 * SKETCH_BYTES;
const BATCH = 256;

const sketchAt = (sketches: Uint8Array, index: number): Uint8Array =>
  sketches.subarray(index * SKETCH_BYTES, (index + 1) * SKETCH_BYTES);

function sketchSmallArrays(
  segment: Segment,
  { dtype, shape, byteLength }: TensorInfo,
  into: Uint8Array,
  progress: Report,
): void {
  const bytes = new Uint8Array(BATCH * byteLength);
  for (let first = 0; first < segment.count; first += BATCH) {
    progress('Reading pictures', first, segment.count);
    const count = Math.min(BATCH, segment.count - first);
    segment.copy(first, count, bytes, 0);
    for (let i = 0; i < count; i++) {
      const array = arrayFromBytes(
        dtype,
        shape,
        bytes.subarray(i * byteLength, (i + 1) * byteLength),
      );
      writeSketch(array, sketchAt(into, first + i));
    }
  }
}

/** Gives the number of samples that could not be read. */
async function sketchRows(
  project: Project,
  tensor: TensorColumn,
  into: Uint8Array,
  progress: Report,
): Promise<number> {
  const isFile = (row: number): boolean => isPictureEncoding(tensor.info(row)?.encoding ?? null);
  const rows = allPositions(tensor.length);
  const shape = [SMALL_SIDE, SMALL_SIDE, 3];
  let done = 0;
  for await (const { row, pixels } of smallPictures(
    project,
    tensor,
    rows.filter(isFile),
    progress,
  )) {
    if (!pixels) continue;
    writeSketch({ dtype: 'uint8', shape, data: pixels }, sketchAt(into, row));
    done++;
  }
  const arrays = rows.filter((row) => !isFile(row));
  for await (const { row, array } of decodeRows(tensor, arrays)) {
    if (!array) continue;
    writeSketch(array, sketchAt(into, row));
    progress('Reading pictures', ++done, rows.length);
  }
  return rows.length - done;
}

/** The sketch of each stored tensor, by slot. Picture files come from what import kept of them. */
function loadSketches(
  project: Project,
  tensor: TensorColumn,
  progress: Report,
  onUnread: (count: number) => void,
): Promise<Uint8Array> {
  const kind = { name: 'sketches-1', itemBytes: SKETCH_BYTES };
  return derivedBySlot(project, tensor, kind, async (segment, into) => {
    const { uniform } = segment;
    if (!uniform || uniform.byteLength > LARGEST_UNKEPT) {
      const unread = await sketchRows(project, segmentAlone(tensor, segment), into, progress);
      onUnread(unread);
      return { keep: unread === 0 };
    }
    sketchSmallArrays(segment, uniform, into, progress);
    return { keep: false };
  });
}

/** Pictures as grey levels at one size. Files are shrunk while they are decoded. */
export async function* greyPictures(
  tensor: TensorColumn,
  rows: ArrayLike<number>,
  sizeOf: (row: number) => Size,
  range: Range,
): AsyncGenerator<{ row: number; grey: Float32Array | null }> {
  const heldBytes = (index: number): number => 8 * (tensor.info(rows[index])?.byteLength ?? 0);
  yield* inOrder(rows.length, heldBytes, async (index) => {
    const [row, info] = [rows[index], tensor.info(rows[index])];
    try {
      const [bytes, resize] = [tensor.bytes(row), sizeOf(row)];
      if (!info || !bytes) return { row, grey: null };
      if (!isPictureEncoding(info.encoding))
        return { row, grey: greyPicture(await decodeTensor(info, bytes), resize, range) };
      const { data } = await decodeTensor(info, bytes, { resize, channels: 1, eightBit: true });
      return { row, grey: new Float32Array(data as Uint8Array) };
    } catch (error) {
      if (error instanceof WinnowError && error.code !== 'no-decoder') return { row, grey: null };
      throw error;
    }
  });
}

/** Grey squares by row. They are kept, so that a later search need not read the pictures again. */
async function loadDetails(
  project: Project,
  tensor: TensorColumn,
  rows: readonly number[],
  side: number,
): Promise<Map<number, Uint8Array>> {
  const keyOf = (row: number): string | null => {
    const place = tensor.locate(row);
    const name = place && project.tensorFiles.keyOf(place.segment);
    return name && `detail-${side}:${name}:${place.index}`;
  };
  const found = new Map<number, Uint8Array>();
  const unread = rows.filter((row) => {
    const kept = project.side.cached(keyOf(row) ?? '');
    if (kept?.length === side * side) found.set(row, kept);
    return !found.has(row);
  });
  const made: [string, Uint8Array][] = [];
  const size = { height: side, width: side };
  for await (const { row, grey } of greyPictures(tensor, unread, () => size, 'stretched')) {
    if (!grey) continue;
    const [key, levels] = [keyOf(row), new Uint8Array(new Uint8ClampedArray(grey).buffer)];
    found.set(row, levels);
    if (key) made.push([key, levels]);
  }
  if (made.length > 0) project.side.setCached(made);
  return found;
}

/** What the near search needs to know of `rows`, all of which hold pictures. */
export async function pictureSet(
  project: Project,
  tensor: TensorColumn,
  rows: Positions,
  progress: Report,
  onUnread: (count: number) => void,
): Promise<PictureSet> {
  const sizeOf = (row: number): Size | null => pictureLayout(tensor.info(row)?.shape ?? []);
  const { slots } = tensor;
  return {
    sketches: await loadSketches(project, tensor, progress, onUnread),
    slots: slots ? rows.map((row) => slots[row]) : rows,
    heights: rows.map((row) => sizeOf(row)?.height ?? 0),
    widths: rows.map((row) => sizeOf(row)?.width ?? 0),
    details: async (items, side) => {
      const wanted = items.map((item) => rows[item]);
      const byRow = await loadDetails(project, tensor, wanted, side);
      return items.map((item) => byRow.get(rows[item]));
    },
  };
}
