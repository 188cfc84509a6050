import type { SchemaElement } from 'hyparquet-writer';
import type { Field, Leaf, Scalar } from '../table/field.ts';

type ScalarType = Omit<SchemaElement, 'name'> & Required<Pick<SchemaElement, 'type'>>;

/** The converted type alone: pyarrow rejects the logical INTEGER as hyparquet-writer encodes it. */
function integer(bitWidth: 8 | 16 | 32 | 64, isSigned: boolean): ScalarType {
  return {
    type: bitWidth === 64 ? 'INT64' : 'INT32',
    converted_type: `${isSigned ? 'INT' : 'UINT'}_${bitWidth}`,
  };
}

function timestamp(unit: 'MILLIS' | 'MICROS'): ScalarType {
  const logical_type = { type: 'TIMESTAMP', isAdjustedToUTC: true, unit } as const;
  return { type: 'INT64', converted_type: `TIMESTAMP_${unit}`, logical_type };
}

export const SCALAR_TYPES: Record<Scalar, ScalarType> = {
  bool: { type: 'BOOLEAN' },
  int8: integer(8, true),
  uint8: integer(8, false),
  int16: integer(16, true),
  uint16: integer(16, false),
  int32: { type: 'INT32' },
  uint32: integer(32, false),
  int64: { type: 'INT64' },
  uint64: integer(64, false),
  float16: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 2, logical_type: { type: 'FLOAT16' } },
  float32: { type: 'FLOAT' },
  float64: { type: 'DOUBLE' },
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  binary: { type: 'BYTE_ARRAY' },
  'timestamp[ms]': timestamp('MILLIS'),
  'timestamp[us]': timestamp('MICROS'),
};

const OPTIONAL = { repetition_type: 'OPTIONAL' } as const;

function leafElements(name: string, { scalar, isList }: Leaf): SchemaElement[] {
  if (!isList) return [{ name, ...OPTIONAL, ...SCALAR_TYPES[scalar] }];
  return [
    { name, ...OPTIONAL, num_children: 1, converted_type: 'LIST', logical_type: { type: 'LIST' } },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', ...OPTIONAL, ...SCALAR_TYPES[scalar] },
  ];
}

/** Every level is optional, as pyarrow writes it, so that Hugging Face's features match. */
export function schemaElements(fields: readonly Field[]): SchemaElement[] {
  const elements = fields.flatMap(({ name, leaves }): SchemaElement[] =>
    leaves.length === 1
      ? leafElements(name, leaves[0])
      : [
          { name, ...OPTIONAL, num_children: leaves.length },
          ...leaves.flatMap((leaf) => leafElements(leaf.name, leaf)),
        ],
  );
  return [{ name: 'schema', num_children: fields.length }, ...elements];
}

export function leafPath({ name, leaves }: Field, leaf: Leaf): string[] {
  return [
    name,
    ...(leaves.length > 1 ? [leaf.name] : []),
    ...(leaf.isList ? ['list', 'element'] : []),
  ];
}
