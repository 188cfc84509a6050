import type { Attrs } from './attributes.ts';
import { compose, type ColumnSource } from './column.ts';
import { arrayFromBytes, bytesOf, elementCount, itemSize } from './dtype.ts';
import type { DType, NdArray } from './dtype.ts';
import { WinnowError } from './errors.ts';
import { allPositions, type Positions } from './vector.ts';

/** One sample's tensor. `dtype` and `shape` describe it decoded: a picture is [h, w] or [h, w, c]. */
export type TensorInfo = {
  dtype: DType;
  shape: number[];
  /** The file format whose original bytes are kept ('jpeg', 'wav'…); null for a plain array. */
  encoding: string | null;
  byteLength: number;
};

/** A run of tensors kept together: in memory, in a mapped file, or in linked files. */
export interface Segment {
  readonly count: number;
  /** Set when every tensor is a plain array of one type and shape. */
  readonly uniform: TensorInfo | null;
  info(index: number): TensorInfo;
  /** Copies the stored bytes of `count` tensors from `index` on; `count` > 1 only if uniform. */
  copy(index: number, count: number, target: Uint8Array, offset: number): void;
}

export function arrayInfo(dtype: DType, shape: readonly number[]): TensorInfo {
  const byteLength = elementCount(shape) * itemSize(dtype);
  return { dtype, shape: [...shape], encoding: null, byteLength };
}

/** An array in memory whose first axis is the samples. */
export function arraySegment(array: NdArray): Segment {
  const uniform = arrayInfo(array.dtype, array.shape.slice(1));
  const [bytes, size] = [bytesOf(array.data), uniform.byteLength];
  return {
    count: array.shape[0],
    uniform,
    info: () => uniform,
    copy: (index, count, target, offset) =>
      target.set(bytes.subarray(index * size, (index + count) * size), offset),
  };
}

/** Tensors in memory that may differ in shape or encoding. */
export function listSegment(items: readonly { info: TensorInfo; bytes: Uint8Array }[]): Segment {
  return {
    count: items.length,
    uniform: null,
    info: (index) => items[index].info,
    copy: (index, _count, target, offset) => target.set(items[index].bytes, offset),
  };
}

/** What the tensors depict, where the source says so. A viewer goes by shape for 'array'. */
export type TensorKind = 'array' | 'picture' | 'sound' | 'volume';

export interface TensorParts {
  readonly name: string;
  readonly kind: TensorKind;
  readonly attrs: Attrs;
  readonly sources: readonly ColumnSource[];
  readonly segments: readonly Segment[];
  /** Each row's index into the segments laid end to end; -1 for none; null for all in order. */
  readonly slots: Positions | null;
}

/** One named tensor for each row. Rows refer to stored tensors, so a view copies none. */
export class TensorColumn implements TensorParts {
  readonly name: string;
  readonly kind: TensorKind;
  readonly attrs: Attrs;
  readonly sources: readonly ColumnSource[];
  readonly segments: readonly Segment[];
  readonly slots: Positions | null;
  readonly #starts: number[] = [0];

  constructor(parts: Pick<TensorParts, 'name' | 'segments'> & Partial<TensorParts>) {
    this.name = parts.name;
    this.kind = parts.kind ?? 'array';
    this.attrs = parts.attrs ?? {};
    this.sources = parts.sources ?? [];
    this.segments = parts.segments;
    this.slots = parts.slots ?? null;
    for (const segment of this.segments) this.#starts.push(this.slotCount + segment.count);
  }

  get slotCount(): number {
    return this.#starts[this.#starts.length - 1];
  }

  get length(): number {
    return this.slots?.length ?? this.slotCount;
  }

  with(changes: Partial<TensorParts>): TensorColumn {
    const { name, kind, attrs, sources, segments, slots } = this;
    return new TensorColumn({ name, kind, attrs, sources, segments, slots, ...changes });
  }

  /** Position -1 gives a row without a tensor. */
  take(rows: Positions): TensorColumn {
    return this.with({ slots: this.slots ? compose(this.slots, rows) : rows });
  }

  /** The segment that holds a row's tensor and the index in it, or null if the row has none. */
  locate(row: number): { segment: Segment; index: number } | null {
    const slot = this.slots ? this.slots[row] : row;
    if (slot < 0) return null;
    let [low, high] = [0, this.segments.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle] <= slot) low = middle;
      else high = middle - 1;
    }
    return { segment: this.segments[low], index: slot - this.#starts[low] };
  }

  info(row: number): TensorInfo | null {
    const place = this.locate(row);
    return place && place.segment.info(place.index);
  }

  /** The stored bytes: the original file if `info(row).encoding` is set, else the elements. */
  bytes(row: number): Uint8Array | null {
    const place = this.locate(row);
    if (!place) return null;
    const bytes = new Uint8Array(place.segment.info(place.index).byteLength);
    place.segment.copy(place.index, 1, bytes, 0);
    return bytes;
  }

  /** What the rows have in common: null for a type, a shape or one axis that varies. */
  summary(): { dtype: DType | null; shape: (number | null)[] | null; encoded: boolean } {
    const [first, ...rest] = this.#distinctInfos();
    if (!first) return { dtype: null, shape: null, encoded: false };
    const shape = first.shape.map((size, axis) =>
      rest.every((info) => info.shape[axis] === size) ? size : null,
    );
    return {
      dtype: rest.every((info) => info.dtype === first.dtype) ? first.dtype : null,
      shape: rest.every((info) => info.shape.length === shape.length) ? shape : null,
      encoded: [first, ...rest].some((info) => info.encoding !== null),
    };
  }

  #distinctInfos(): TensorInfo[] {
    const uniform = this.segments.map((segment) => segment.uniform);
    const form = (info: TensorInfo): string =>
      `${info.dtype} ${info.shape.join()} ${info.encoding}`;
    const first = uniform[0];
    if (first && uniform.every((info) => info && form(info) === form(first))) return [first];
    const infos = new Map<string, TensorInfo>();
    for (let row = 0, last: TensorInfo | null = null; row < this.length; row++) {
      const info = this.info(row);
      if (info && info !== last) infos.set(form(info), (last = info));
    }
    return [...infos.values()];
  }

  /** All rows' plain arrays as one, shape `[n, …]`. The only read that copies. */
  stack(): NdArray {
    const [info, other] = this.#distinctInfos();
    const refuse = (problem: string): WinnowError =>
      new WinnowError(
        'cannot-stack',
        `Tensor "${this.name}" cannot be read as one array: ${problem}`,
      );
    if (!info) throw refuse('these samples have none.');
    if (info.encoding !== null) throw refuse(`it holds ${info.encoding} files. Decode them first.`);
    if (other) {
      const [a, b] = [info, other].map((i) => `${i.encoding ?? i.dtype} [${i.shape.join(', ')}]`);
      throw refuse(`it holds both ${a} and ${b}. Select samples of one shape, or resize them.`);
    }
    const slots = this.slots ?? allPositions(this.length);
    const bytes = new Uint8Array(slots.length * info.byteLength);
    for (let row = 0; row < slots.length;) {
      const place = this.locate(row);
      if (!place) throw refuse(`the sample at position ${row} has none. Leave it out.`);
      const longest = place.segment.uniform ? place.segment.count - place.index : 1;
      let run = 1;
      while (run < longest && slots[row + run] === slots[row] + run) run++;
      place.segment.copy(place.index, run, bytes, row * info.byteLength);
      row += run;
    }
    return arrayFromBytes(info.dtype, [slots.length, ...info.shape], bytes);
  }
}
