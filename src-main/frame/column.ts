import type { Attrs } from './attributes.ts';
import type { ColumnType, Value } from './value.ts';
import { gather, takeVector, valueAt, vectorLength } from './vector.ts';
import type { Positions, Vector } from './vector.ts';

/** Where values came from. `file` is a name, never an absolute path. */
export type ColumnSource = {
  file: string;
  /** The name in that file, before repeats were made unique; null if the import made the column. */
  column: string | null;
  position: number | null;
  sha256: string;
};

export type Provenance = {
  sources: ColumnSource[];
  /** The kinds of operation that made or changed the column, in first-use order. */
  operations: string[];
  /** The columns that a computed column was made from. */
  inputs: string[];
};

const NO_PROVENANCE: Provenance = { sources: [], operations: [], inputs: [] };

/** Values that load on first use. Columns and their views share one of these. */
export class Cells {
  readonly type: ColumnType;
  readonly length: number;
  #source: Vector | (() => Vector);

  constructor(type: ColumnType, length: number, source: Vector | (() => Vector)) {
    this.type = type;
    this.length = length;
    this.#source = source;
  }

  static of(vector: Vector): Cells {
    return new Cells(vector.type, vectorLength(vector), vector);
  }

  get vector(): Vector {
    if (typeof this.#source === 'function') this.#source = this.#source();
    return this.#source;
  }
}

export interface ColumnFacts {
  /** Follows the column through renames and edits; never shown or exported. */
  readonly key: string;
  readonly name: string;
  readonly attrs: Attrs;
  readonly provenance: Provenance;
}

/** An immutable named column. A view holds positions, and gathers only if `vector` is read. */
export class Column implements ColumnFacts {
  readonly key: string;
  readonly name: string;
  readonly attrs: Attrs;
  readonly provenance: Provenance;
  readonly cells: Cells;
  readonly #view: { base: Cells; positions: Positions } | null;

  constructor(
    facts: Partial<ColumnFacts> & { name: string },
    cells: Cells,
    view: { base: Cells; positions: Positions } | null = null,
  ) {
    this.key = facts.key ?? crypto.randomUUID();
    this.name = facts.name;
    this.attrs = facts.attrs ?? {};
    this.provenance = facts.provenance ?? NO_PROVENANCE;
    this.cells = cells;
    this.#view = view;
  }

  static of(name: string, vector: Vector, facts: Partial<ColumnFacts> = {}): Column {
    return new Column({ ...facts, name }, Cells.of(vector));
  }

  get type(): ColumnType {
    return this.cells.type;
  }

  get length(): number {
    return this.cells.length;
  }

  get vector(): Vector {
    return this.cells.vector;
  }

  get(row: number): Value {
    if (!this.#view) return valueAt(this.vector, row);
    const position = this.#view.positions[row];
    return position < 0 ? null : valueAt(this.#view.base.vector, position);
  }

  toArray(): Value[] {
    return Array.from({ length: this.length }, (_, row) => this.get(row));
  }

  /** Position -1 gives a missing value. */
  take(rows: Positions): Column {
    const base = this.#view?.base ?? this.cells;
    const positions = this.#view ? compose(this.#view.positions, rows) : rows;
    const cells = new Cells(this.type, rows.length, () => takeVector(base.vector, positions));
    return new Column(this, cells, { base, positions });
  }

  with(facts: Partial<ColumnFacts>): Column {
    const { key, name, attrs, provenance } = this;
    return new Column({ key, name, attrs, provenance, ...facts }, this.cells, this.#view);
  }

  /** The same column with new values, and `operation` added to its provenance. */
  withVector(vector: Vector, operation: string): Column {
    const operations = [...new Set([...this.provenance.operations, operation])];
    return new Column(
      this.with({ provenance: { ...this.provenance, operations } }),
      Cells.of(vector),
    );
  }
}

const composed = new WeakMap<Positions, { outer: Positions; result: Positions }>();

/** A view of a view. The columns of a frame ask in turn, so they share one answer. */
export function compose(outer: Positions, rows: Positions): Positions {
  const known = composed.get(rows);
  if (known?.outer === outer) return known.result;
  const result = gather(outer, rows);
  composed.set(rows, { outer, result });
  return result;
}
