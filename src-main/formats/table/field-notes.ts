import type { Attrs } from '../../frame/attributes.ts';
import type { Json } from '../../frame/json.ts';
import { valueFromKey, type Value } from '../../frame/value.ts';
import { isRecord, METADATA_KEY, parseRecord, parseTableMetadata } from './metadata.ts';
import type { ColumnMetadata, TableMetadata, TensorMetadata } from './metadata.ts';

export type Metadata = ReadonlyMap<string, string>;

/** A top-level field as its schema describes it. */
export type SchemaField = {
  name: string;
  metadata: Metadata;
  isFixedList: boolean;
  durationUnit?: string;
};

/** What Winnow, Hugging Face or Arrow say about a field. */
export interface FieldNotes {
  readonly column?: ColumnMetadata;
  readonly tensor?: TensorMetadata;
  readonly attrs: Attrs;
  /** The values that the field's integers stand for. */
  readonly classes?: readonly Value[];
  readonly isArray: boolean;
  readonly shape?: readonly number[];
}

/** Keys that describe the file's layout to some program, and are no attributes of the data. */
const MACHINERY =
  /^(ARROW:|PARQUET:|org\.apache\.|parquet\.|writer\.|avro\.|com\.databricks\.|iceberg\.|(pandas|PANDAS_ATTRS|huggingface|winnow|content_defined_chunking|r)$)/;

function attrsOf(metadata: Metadata): Attrs {
  return Object.fromEntries([...metadata].filter(([key]) => !MACHINERY.test(key)));
}

function member(json: Json | undefined, key: string): Json | undefined {
  return isRecord(json) && Object.hasOwn(json, key) ? json[key] : undefined;
}

function classesOf(feature: Json | undefined): Value[] | undefined {
  const inner = Array.isArray(feature) ? feature[0] : (member(feature, 'feature') ?? feature);
  const names = member(inner, '_type') === 'ClassLabel' ? member(inner, 'names') : undefined;
  return Array.isArray(names) ? names.map(String) : undefined;
}

type Range = { name: string; start: number; stop: number; step: number };

function rangeOf(indexes: Json | undefined): Range | undefined {
  const index = Array.isArray(indexes) ? indexes[0] : undefined;
  const [name, start, stop, step] = ['name', 'start', 'stop', 'step'].map((key) =>
    member(index, key),
  );
  const isRange = typeof name === 'string' && [start, stop, step].every(Number.isSafeInteger);
  return isRange ? ({ name, start, stop, step } as Range) : undefined;
}

export class SchemaNotes {
  /** Set if Winnow wrote the file. */
  readonly own: TableMetadata | undefined;
  readonly attrs: Attrs;
  /** A named index of evenly spaced integers, which pandas keeps in the metadata alone. */
  readonly range: Range | undefined;
  readonly #features: Json | undefined;
  readonly #columns: Map<string, ColumnMetadata>;

  constructor(file: string, metadata: Metadata) {
    const text = metadata.get(METADATA_KEY);
    this.own = text === undefined ? undefined : parseTableMetadata(file, text);
    const frame = parseRecord(metadata.get('pandas'));
    const pandas = parseRecord(metadata.get('PANDAS_ATTRS')) ?? frame?.attributes;
    this.range = rangeOf(frame?.index_columns);
    this.attrs = this.own?.attrs ?? { ...attrsOf(metadata), ...(isRecord(pandas) ? pandas : {}) };
    this.#features = member(parseRecord(metadata.get('huggingface'))?.info, 'features');
    this.#columns = new Map(this.own?.columns.map((column) => [column.name, column]));
  }

  about({ name, metadata, isFixedList, durationUnit }: SchemaField): FieldNotes {
    const column = this.#columns.get(name);
    const tensor = this.own?.tensors.find(({ field }) => field === name);
    const feature = member(this.#features, name);
    const extension = metadata.get('ARROW:extension:name') ?? '';
    const details = parseRecord(metadata.get('ARROW:extension:metadata'));
    const isTensorType = /^arrow\.(fixed|variable)_shape_tensor$|\.Array\dDExtensionType$/.test(
      extension,
    );
    const shape = tensor ? tensor.shape : isTensorType ? details?.shape : undefined;
    const isShape = Array.isArray(shape) && shape.every((size) => typeof size === 'number');
    return {
      column,
      tensor,
      attrs: column?.attrs ??
        tensor?.attrs ?? { ...(durationUnit && { unit: durationUnit }), ...attrsOf(metadata) },
      classes: column ? column.classes?.map(valueFromKey) : classesOf(feature),
      isArray: tensor ? tensor.form !== 'files' : isTensorType || isFixedList,
      shape: isShape ? shape : undefined,
    };
  }
}
