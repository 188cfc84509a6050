import type { AttributeRule } from '../frame/attributes.ts';
import { WinnowError } from '../frame/errors.ts';
import type { Flags, Frame as Core, Roles } from '../frame/frame.ts';
import { castColumn } from '../frame/operations/cast.ts';
import type { Aggregate, JoinRepeats, TensorRule } from '../frame/operations/choices.ts';
import { dropColumns, pickColumns, renameColumns } from '../frame/operations/columns.ts';
import { withComputed } from '../frame/operations/columns.ts';
import { withAttributes, withFlags, withName, withRoles } from '../frame/operations/describe.ts';
import { withRule, type AttributeChanges } from '../frame/operations/describe.ts';
import { extractColumns } from '../frame/operations/extract.ts';
import { fillWithValue } from '../frame/operations/fill.ts';
import { idColumn } from '../frame/operations/ids.ts';
import { matchRows } from '../frame/operations/join-match.ts';
import { join, joinedNames } from '../frame/operations/join.ts';
import { recode } from '../frame/operations/recode.ts';
import { resolveRepeats } from '../frame/operations/repeats.ts';
import { valueToText, type ColumnType, type Value } from '../frame/value.ts';
import { evaluateExpression } from '../query/index.ts';
import { GroupBy, type FillOptions } from './group-by.ts';
import { afresh, changed, heldBy, hold, type Held } from './held.ts';
import { checkedValue, frameFrom, namesOf, toVector, withArray } from './inputs.ts';
import type { ArrayInput, FrameData, FrameOptions, Names, Row, Values } from './inputs.ts';
import { coreOf, type RepeatOptions } from './readable.ts';
import { RowOperations } from './rows.ts';
import { saveProject, writeTable } from './write.ts';

export interface JoinOptions {
  /** The key. Give this or `byPosition`. */
  readonly on?: Names;
  /** The table's key, if it has another name there. */
  readonly tableOn?: Names;
  readonly byPosition?: boolean;
  /** What to do if the table's key repeats; an error by default. */
  readonly repeats?: JoinRepeats;
  /** Refuse keys that repeat in this frame too. */
  readonly oneToOne?: boolean;
  /** Only these of the table's columns. */
  readonly columns?: Names;
}

export interface ResolveOptions extends RepeatOptions {
  /** How to combine each of these columns into the row that stays. */
  readonly combine?: Readonly<Record<string, Aggregate>>;
  /** If combined rows' tensors differ: refuse (the default), keep that row's, or average them. */
  readonly tensors?: TensorRule;
}

/** New values under the old ones, which are compared as text, or a function of each distinct value. */
export type Mapping =
  Readonly<Record<string, Value>> | ReadonlyMap<Value, Value> | ((value: Value) => Value);

/** An immutable table of samples, whose tensors, attributes and provenance follow every operation. */
export class Frame extends RowOperations {
  private constructor() {
    super();
  }

  /** From columns (`{ a: [1, 2] }`) or rows (`[{ a: 1 }, { a: 2 }]`). */
  static from(data: FrameData, options: FrameOptions = {}): Frame {
    return toFrame(afresh(frameFrom(data, options)));
  }

  #next(frame: Core, renamed?: ReadonlyMap<string, string>): Frame {
    return toFrame(changed(heldBy(this), frame, renamed));
  }

  /** Pairs of key and view, in the order of the keys. Missing is a key of its own. */
  groupBy(by: string): GroupBy<Value>;
  groupBy(by: readonly string[]): GroupBy<Value[]>;
  groupBy(by: Names): GroupBy<Value> | GroupBy<Value[]> {
    return new GroupBy<Value>(this, by, toFrame);
  }

  /** Adds a table's columns. The samples keep their number, order and tensors. */
  join(table: Frame, options: JoinOptions): Frame {
    const keys = joinKeys(options);
    const { renamed } = joinedNames(coreOf(this), coreOf(table), keys);
    return this.#next(join(coreOf(this), coreOf(table), keys), renamed);
  }

  /** How many samples a join would match and miss, and how many table rows it would not use. */
  match(
    table: Frame,
    options: JoinOptions,
  ): { matched: number; unmatched: number; unused: number } {
    const { matched, unusedRows } = matchRows(coreOf(this), coreOf(table), joinKeys(options));
    return { matched, unmatched: this.length - matched, unused: unusedRows.length };
  }

  /** Only these columns, in this order. */
  pick(columns: Names): Frame {
    return this.#next(pickColumns(coreOf(this), namesOf(columns)));
  }

  dropColumns(columns: Names): Frame {
    return this.#next(dropColumns(coreOf(this), namesOf(columns)));
  }

  /** New column names under the old ones. */
  rename(names: Readonly<Record<string, string>>): Frame {
    const renamed = new Map(Object.entries(names));
    return this.#next(renameColumns(coreOf(this), renamed), renamed);
  }

  renameIds(mapping: Mapping): Frame {
    return this.#next(mapped(coreOf(this), idColumn(coreOf(this)).name, mapping, 'rename'));
  }

  /** Replaces values all at once. Those that the mapping leaves out, and missing ones, stay. */
  replace(column: string, mapping: Mapping): Frame {
    return this.#next(mapped(coreOf(this), column, mapping, 'replace'));
  }

  /** Sets a column to an expression such as `a / b`, an array, or a function of each row. */
  assign(name: string, source: string | Values | ((row: Row, position: number) => Value)): Frame {
    const given =
      typeof source === 'function' ? this.toRows().map((row, i) => source(row, i)) : source;
    const values =
      typeof given === 'string'
        ? evaluateExpression(heldBy(this), given)
        : { vector: toVector(given, name), inputs: [] };
    return this.#next(withComputed(coreOf(this), name, values));
  }

  /** A value that does not fit is an error, or with `invalid: 'missing'` becomes missing. */
  cast(column: string, type: ColumnType, options: { invalid?: 'error' | 'missing' } = {}): Frame {
    return this.#next(castColumn(coreOf(this), column, type, options.invalid).frame);
  }

  /** Makes columns from file names by a pattern such as `{label}_{speaker}_{take}`. */
  extract(pattern: string, options: { from?: string; replace?: boolean } = {}): Frame {
    const from = options.from ?? idColumn(coreOf(this)).name;
    return this.#next(extractColumns(coreOf(this), from, pattern, options.replace).frame);
  }

  fillna(columns: Names, value: Value): Frame {
    return this.#next(fillWithValue(coreOf(this), namesOf(columns), value).frame);
  }

  ffill(columns: Names, options: FillOptions = {}): Frame {
    return this.groupBy([]).ffill(columns, options);
  }

  bfill(columns: Names, options: FillOptions = {}): Frame {
    return this.groupBy([]).bfill(columns, options);
  }

  /** Excludes all but one row of each set of repeats. `included()` then leaves them out. */
  resolveRepeats({ by, combine = {}, ...options }: ResolveOptions = {}): Frame {
    const resolution = { ...options, by: namesOf(by), combine: new Map(Object.entries(combine)) };
    return this.#next(resolveRepeats(coreOf(this), resolution).frame);
  }

  /** Adds or replaces a tensor. The array is shared, not copied. */
  withTensor(name: string, array: ArrayInput): Frame {
    return this.#next(withArray(coreOf(this), name, array));
  }

  withName(name: string | null): Frame {
    return this.#next(withName(coreOf(this), name));
  }

  /** Sets attributes of the dataset, or of one column. `undefined` removes one. */
  withAttrs(attrs: AttributeChanges, options: { column?: string } = {}): Frame {
    return this.#next(withAttributes(coreOf(this), attrs, options.column));
  }

  /** What becomes of an attribute (`*` for any) when inputs disagree on it, in one or any operation. */
  withRule(
    attribute: string,
    rule: AttributeRule | undefined,
    options: { operation?: 'concat' | 'join' | 'compute' | 'transform' } = {},
  ): Frame {
    return this.#next(withRule(coreOf(this), attribute, options.operation ?? '*', rule));
  }

  withRoles(roles: Partial<Roles>): Frame {
    return this.#next(withRoles(coreOf(this), roles));
  }

  withFlags(flags: Flags): Frame {
    return this.#next(withFlags(coreOf(this), flags));
  }

  /** Saves the frame as a new project, which the app and the command line open. */
  save(folder: string): Promise<void> {
    return saveProject(heldBy(this), folder);
  }

  /** Writes a new .parquet, .arrow or .csv file. The first two keep tensors and attributes. */
  write(path: string): Promise<void> {
    return writeTable(coreOf(this), path);
  }
}

export function toFrame(held: Held): Frame {
  const frame = Reflect.construct(Frame, []) as Frame;
  hold(frame, held);
  return frame;
}

function joinKeys({
  on,
  tableOn,
  columns,
  byPosition = false,
  ...rest
}: JoinOptions): Parameters<typeof join>[2] {
  if (namesOf(on).length > 0 === byPosition) {
    throw new WinnowError('usage', 'Give either a key as `on`, or `byPosition: true`.');
  }
  const optional = (names?: Names): readonly string[] | undefined =>
    names === undefined ? names : namesOf(names);
  return { ...rest, on: namesOf(on), tableOn: optional(tableOn), columns: optional(columns) };
}

function mapped(frame: Core, column: string, mapping: Mapping, operation: string): Core {
  const pairs: [Value, Value][] =
    mapping instanceof Map ? [...(mapping as Map<Value, Value>)] : Object.entries(mapping);
  const byText = new Map(pairs.map(([from, into]) => [valueToText(from), into]));
  const replace = (value: Value): Value | undefined => {
    const next = typeof mapping === 'function' ? mapping(value) : byText.get(valueToText(value));
    return next === undefined ? next : checkedValue(next, column);
  };
  return recode(frame, column, replace, operation).frame;
}
