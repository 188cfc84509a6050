import { showValue, textTable } from '../commands/words.ts';
import type { Suggestion } from '../curation/labels/suggest.ts';
import { labelCounts } from '../curation/labels/values.ts';
import type { Attrs } from '../frame/attributes.ts';
import type { ColumnSource, Provenance } from '../frame/column.ts';
import type { NdArray } from '../frame/dtype.ts';
import { fingerprint } from '../frame/fingerprint.ts';
import { getColumn, getTensor, take } from '../frame/frame.ts';
import type { Flags, Frame as Core, Lineage, Roles } from '../frame/frame.ts';
import { cellSources, EXCLUDED, findMark, tagsAt } from '../frame/marks.ts';
import type { Keep } from '../frame/operations/choices.ts';
import { rowsById } from '../frame/operations/ids.ts';
import { valueCounts } from '../frame/operations/recode.ts';
import { findRepeats, surplusRows } from '../frame/operations/repeats.ts';
import { compareNatural, valueToJson, type ColumnType, type Value } from '../frame/value.ts';
import { decodeAll, type DecodeOptions } from './decode.ts';
import { frozen, heldBy } from './held.ts';
import { namesOf, type Names, type Row } from './inputs.ts';
import { listedPositions } from './positions.ts';
import { oneHotOf, targetOf, targetsOf } from './targets.ts';

export interface ColumnInfo {
  readonly name: string;
  readonly type: ColumnType;
  readonly attrs: Attrs;
  readonly provenance: Provenance;
}

export interface RepeatOptions {
  /** The columns that repeats share; the id by default. */
  readonly by?: Names;
  /** The member of each set that does not count as a repeat; the first by default. */
  readonly keep?: Keep;
}

const ROWS_SHOWN = 10;

export const coreOf = (frame: ReadableFrame): Core => heldBy(frame).frame;

export function rowOf({ columns }: Core, row: number): Row {
  return Object.fromEntries(columns.map((column) => [column.name, frozen(column.get(row))]));
}

/** What can be read from a frame. `Frame` adds the operations that make new ones. */
export abstract class ReadableFrame {
  get length(): number {
    return coreOf(this).length;
  }

  get columns(): string[] {
    return coreOf(this).columns.map(({ name }) => name);
  }

  get tensors(): string[] {
    return coreOf(this).tensors.map(({ name }) => name);
  }

  get name(): string | null {
    return coreOf(this).name;
  }

  get attrs(): Attrs {
    return frozen(coreOf(this).attrs);
  }

  get flags(): Readonly<Flags> {
    return frozen(coreOf(this).flags);
  }

  get roles(): Readonly<Roles> {
    return frozen(coreOf(this).roles);
  }

  /** New for every frame, however it was made. */
  get uid(): string {
    return coreOf(this).uid;
  }

  /** The operation that made this frame, its inputs' uids, and what they disagreed on. */
  get lineage(): Lineage {
    return frozen(coreOf(this).lineage);
  }

  /** A SHA-256 of the content: equal for equal data on any machine. */
  get fingerprint(): string {
    return fingerprint(coreOf(this));
  }

  /** The samples' tensors in this frame's order, as one array. Each read copies them. */
  get x(): NdArray {
    return this.tensor('x');
  }

  /** The tensor `y` if there is one; else each label's position in `classes`, or its float. */
  get y(): NdArray {
    return targetsOf(heldBy(this));
  }

  /** The label's values in order. A view has the classes of the frame that it was taken from. */
  get classes(): readonly Value[] {
    return frozen(targetOf(heldBy(this)).classes);
  }

  /** Shape `[n, classes.length]`. A missing label gives a row of zeros. */
  oneHot(): NdArray {
    return oneHotOf(heldBy(this));
  }

  tensor(name: string): NdArray {
    return getTensor(coreOf(this), name).stack();
  }

  /** As `x`, for pictures, sounds and volumes that are kept as their original files. */
  async decode(options: DecodeOptions & { tensor?: string } = {}): Promise<NdArray> {
    const { tensor = 'x', ...how } = options;
    return decodeAll(getTensor(coreOf(this), tensor), how);
  }

  values(column: string): Value[] {
    return getColumn(coreOf(this), column).toArray().map(frozen);
  }

  column(name: string): ColumnInfo {
    const { type, attrs, provenance } = getColumn(coreOf(this), name);
    return frozen({ name, type, attrs, provenance });
  }

  row(position: number): Row {
    return rowOf(take(coreOf(this), listedPositions(coreOf(this), [position])), 0);
  }

  toRows(): Row[] {
    return Array.from({ length: this.length }, (_, row) => rowOf(coreOf(this), row));
  }

  /** The rows under their ids as text. Repeated ids are an error, unless `lists` is set. */
  byId(options?: { lists?: false }): Map<string, Row>;
  byId(options: { lists: true }): Map<string, Row[]>;
  byId({ lists = false }: { lists?: boolean } = {}): Map<string, Row | Row[]> {
    const read = (row: number): Row => rowOf(coreOf(this), row);
    const entries = [...rowsById(coreOf(this), lists)];
    return new Map(entries.map(([id, rows]) => [id, lists ? rows.map(read) : read(rows[0])]));
  }

  /** Each row's tags. */
  tags(): (readonly string[])[] {
    return Array.from({ length: this.length }, (_, row) => frozen(tagsAt(coreOf(this), row)));
  }

  /** Each row's reason for being excluded, or null. */
  exclusions(): (string | null)[] {
    const mark = findMark(coreOf(this), EXCLUDED);
    return Array.from(
      { length: this.length },
      (_, row) => (mark?.get(row) ?? null) as string | null,
    );
  }

  /** The files that one cell came from. */
  sourcesOf(column: string, position: number): ColumnSource[] {
    const row = take(coreOf(this), listedPositions(coreOf(this), [position]));
    return cellSources(row, getColumn(row, column), 0).map(frozen);
  }

  /** The most common first. Missing counts as the value `null`. */
  valueCounts(column: string): { value: Value; count: number }[] {
    return valueCounts(coreOf(this), column)
      .sort((a, b) => b.count - a.count || compareNatural(a.value, b.value))
      .map(frozen);
  }

  isUnique(by?: Names): boolean {
    return findRepeats(coreOf(this), namesOf(by)).count === 0;
  }

  duplicated({ by, keep = 'first' }: RepeatOptions = {}): boolean[] {
    const marks = new Array<boolean>(this.length).fill(false);
    for (const row of surplusRows(findRepeats(coreOf(this), namesOf(by)), keep)) marks[row] = true;
    return marks;
  }

  /** The values of a column that seem to mean one thing. Apply those you accept with `replace`. */
  async suggest(column: string): Promise<Suggestion[]> {
    const { suggestMerges } = await import('../curation/labels/suggest.ts');
    const isSpelled = ['text', 'list'].includes(this.column(column).type);
    return isSpelled ? suggestMerges(labelCounts(coreOf(this), column)) : [];
  }

  /** The first rows, as a table. */
  toString(): string {
    const { columns, length } = coreOf(this);
    const rows = Array.from({ length: Math.min(length, ROWS_SHOWN) }, (_, row) =>
      columns.map((column) => showValue(valueToJson(column.get(row)))),
    );
    const tensors = this.tensors.length > 0 ? `; tensors ${this.tensors.join(', ')}` : '';
    return `${textTable([this.columns, ...rows])}\n[${length} rows × ${columns.length} columns${tensors}]`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
