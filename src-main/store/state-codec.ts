import type { AttributeRules, Attrs } from '../frame/attributes.ts';
import { Cells, Column, type ColumnSource, type Provenance } from '../frame/column.ts';
import { WinnowError } from '../frame/errors.ts';
import { derive, emptyFrame, type Flags, type Frame, type Roles } from '../frame/frame.ts';
import { losslessJson, parseJson, type Json } from '../frame/json.ts';
import { TensorColumn, type TensorKind } from '../frame/tensor.ts';
import { codedVector, type CodedVector, type Positions } from '../frame/vector.ts';
import type { ChunkStore } from './chunks.ts';
import type { ProjectState, Source, Subset } from './state.ts';
import { chunksOf, readVector, writeVector, type VectorRecord } from './stored-vector.ts';
import type { SegmentRecord, TensorFiles } from './tensor-files.ts';
import type { Snapshot } from './versions.ts';

export type ColumnRecord = { name: string; provenance: Provenance; values: VectorRecord };

export type TensorRecord = {
  kind: TensorKind;
  attrs: Attrs;
  sources: readonly ColumnSource[];
  segments: SegmentRecord[];
  slots: VectorRecord | null;
};

type DatasetRecord = {
  length: number;
  name: string | null;
  rules: AttributeRules;
  flags: Flags;
  roles: Roles;
  columns: string[];
  marks: string[];
  tensors: string[];
};

const DATASET = 'dataset';

const toTexts = (map: ReadonlyMap<string, unknown>): Map<string, string> =>
  new Map([...map].map(([key, value]) => [key, losslessJson(value)]));

const fromTexts = <T>(map: ReadonlyMap<string, string>): Map<string, T> =>
  new Map([...map].map(([key, body]) => [key, parseJson(body) as T]));

/**
 * Turns a state into table rows and back. Values that two consecutive states share stay loaded,
 * and are never written twice.
 */
export class StateCodec {
  readonly #chunks: ChunkStore;
  readonly #files: TensorFiles;
  readonly #records = new WeakMap<Cells | Positions, VectorRecord>();
  readonly #attrTexts = new WeakMap<Attrs, string>();
  /** What the latest state holds, by its record's text. */
  #live = new Map<string, Cells | TensorColumn | Attrs>();

  constructor(chunks: ChunkStore, files: TensorFiles) {
    this.#chunks = chunks;
    this.#files = files;
  }

  /** Writes the chunks and tensor files that `state` adds. Call inside a write transaction. */
  encode(state: ProjectState, previous: Frame): Snapshot {
    const { length, name, rules, flags, roles, ...frame } = state.frame;
    if (
      Object.values(rules).some((rule) => Object.values(rule).some((r) => typeof r === 'function'))
    ) {
      throw new WinnowError(
        'unsaveable-rule',
        'A rule that is a function cannot be saved. Use a named rule.',
      );
    }
    const earlier = new Map([...previous.columns, ...previous.marks].map((c) => [c.key, c.cells]));
    const columns = new Map<string, ColumnRecord>();
    const attributes = new Map([[DATASET, this.#attrText(frame.attrs)]]);
    const add = (column: Column): string => {
      // A copy of a column carries its key; the second of the two starts a history of its own.
      const key = columns.has(column.key) ? crypto.randomUUID() : column.key;
      const values = this.#saveCells(column.cells, earlier.get(key));
      columns.set(key, { name: column.name, provenance: column.provenance, values });
      attributes.set(key, this.#attrText(column.attrs));
      return key;
    };
    const dataset: DatasetRecord = {
      ...{ length, name, rules, flags, roles },
      columns: frame.columns.map(add),
      marks: frame.marks.map(add),
      tensors: frame.tensors.map((tensor) => tensor.name),
    };
    return {
      dataset: toTexts(new Map([[DATASET, dataset]])),
      columns: toTexts(columns),
      tensors: toTexts(
        new Map(frame.tensors.map((tensor) => [tensor.name, this.#saveTensor(tensor)])),
      ),
      attributes,
      sources: toTexts(state.sources),
      subsets: toTexts(state.subsets),
      splits: toTexts(state.splits),
      decisions: toTexts(state.decisions),
    };
  }

  #attrText(attrs: Attrs): string {
    return this.#attrTexts.get(attrs) ?? losslessJson(attrs);
  }

  #saveCells(cells: Cells, earlier: Cells | undefined): VectorRecord {
    const known = this.#records.get(cells);
    // Values from a step that was dropped may have been compacted away since.
    if (known && (cells === earlier || this.#chunks.holds(chunksOf(known)))) return known;
    const record = earlier && this.#records.get(earlier);
    const written = writeVector(
      this.#chunks,
      cells.vector,
      record && { record, vector: earlier.vector },
    );
    this.#live.set(losslessJson(written), Cells.of(cells.vector));
    return written;
  }

  #saveTensor({ kind, attrs, sources, segments, slots }: TensorColumn): TensorRecord {
    return {
      ...{ kind, attrs, sources },
      segments: segments.map((segment) => this.#files.save(segment)),
      slots: slots && this.#saveSlots(slots),
    };
  }

  #saveSlots(slots: Positions): VectorRecord {
    const known = this.#records.get(slots);
    if (known && this.#chunks.holds(known.chunks)) return known;
    return writeVector(this.#chunks, codedVector('integer', slots, []));
  }

  /** After a rollback, chunk ids are handed out again, so nothing remembered by id can be trusted. */
  forget(): void {
    this.#live = new Map();
  }

  decode(snapshot: Snapshot): ProjectState {
    const dataset = fromTexts<DatasetRecord>(snapshot.dataset).get(DATASET);
    return {
      frame: dataset ? this.#loadFrame(dataset, snapshot) : emptyFrame(),
      sources: fromTexts<Source>(snapshot.sources),
      subsets: fromTexts<Subset>(snapshot.subsets),
      splits: fromTexts<Json>(snapshot.splits),
      decisions: fromTexts<Json>(snapshot.decisions),
    };
  }

  #loadFrame(dataset: DatasetRecord, snapshot: Snapshot): Frame {
    const before = this.#live;
    this.#live = new Map();
    const share = <T extends Cells | TensorColumn | Attrs>(text: string, make: () => T): T => {
      const item = (this.#live.get(text) ?? before.get(text) ?? make()) as T;
      this.#live.set(text, item);
      return item;
    };
    const body = (table: 'columns' | 'tensors' | 'attributes', key: string): string => {
      const text = snapshot[table].get(key);
      if (text !== undefined) return text;
      throw new WinnowError(
        'damaged',
        `The project's ${table} table lacks a row. Restore it from a backup.`,
      );
    };
    const attrsOf = (key: string): Attrs => {
      const text = body('attributes', key);
      const attrs = share(`attrs ${text}`, () => parseJson(text) as Attrs);
      this.#attrTexts.set(attrs, text);
      return attrs;
    };
    const column = (key: string): Column => {
      const { name, provenance, values } = parseJson(body('columns', key)) as ColumnRecord;
      const load = (): Cells['vector'] => readVector(this.#chunks, values, `column "${name}"`);
      const cells = share(losslessJson(values), () => new Cells(values.type, values.length, load));
      this.#records.set(cells, values);
      return new Column({ key, name, provenance, attrs: attrsOf(key) }, cells);
    };
    const tensor = (name: string): TensorColumn =>
      share(`tensor ${name} ${body('tensors', name)}`, () =>
        this.#loadTensor(name, body('tensors', name)),
      );
    return derive('open', [], {
      ...dataset,
      attrs: attrsOf(DATASET),
      columns: dataset.columns.map(column),
      marks: dataset.marks.map(column),
      tensors: dataset.tensors.map(tensor),
    });
  }

  #loadTensor(name: string, text: string): TensorColumn {
    const record = parseJson(text) as TensorRecord;
    let slots: Positions | null = null;
    if (record.slots) {
      slots = (readVector(this.#chunks, record.slots, `tensor "${name}"`) as CodedVector).codes;
      this.#records.set(slots, record.slots);
    }
    const segments = record.segments.map((segment) => this.#files.load(segment));
    return new TensorColumn({ ...record, name, segments, slots });
  }
}
