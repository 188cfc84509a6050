import { isUtf8 } from 'node:buffer';
import { toNumbers, type DType, type TypedArray } from '../../frame/dtype.ts';
import { unpackTexts } from '../../frame/packed-texts.ts';
import { narrowInteger, valueToText, type Value } from '../../frame/value.ts';
import {
  allPositions,
  codedVector,
  numberVector,
  takeVector,
  vectorOf,
  type Vector,
} from '../../frame/vector.ts';
import { ByteDictionary } from './byte-dictionary.ts';
import { asBuffer } from './bytes.ts';

export type NumberBlock = { kind: 'numbers'; dtype: DType; data: TypedArray; isDate?: boolean };
export type ListBlock = { kind: 'list'; offsets: ArrayLike<number>; item: Block };
export type StructBlock = {
  kind: 'struct';
  length: number;
  fields: [name: string, block: Block][];
};

/** Some rows of one Parquet or Arrow field. Both readers make these, so both mean the same. */
export type Block =
  | NumberBlock
  | ListBlock
  | StructBlock
  | { kind: 'values'; values: readonly Value[] }
  /** Each is different from the others. */
  | { kind: 'texts'; values: readonly string[] }
  | { kind: 'binary'; values: readonly Uint8Array[] }
  /** A dictionary, or gaps: each row's place in `from`, or -1 for missing. */
  | { kind: 'picked'; picks: Int32Array; from: Block };

/** How a reader speaks of the field that it is reading. */
export type Reporter = { warn: (message: string) => void; refuse: (feature: string) => Error };

export type PlainBlock = Exclude<Block, { kind: 'picked' }>;

export function blockLength(block: Block): number {
  switch (block.kind) {
    case 'numbers':
      return block.data.length;
    case 'list':
      return block.offsets.length - 1;
    case 'struct':
      return block.length;
    case 'picked':
      return block.picks.length;
    default:
      return block.values.length;
  }
}

/** The block under any picks, and a function from a row to its place there, or -1. */
export function unpick(block: Block): { plain: PlainBlock; placeOf: (row: number) => number } {
  if (block.kind !== 'picked') return { plain: block, placeOf: (row) => row };
  const { picks } = block;
  if (block.from.kind !== 'picked') return { plain: block.from, placeOf: (row) => picks[row] };
  const { plain, placeOf } = unpick(block.from);
  return { plain, placeOf: (row) => (picks[row] < 0 ? -1 : placeOf(picks[row])) };
}

/** A struct's fields, each missing where the struct is; null for any other block. */
export function fieldsOf(block: Block): StructBlock['fields'] | null {
  if (block.kind === 'struct') return block.fields;
  if (block.kind !== 'picked') return null;
  const { picks } = block;
  return (
    fieldsOf(block.from)?.map(([name, from]) => [name, { kind: 'picked', picks, from }]) ?? null
  );
}

function numbersOf({ dtype, data, isDate }: NumberBlock): Vector {
  if (data instanceof BigInt64Array || data instanceof BigUint64Array) {
    const words = new Int32Array(data.buffer, data.byteOffset, 2 * data.length);
    const numbers = new Float64Array(data.length);
    for (let i = 0; i < numbers.length; i++) {
      const high = dtype === 'int64' ? words[2 * i + 1] : words[2 * i + 1] >>> 0;
      numbers[i] = high * 2 ** 32 + (words[2 * i] >>> 0);
      if (!Number.isSafeInteger(numbers[i]))
        return vectorOf(Array.from(data, narrowInteger), 'integer');
    }
    return numberVector('integer', numbers);
  }
  const numbers =
    dtype === 'float16' ? toNumbers({ dtype, data, shape: [data.length] }) : new Float64Array(data);
  if (isDate) return numberVector('date', numbers);
  return numberVector(
    dtype === 'bool' ? 'boolean' : dtype.startsWith('float') ? 'float' : 'integer',
    numbers,
  );
}

/** UTF-8 as text, decoded once for each distinct value. `codeOf` gives -1 for a missing row. */
export function textBlock(
  length: number,
  codeOf: (dictionary: ByteDictionary, row: number) => number,
): Block {
  const dictionary = new ByteDictionary();
  const picks = new Int32Array(length);
  for (let row = 0; row < length; row++) picks[row] = codeOf(dictionary, row);
  return {
    kind: 'picked',
    picks,
    from: { kind: 'texts', values: unpackTexts(dictionary.entries()) },
  };
}

function bytesToText(bytes: Uint8Array): string {
  return asBuffer(bytes).toString(isUtf8(bytes) ? 'utf8' : 'hex');
}

/** Each row as a cell's value. A struct inside a list becomes JSON text. */
export function blockValues(block: Block): readonly Value[] {
  switch (block.kind) {
    case 'values':
    case 'texts':
      return block.values;
    case 'binary':
      return block.values.map(bytesToText);
    case 'numbers': {
      const vector = numbersOf(block);
      if (vector.layout === 'codes')
        return Array.from(vector.codes, (code) => vector.dictionary[code]);
      const isPlain = vector.type === 'integer' || vector.type === 'float';
      return Array.from(vector.numbers, (number) => {
        if (Number.isNaN(number)) return null;
        return isPlain ? number : vector.type === 'date' ? new Date(number) : number !== 0;
      });
    }
    case 'picked': {
      const values = blockValues(block.from);
      return Array.from(block.picks, (pick) => values[pick] ?? null);
    }
    case 'list': {
      const [{ offsets }, items] = [block, blockValues(block.item)];
      return Array.from({ length: offsets.length - 1 }, (_, i) =>
        items.slice(offsets[i], offsets[i + 1]),
      );
    }
    case 'struct': {
      const members = block.fields.map(([name, field]) => {
        const isJson = unpick(field).plain.kind === 'struct';
        return blockValues(field).map((value) => {
          const isQuoted = !isJson && (typeof value === 'string' || value instanceof Date);
          const text = value === null ? 'null' : valueToText(value);
          return `${JSON.stringify(name)}:${isQuoted ? JSON.stringify(text) : text}`;
        });
      });
      return Array.from(
        { length: block.length },
        (_, row) => `{${members.map((m) => m[row]).join(',')}}`,
      );
    }
  }
}

/** A column's values. Binary comes as Latin-1, one character for each byte, to be judged whole. */
export function blockVector(block: Block): Vector {
  if (block.kind === 'numbers') return numbersOf(block);
  if (block.kind === 'picked') return takeVector(blockVector(block.from), block.picks);
  if (block.kind === 'texts')
    return codedVector('text', allPositions(block.values.length), block.values);
  if (block.kind === 'binary') {
    return vectorOf(
      block.values.map((bytes) => asBuffer(bytes).toString('latin1')),
      'text',
    );
  }
  return vectorOf(blockValues(block), block.kind === 'list' ? 'list' : undefined);
}
