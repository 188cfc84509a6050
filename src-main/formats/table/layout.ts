import { roleColumn, type Frame } from '../../frame/frame.ts';
import { losslessJson, type Json } from '../../frame/json.ts';
import { findMark, TAGS } from '../../frame/marks.ts';
import { valueKey, valueToText, type Value } from '../../frame/value.ts';
import type { Positions } from '../../frame/vector.ts';
import { classField, columnField } from './column-field.ts';
import type { Field } from './field.ts';
import { uniqueNames } from './header.ts';
import { METADATA_KEY, METADATA_VERSION, type TableMetadata } from './metadata.ts';
import { tensorField, type FileNamer } from './tensor-field.ts';

const BATCH_ROWS = 1 << 17;
const BATCH_BYTES = 1 << 24;

export interface LayoutOptions {
  /** Writes the label as positions in this list: a ClassLabel to Hugging Face. */
  readonly classes?: readonly Value[];
  readonly fileName?: FileNamer;
  /** More entries for the schema's metadata. */
  readonly metadata?: Readonly<Record<string, string>>;
}

/** How a frame is written as Parquet or Arrow. Files that share a layout share their schema. */
export interface TableLayout {
  /** The columns, then the tags if there are any, then the tensors. */
  readonly fields: readonly Field[];
  /** The Hugging Face features that the fields' types do not imply. */
  readonly features: Readonly<Record<string, Json>>;
  readonly description: TableMetadata;
  readonly metadata: ReadonlyMap<string, string>;
}

const MEDIA_FEATURES = new Map([
  ['picture', 'Image'],
  ['sound', 'Audio'],
]);

export function tableLayout(frame: Frame, options: LayoutOptions = {}): TableLayout {
  const { columns, tensors } = frame;
  const tags = findMark(frame, TAGS);
  const wanted = [...columns, ...tensors, ...(tags ? [tags] : [])];
  const names = uniqueNames(wanted.map(({ name }, position) => ({ name, position })));
  const role = roleColumn(frame, 'label');
  const label = options.classes && role?.type !== 'list' ? role : undefined;
  const classes = options.classes ?? [];
  const written = tensors.map((tensor, i) =>
    tensorField(names[columns.length + i], tensor, options.fileName ?? (() => null)),
  );
  const fields = [
    ...columns.map((column) =>
      column === label
        ? classField(column.name, column.vector, classes)
        : columnField(column.name, column.vector),
    ),
    ...(tags ? [columnField(names[names.length - 1], tags.vector)] : []),
    ...written.map(({ field }) => field),
  ];
  const features = new Map<string, Json>();
  if (label) features.set(label.name, { names: classes.map(valueToText), _type: 'ClassLabel' });
  for (const { form, kind, field } of written.map(({ metadata }) => metadata)) {
    const type = MEDIA_FEATURES.get(kind);
    if (form === 'files' && type) features.set(field, { _type: type });
  }
  const description: TableMetadata = {
    version: METADATA_VERSION,
    name: frame.name,
    attrs: frame.attrs,
    // A rule that is a function is not written.
    rules: frame.rules as TableMetadata['rules'],
    flags: frame.flags,
    roles: frame.roles,
    tags: tags ? names[names.length - 1] : null,
    columns: columns.map((column) => {
      const { name, type, attrs, provenance } = column;
      return {
        name,
        type,
        attrs,
        provenance,
        ...(column === label && { classes: classes.map(valueKey) }),
      };
    }),
    tensors: written.map(({ metadata }) => metadata),
  };
  const metadata = new Map([[METADATA_KEY, losslessJson(description)]]);
  const info = { features: Object.fromEntries(features) };
  if (features.size > 0) metadata.set('huggingface', JSON.stringify({ info }));
  if (Object.keys(frame.attrs).length > 0) metadata.set('PANDAS_ATTRS', losslessJson(frame.attrs));
  for (const [key, value] of Object.entries(options.metadata ?? {})) metadata.set(key, value);
  return { fields, features: info.features, description, metadata };
}

/** `rows` in runs that are small enough to hold in memory. */
export function* batchesOf({ fields }: TableLayout, rows: Positions): Generator<Positions> {
  const weighers = fields.flatMap(({ weigh }) => weigh ?? []);
  const most = Math.min(BATCH_ROWS, Math.ceil(BATCH_BYTES / Math.max(1, fields.length)));
  for (let start = 0, end = 0; start < rows.length; start = end) {
    for (let bytes = 0; end < rows.length && end - start < most && bytes < BATCH_BYTES; end++) {
      for (const weigh of weighers) bytes += weigh(rows[end]);
    }
    yield rows.subarray(start, end);
  }
}
