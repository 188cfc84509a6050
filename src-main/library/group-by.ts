import { groupMembers, type Grouping } from '../frame/factorize.ts';
import { getColumn, take, type Frame as Core } from '../frame/frame.ts';
import type { Aggregate } from '../frame/operations/choices.ts';
import { withComputed } from '../frame/operations/columns.ts';
import { fillFromNeighbours } from '../frame/operations/fill.ts';
import { aggregate, sortedGroups, withGroupSummary } from '../frame/operations/groups.ts';
import { WinnowError } from '../frame/errors.ts';
import { valueToText, type Value } from '../frame/value.ts';
import { evaluateExpression } from '../query/index.ts';
import type { Frame } from './frame.ts';
import { changed, frozen, heldBy, type Held } from './held.ts';
import { isValues, namesOf, toVector, type Names, type Values } from './inputs.ts';

export interface FillOptions {
  /** Walk the rows in this column's order; they keep their positions. */
  readonly orderBy?: string;
  /** Fill at most this many rows in a run. */
  readonly limit?: number;
}

/** A frame's rows by key. Iterating gives `[key, view]`; the key is an array if `by` was one. */
export class GroupBy<Key extends Value> implements Iterable<[Key, Frame]> {
  readonly #held: Held;
  readonly #by: Names;
  readonly #grouping: Grouping;
  readonly #wrap: (held: Held) => Frame;

  /** Use `frame.groupBy`. */
  constructor(frame: Frame, by: Names, wrap: (held: Held) => Frame) {
    this.#held = heldBy(frame);
    this.#by = by;
    this.#grouping = sortedGroups(this.#held.frame, namesOf(by));
    this.#wrap = wrap;
  }

  /** The number of groups. */
  get length(): number {
    return this.#grouping.sizes.length;
  }

  *[Symbol.iterator](): Generator<[Key, Frame]> {
    const [{ frame }, rowsOf] = [this.#held, groupMembers(this.#grouping)];
    const keys = namesOf(this.#by).map((name) => getColumn(frame, name));
    for (const [group, row] of this.#grouping.firstRows.entries()) {
      const key = frozen(keys.map((column) => column.get(row)));
      const view = this.#wrap({ ...this.#held, frame: take(frame, rowsOf(group), 'group') });
      yield [(typeof this.#by === 'string' ? key[0] : key) as Key, view];
    }
  }

  #next(frame: Core): Frame {
    return this.#wrap(changed(this.#held, frame));
  }

  /** One row for each group: its key and its `size`. */
  size(): Frame {
    return this.agg({});
  }

  /** One row for each group, as in `agg({ age: 'mean', id: ['first', 'count'] })`. */
  agg(rules: Readonly<Record<string, Aggregate | readonly Aggregate[]>>): Frame {
    const wanted = Object.entries(rules).flatMap(([column, given]) =>
      (typeof given === 'string' ? [given] : given).map((rule) => [column, rule] as const),
    );
    return this.#next(aggregate(this.#held.frame, namesOf(this.#by), wanted));
  }

  /** The whole frame, with each group's summary of a column or expression in the column `name`. */
  transform(name: string, source: string, rule: Aggregate): Frame {
    const { frame } = this.#held;
    const column = frame.columns.find((known) => known.name === source);
    const values = column
      ? { vector: column.vector, inputs: [column] }
      : evaluateExpression(this.#held, source);
    return this.#next(withGroupSummary(frame, name, values, { by: namesOf(this.#by), rule }));
  }

  /** The whole frame, with a column that holds one value, or one array, for each group. */
  assign(
    name: string,
    make: (group: Frame, key: Key) => Exclude<Value, readonly Value[]> | Values,
  ): Frame {
    const [{ frame }, rowsOf] = [this.#held, groupMembers(this.#grouping)];
    const cells = new Array<Value | undefined>(frame.length);
    let group = 0;
    for (const [key, view] of this) {
      const [rows, made] = [rowsOf(group++), make(view, key)];
      if (isValues(made) && made.length !== rows.length) {
        throw new WinnowError(
          'length-mismatch',
          `Group ${valueToText(key)} has ${rows.length} rows, but got ${made.length} values. ` +
            'Give one value, or one for each row.',
        );
      }
      rows.forEach((row, i) => (cells[row] = isValues(made) ? made[i] : made));
    }
    const inputs = namesOf(this.#by).map((key) => getColumn(frame, key).with({ attrs: {} }));
    return this.#next(withComputed(frame, name, { vector: toVector(cells, name), inputs }));
  }

  /** The whole frame, with values carried forward into gaps, but never out of their group. */
  ffill(columns: Names, options: FillOptions = {}): Frame {
    return this.#fill(columns, 'forward', options);
  }

  bfill(columns: Names, options: FillOptions = {}): Frame {
    return this.#fill(columns, 'backward', options);
  }

  #fill(columns: Names, direction: 'forward' | 'backward', options: FillOptions): Frame {
    const carry = { ...options, direction, by: namesOf(this.#by) };
    return this.#next(fillFromNeighbours(this.#held.frame, namesOf(columns), carry).frame);
  }
}
