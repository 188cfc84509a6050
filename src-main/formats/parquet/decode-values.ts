import type { DecodedArray, SchemaElement } from 'hyparquet';
import { arrayFromBytes, type DType, type TypedArray } from '../../frame/dtype.ts';
import { textBlock, type Block, type Reporter } from '../table/block.ts';
import {
  bigEndianInteger,
  clockBlock,
  decimalBlock,
  timesBlock,
  uuidText,
} from '../table/logical.ts';

const PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const JULIAN_1970 = 2_440_588n;
const NANOS_IN_DAY = 86_400_000_000_000n;

function integerType({ type, converted_type, logical_type }: SchemaElement): DType {
  if (logical_type?.type === 'INTEGER') {
    return `${logical_type.isSigned ? 'int' : 'uint'}${logical_type.bitWidth}` as DType;
  }
  if (/^U?INT_/.test(converted_type ?? ''))
    return converted_type?.toLowerCase().replace('_', '') as DType;
  return type === 'INT64' ? 'int64' : 'int32';
}

function numbers(parts: readonly DecodedArray[], dtype: DType): Block & { kind: 'numbers' } {
  const empty = arrayFromBytes(dtype, [], new Uint8Array(0)).data;
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const data = new (empty.constructor as new (length: number) => TypedArray)(length);
  let at = 0;
  for (const part of parts) {
    (data as Int32Array).set(part as Int32Array, at);
    at += part.length;
  }
  return { kind: 'numbers', dtype, data };
}

function bytesBlock(values: Uint8Array[], meaning: string | undefined): Block {
  if (meaning === 'UUID') return { kind: 'values', values: values.map(uuidText) };
  if (meaning === 'FLOAT16') {
    return {
      kind: 'numbers',
      dtype: 'float16',
      data: Uint16Array.from(values, (b) => b[0] | (b[1] << 8)),
    };
  }
  if (!/^(STRING|UTF8|ENUM|JSON)$/.test(meaning ?? '')) return { kind: 'binary', values };
  return textBlock(values.length, (dictionary, i) =>
    dictionary.codeOf(values[i], 0, values[i].length),
  );
}

/** A leaf's stored values, from one page after another, as what they mean. */
export function valuesBlock(
  parts: readonly DecodedArray[],
  element: SchemaElement,
  { warn, refuse }: Reporter,
): Block {
  const { type, logical_type: logical } = element;
  const meaning = logical?.type ?? element.converted_type;
  const all = <T>(): T[] =>
    ([] as T[]).concat(
      ...parts.map((part) =>
        Array.isArray(part) ? (part as T[]) : (Array.from<unknown>(part) as T[]),
      ),
    );
  if (/^(INTERVAL|BSON|GEOMETRY|GEOGRAPHY)$/.test(meaning ?? ''))
    throw refuse(`Parquet's ${meaning} type`);
  if (meaning === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    const stored = all<number | bigint | Uint8Array>();
    return decimalBlock(
      stored.map((n) => (typeof n === 'object' ? bigEndianInteger(n) : BigInt(n))),
      scale,
    );
  }
  switch (type) {
    case 'BOOLEAN':
      return numbers(parts, 'bool');
    case 'FLOAT':
      return numbers(parts, 'float32');
    case 'DOUBLE':
      return numbers(parts, 'float64');
    case 'INT96': {
      const nanos = all<bigint>().map(
        (n) => ((n >> 64n) - JULIAN_1970) * NANOS_IN_DAY + BigInt.asUintN(64, n),
      );
      return timesBlock(nanos, PER_SECOND.NANOS, warn);
    }
    case 'INT32':
    case 'INT64': {
      if (meaning === 'NULL') return { kind: 'values', values: [] };
      const block = numbers(parts, integerType(element));
      if (meaning === 'DATE') return timesBlock(block.data, 1 / 86_400, warn);
      if (!meaning?.startsWith('TIME')) return block;
      const unit =
        logical && 'unit' in logical
          ? logical.unit
          : meaning.endsWith('MILLIS')
            ? 'MILLIS'
            : 'MICROS';
      const isStamp = meaning.startsWith('TIMESTAMP');
      return isStamp
        ? timesBlock(block.data, PER_SECOND[unit], warn)
        : clockBlock(block.data, PER_SECOND[unit]);
    }
    default:
      return bytesBlock(all<Uint8Array>(), meaning);
  }
}
