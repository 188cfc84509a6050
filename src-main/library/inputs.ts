import { Column } from '../frame/column.ts';
import { elementCount, itemSize, type DType, type TypedArray } from '../frame/dtype.ts';
import { WinnowError } from '../frame/errors.ts';
import { derive, findColumn, replaceByName, type Frame } from '../frame/frame.ts';
import type { Json } from '../frame/json.ts';
import { withAttributes, withName, withRoles } from '../frame/operations/describe.ts';
import { arraySegment, TensorColumn } from '../frame/tensor.ts';
import type { Value } from '../frame/value.ts';
import { vectorOf, type Vector } from '../frame/vector.ts';

/** One column name, or several. */
export type Names = string | readonly string[];

/** A column's values. `null`, `undefined` and `NaN` are missing. */
export type Values = readonly (Value | undefined)[] | TypedArray;

export type Row = Record<string, Value>;

/** An array in C order whose first axis is the samples. `dtype` follows from `data` if left out. */
export interface ArrayInput {
  readonly shape: readonly number[];
  readonly data: TypedArray;
  readonly dtype?: DType;
}

export interface FrameOptions {
  /** The samples' tensors, matched to the rows by position. The array is shared, not copied. */
  readonly x?: ArrayInput;
  /** Targets that are tensors. For classes or numbers, use a column and `label`. */
  readonly y?: ArrayInput;
  /** The column that names samples; `id` by default, if there is one. */
  readonly id?: string | null;
  /** The column of classes or targets; `label` by default, if there is one. */
  readonly label?: string | null;
  readonly name?: string;
  readonly attrs?: Readonly<Record<string, Json>>;
}

export const namesOf = (names: Names = []): readonly string[] =>
  typeof names === 'string' ? [names] : names;

/** A value that is safe to keep: of a known kind, and not shared with the caller. */
export function checkedValue(value: unknown, column: string): Value {
  if (value === undefined || value === null) return null;
  if (Array.isArray(value)) return value.map((item) => checkedValue(item, column));
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : new Date(value);
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return value as Value;
  throw new WinnowError(
    'bad-value',
    `Column "${column}" was given a value of type ${typeof value}. ` +
      'A cell holds text, a number, a boolean, a date, a list or null.',
  );
}

export function isValues(given: unknown): given is Values {
  return Array.isArray(given) || ArrayBuffer.isView(given);
}

export function toVector(values: Values, column: string): Vector {
  if (!isValues(values)) {
    throw new WinnowError(
      'bad-value',
      `Give column "${column}" an array, with a value for each row.`,
    );
  }
  const isFloat = values instanceof Float32Array || values instanceof Float64Array;
  const cells = Array.from<unknown, Value>(values, (value) => checkedValue(value, column));
  return vectorOf(cells, isFloat ? 'float' : undefined);
}

function dtypeOf(data: TypedArray): DType {
  const kind = data[Symbol.toStringTag].replace(/^Big|(Clamped)?Array$/g, '');
  return kind.toLowerCase() as DType;
}

export function withArray(frame: Frame, name: string, array: ArrayInput): Frame {
  const { shape, data } = array;
  if (!ArrayBuffer.isView(data) || !Array.isArray(shape) || shape.length === 0) {
    const form = '{ shape: [n, …], data: a typed array }';
    throw new WinnowError('bad-array', `Give tensor "${name}" as ${form}.`);
  }
  const dtype = array.dtype ?? dtypeOf(data);
  if (elementCount(shape) * itemSize(dtype) !== data.byteLength) {
    throw new WinnowError(
      'bad-array',
      `Tensor "${name}" has ${data.byteLength / itemSize(dtype)} elements, but the shape ` +
        `[${shape.join(', ')}] needs ${elementCount(shape)}. Correct the shape.`,
    );
  }
  const tensor = new TensorColumn({ name, segments: [arraySegment({ dtype, shape, data })] });
  const isBare = frame.columns.length + frame.tensors.length === 0;
  return derive('attach', [frame], {
    length: isBare ? tensor.length : frame.length,
    tensors: replaceByName(frame.tensors, tensor),
  });
}

export function withOptions(start: Frame, options: FrameOptions): Frame {
  const role = (kind: 'id' | 'label'): string | null =>
    options[kind] !== undefined
      ? options[kind]
      : (start.roles[kind] ?? findColumn(start, kind)?.name ?? null);
  let frame = withRoles(start, { id: role('id'), label: role('label') });
  if (options.x) frame = withArray(frame, 'x', options.x);
  if (options.y) frame = withArray(frame, 'y', options.y);
  if (options.name !== undefined) frame = withName(frame, options.name);
  if (options.attrs) frame = withAttributes(frame, options.attrs);
  // To the caller this is one operation, with no frame before it.
  return derive(start.lineage.operation, [], frame);
}

export type FrameData =
  Readonly<Record<string, Values>> | readonly Readonly<Record<string, Value | undefined>>[];

function byColumn(data: FrameData): [string, Values][] {
  if (!Array.isArray(data)) return Object.entries(data as Record<string, Values>);
  const rows = data as readonly Row[];
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  return [...names].map((name) => [
    name,
    rows.map((row) => (Object.hasOwn(row, name) ? row[name] : null)),
  ]);
}

export function frameFrom(data: FrameData, options: FrameOptions): Frame {
  const columns = byColumn(data).map(([name, values]) => Column.of(name, toVector(values, name)));
  return withOptions(derive('create', [], { columns }), options);
}
