import { bytesOf, elementCount, itemSize, type DType, type TypedArray } from '../../frame/dtype.ts';
import {
  blockLength,
  blockValues,
  fieldsOf,
  unpick,
  type Block,
  type NumberBlock,
} from './block.ts';

/** The element type of a list of numbers, however deeply nested, and that depth. */
function nestedNumbers(block: Block): { dtype: DType; depth: number } | null {
  const { plain } = unpick(block);
  if (plain.kind === 'numbers') return plain.isDate ? null : { dtype: plain.dtype, depth: 0 };
  const inner = plain.kind === 'list' ? nestedNumbers(plain.item) : null;
  return inner && { ...inner, depth: inner.depth + 1 };
}

export type RowArray = { shape: number[]; bytes: Uint8Array };

/** Elements `start` to `end`. A missing float is NaN; any other missing element gives null. */
function elementBytes(block: Block, start: number, end: number): Uint8Array | null {
  const { plain, placeOf } = unpick(block);
  const { data, dtype } = plain as NumberBlock;
  if (block === plain) return bytesOf(data.subarray(start, end));
  const gathered = new (data.constructor as new (length: number) => TypedArray)(end - start);
  for (let i = start; i < end; i++) {
    const place = placeOf(i);
    if (place >= 0) gathered[i - start] = data[place];
    else if (dtype === 'float32' || dtype === 'float64') gathered[i - start] = NaN;
    else return null;
  }
  return bytesOf(gathered);
}

/** One row of nested lists as an array: null if it is missing, 'uneven' if it is no array. */
function rowArray(block: Block, row: number): RowArray | null | 'uneven' {
  if (unpick(block).placeOf(row) < 0) return null;
  const shape: number[] = [];
  let [level, start, end] = [block, row, row + 1];
  for (let found = unpick(level); found.plain.kind === 'list'; found = unpick(level)) {
    const { offsets, item } = found.plain;
    const first = start < end ? found.placeOf(start) : 0;
    const size = start < end ? offsets[first + 1] - offsets[first] : 0;
    for (let i = start; i < end; i++) {
      const place = found.placeOf(i);
      if (place !== first + i - start || place < 0 || offsets[place + 1] - offsets[place] !== size)
        return 'uneven';
    }
    shape.push(size);
    [level, start, end] = [item, offsets[first], offsets[first] + (end - start) * size];
  }
  const bytes = elementBytes(level, start, end);
  return bytes ? { shape, bytes } : 'uneven';
}

const LEAST_INTEGERS = 16;

/** Whether lists look like arrays, such as embeddings, and not like labels or a box's corners. */
export function looksLikeArrays(block: Block): boolean {
  const numbers = nestedNumbers(block);
  if (!numbers || numbers.depth === 0) return false;
  const rows = Array.from({ length: Math.min(blockLength(block), 1000) }, (_, row) =>
    rowArray(block, row),
  );
  const shapes = new Set(
    rows.flatMap((row) => (row === null ? [] : row === 'uneven' ? '' : row.shape.join())),
  );
  if (shapes.size !== 1 || shapes.has('')) return false;
  const count = elementCount([...shapes][0].split(',').map(Number));
  return count >= (numbers.depth > 1 || numbers.dtype.startsWith('float') ? 2 : LEAST_INTEGERS);
}

/** The named fields of a struct that has those and no others. */
export function exactFields(block: Block, names: readonly string[]): Block[] | null {
  const fields = new Map(fieldsOf(block));
  const found = names.flatMap((name) => fields.get(name) ?? []);
  return found.length === names.length && fields.size === names.length ? found : null;
}

/** A function from a row to its array, for lists or for a struct of `data` and `shape`. */
export function arrayReader(
  block: Block,
  declared: { dtype?: DType | null; shape?: readonly number[] },
): { dtype: DType; arrayAt: (row: number) => RowArray | null | 'uneven' } | null {
  const [data, shapeField] = exactFields(block, ['data', 'shape']) ?? [block];
  const numbers = nestedNumbers(data);
  if (!numbers?.depth || (shapeField && nestedNumbers(shapeField)?.depth !== 1)) return null;
  const dtype = declared.dtype?.startsWith('complex') ? declared.dtype : numbers.dtype;
  const shapes = shapeField && (blockValues(shapeField) as (number[] | null)[]);
  const arrayAt = (row: number): RowArray | null | 'uneven' => {
    const array = rowArray(data, row);
    if (array === null || array === 'uneven') return array;
    const shape = [...(shapes?.[row] ?? declared.shape ?? array.shape)];
    const isShape = shape.every((size) => Number.isSafeInteger(size) && size >= 0);
    return isShape && elementCount(shape) * itemSize(dtype) === array.bytes.length
      ? { ...array, shape }
      : 'uneven';
  };
  return { dtype, arrayAt };
}
