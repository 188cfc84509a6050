import type { Column } from '../frame/column.ts';
import { WinnowError } from '../frame/errors.ts';
import { roleColumn, type Frame } from '../frame/frame.ts';
import { renameColumnsInQuery } from '../query/write.ts';
import type { Subset } from '../store/state.ts';

/** What stands behind a public frame. It is also the scope of that frame's queries. */
export interface Held {
  readonly frame: Frame;
  readonly subsets: ReadonlyMap<string, Subset>;
  /** The labels of the frame that this is a view of, so that all views share one class order. */
  readonly allLabels: Column | undefined;
}

const behind = new WeakMap<object, Held>();

export function hold(owner: object, held: Held): void {
  behind.set(owner, held);
}

export function heldBy(owner: object): Held {
  const held = behind.get(owner);
  if (held) return held;
  throw new WinnowError('usage', 'This is not a Frame. Make one with Frame.from or readTable.');
}

export function afresh(frame: Frame, subsets: Held['subsets'] = new Map()): Held {
  return { frame, subsets, allLabels: roleColumn(frame, 'label') };
}

/** After a change of columns: the class order stays for as long as the labels do. */
export function changed(before: Held, frame: Frame, renamed?: ReadonlyMap<string, string>): Held {
  const subsets = renamed
    ? new Map(
        [...before.subsets].map(([name, subset]) => [
          name,
          { ...subset, query: renameColumnsInQuery(subset.query, renamed) },
        ]),
      )
    : before.subsets;
  const isSame = roleColumn(frame, 'label')?.cells === roleColumn(before.frame, 'label')?.cells;
  return isSame ? { ...before, frame, subsets } : afresh(frame, subsets);
}

/** Frames share what they hand out, so nothing handed out may be changed. */
export function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(frozen);
  }
  return value;
}
