import { DataType, RecordBatchReader, Type, type Schema } from 'apache-arrow';
import type { SchemaField } from '../table/field-notes.ts';
import './checked-vectors.ts';

export function schemaFields({ fields }: Schema): SchemaField[] {
  return fields.map(({ name, metadata, typeId, type }) => ({
    name,
    metadata,
    isFixedList: typeId === Type.FixedSizeList,
    durationUnit: DataType.isDuration(type) ? ['s', 'ms', 'µs', 'ns'][type.unit] : undefined,
  }));
}

/** The schema that pyarrow keeps in a Parquet file, or undefined if it cannot be read. */
export function embeddedSchema(base64: string): Schema | undefined {
  try {
    return RecordBatchReader.from(new Uint8Array(Buffer.from(base64, 'base64'))).open().schema;
  } catch {
    return undefined;
  }
}
