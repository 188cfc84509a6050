import { z } from 'zod';
import { RULE_NAMES } from '../../frame/attributes.ts';
import { DTYPES } from '../../frame/dtype.ts';
import { parseJson, type Json } from '../../frame/json.ts';
import { COLUMN_TYPES } from '../../frame/value.ts';
import { LIMITS } from '../limits.ts';
import { badTable } from './limits.ts';

/** The key, in a Parquet or Arrow schema's metadata, of all that the schema itself cannot say. */
export const METADATA_KEY = 'winnow';
export const METADATA_VERSION = 1;

export function isRecord(value: unknown): value is Record<string, Json> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

// Checked, not copied: a copy would lose a key named `__proto__`.
const attrs = z.custom<Record<string, Json>>(isRecord);
const rules = z.custom<Record<string, Record<string, (typeof RULE_NAMES)[number]>>>(
  (value) =>
    isRecord(value) &&
    Object.values(value).every(
      (byOperation) =>
        isRecord(byOperation) &&
        Object.values(byOperation).every((rule) => RULE_NAMES.some((name) => name === rule)),
    ),
);
const sources = z.array(
  z.object({
    file: z.string(),
    column: z.string().nullable(),
    position: z.number().nullable(),
    sha256: z.string(),
  }),
);

const columnMetadata = z.object({
  name: z.string(),
  type: z.enum(COLUMN_TYPES),
  attrs,
  provenance: z.object({ sources, operations: z.array(z.string()), inputs: z.array(z.string()) }),
  /** Set if the field holds positions in this list. Each entry is a `valueKey`. */
  classes: z.array(z.string()).optional(),
});

const tensorMetadata = z.object({
  name: z.string(),
  field: z.string(),
  kind: z.enum(['array', 'picture', 'sound', 'volume']),
  form: z.enum(['fixed', 'ragged', 'files']),
  dtype: z.enum(DTYPES).nullable(),
  shape: z.array(z.number().int().min(0).nullable()).max(LIMITS.rank.most).nullable(),
  attrs,
  sources,
});

const tableMetadata = z.object({
  version: z.literal(METADATA_VERSION),
  name: z.string().nullable(),
  attrs,
  rules,
  flags: z.object({ allowsDuplicateLabels: z.boolean() }),
  roles: z.object({ id: z.string().nullable(), label: z.string().nullable() }),
  /** The field that holds each sample's tags. */
  tags: z.string().nullable(),
  columns: z.array(columnMetadata),
  tensors: z.array(tensorMetadata),
});

export type ColumnMetadata = z.infer<typeof columnMetadata>;
export type TensorMetadata = z.infer<typeof tensorMetadata>;
export type TableMetadata = z.infer<typeof tableMetadata>;

/** The JSON object in a metadata entry, or undefined if there is none. */
export function parseRecord(text: string | undefined): Record<string, Json> | undefined {
  try {
    const parsed = parseJson(text ?? 'null');
    return isRecord(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

export function parseTableMetadata(file: string, text: string): TableMetadata {
  const record = parseRecord(text);
  if (typeof record?.version === 'number' && record.version > METADATA_VERSION) {
    throw badTable(file, 'a newer Winnow wrote it. Update Winnow.');
  }
  const parsed = tableMetadata.safeParse(record);
  if (parsed.success) return parsed.data;
  const place = [METADATA_KEY, ...parsed.error.issues[0].path].join('.');
  throw badTable(file, `its schema metadata is damaged at ${place}. Export it again.`);
}
