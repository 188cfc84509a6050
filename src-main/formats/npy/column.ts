import { concatVectors } from '../../frame/combine.ts';
import { arrayFromBytes, toNumbers } from '../../frame/dtype.ts';
import { missingVector, numberVector, vectorOf, type Vector } from '../../frame/vector.ts';
import { badFile } from '../limits.ts';
import { numericType, sampleBlocks, type ArrayFile } from './read.ts';

/** Nanoseconds in each unit of datetime64 that has a fixed length. */
const NANOSECONDS = new Map(
  Object.entries({ W: 6048e11, D: 864e11, h: 36e11, m: 6e10, s: 1e9, ms: 1e6, us: 1e3, ns: 1 }),
);
const NOT_A_TIME = -(2n ** 63n);

function dates(counts: BigInt64Array, unit = ''): Vector {
  const scale = NANOSECONDS.get(unit);
  if (!scale && unit !== 'Y' && unit !== 'M') {
    throw badFile(`Dates in the unit "${unit}" are not supported. Convert them to datetime64[us].`);
  }
  const numbers = Float64Array.from(counts, (count) => {
    if (count === NOT_A_TIME) return NaN;
    const time = scale
      ? Number((count * BigInt(scale)) / 1000n) / 1000
      : Date.UTC(1970, Number(count) * (unit === 'Y' ? 12 : 1));
    if (Math.abs(time) <= 864e13) return time;
    throw badFile('It holds a date more than 270,000 years away. Check its unit.');
  });
  return numberVector('date', numbers);
}

function texts(block: Uint8Array, { dtype, itemBytes }: ArrayFile): Vector {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const cell = (_: unknown, row: number): string => {
    const bytes = block.subarray(row * itemBytes, (row + 1) * itemBytes);
    const units = dtype === 'bytes' ? bytes : new Uint32Array(bytes.slice().buffer);
    const used = units.subarray(0, units.findLastIndex((unit) => unit !== 0) + 1);
    try {
      if (dtype === 'bytes') return decoder.decode(used);
      return Array.from(used, (unit) => String.fromCodePoint(unit)).join('');
    } catch {
      throw badFile('It holds bytes that are not text. Save it again with array.astype(str).');
    }
  };
  return vectorOf(Array.from({ length: block.length / itemBytes }, cell), 'text');
}

function blockVector(block: Uint8Array, array: ArrayFile): Vector {
  const { dtype } = array;
  if (dtype === 'unicode' || dtype === 'bytes') return texts(block, array);
  const shape = [block.length / array.itemBytes];
  const values = arrayFromBytes(dtype === 'datetime' ? 'int64' : dtype, shape, block);
  if (dtype === 'datetime') return dates(values.data as BigInt64Array, array.unit);
  const numbers = toNumbers(values);
  if (dtype.startsWith('float')) return numberVector('float', numbers);
  if (dtype === 'bool') return numberVector('boolean', numbers.map(Math.sign));
  return numbers.every(Number.isSafeInteger)
    ? numberVector('integer', numbers)
    : vectorOf([...values.data], 'integer');
}

export function isColumn({ dtype, itemBytes, sampleBytes }: ArrayFile): boolean {
  return sampleBytes === itemBytes && !dtype.startsWith('complex');
}

/** An array with one value for each sample, as a column. */
export async function readColumn(array: ArrayFile): Promise<Vector> {
  const parts: Vector[] = [];
  for await (const block of sampleBlocks(array)) parts.push(blockVector(block, array));
  return parts.length > 0 ? concatVectors(parts) : missingVector('integer', 0);
}

/** The position of each row's single one; null unless every row is one-hot. */
export async function readOneHot(array: ArrayFile): Promise<Vector | null> {
  if (array.shape.length !== 2) return null;
  const [dtype, width] = [numericType(array), array.shape[1]];
  const parts: Vector[] = [];
  for await (const block of sampleBlocks(array)) {
    const values = toNumbers(arrayFromBytes(dtype, [block.length / array.itemBytes], block));
    const classes = new Float64Array(values.length / width).fill(NaN);
    for (let i = 0; i < values.length; i++) {
      if (values[i] === 0) continue;
      const row = Math.floor(i / width);
      if (values[i] !== 1 || !Number.isNaN(classes[row])) return null;
      classes[row] = i % width;
    }
    if (classes.some(Number.isNaN)) return null;
    parts.push(numberVector('integer', classes));
  }
  return parts.length > 0 ? concatVectors(parts) : null;
}
