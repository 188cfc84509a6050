import { matchingQuery } from '../curation/labels/matching.ts';
import { splitRows } from '../curation/splits/assign.ts';
import { WinnowError } from '../frame/errors.ts';
import { derive, take, type Frame as Core } from '../frame/frame.ts';
import { includedRows } from '../frame/marks.ts';
import { reorderByIds, selectIds } from '../frame/operations/ids.ts';
import { sortedPositions } from '../frame/sort.ts';
import type { Value } from '../frame/value.ts';
import { maskToPositions, type Positions } from '../frame/vector.ts';
import { queryMask } from '../query/index.ts';
import { heldBy, hold } from './held.ts';
import { namesOf, type Names, type Row } from './inputs.ts';
import { listedPositions, maskedPositions, otherPositions } from './positions.ts';
import { requireCount, sampledPositions, slicedPositions } from './positions.ts';
import { coreOf, ReadableFrame, rowOf } from './readable.ts';

export interface SplitOptions {
  /** A share between 0 and 1, or a number of samples; 0.25 by default. */
  readonly testSize?: number;
  readonly seed?: number;
  /** Keep the shares of these columns' values in both parts. */
  readonly stratify?: Names;
  /** Keep samples that share a value of these columns in one part. */
  readonly group?: Names;
}

/** The operations that choose rows. Each gives a view, which copies no values and no tensors. */
export abstract class RowOperations extends ReadableFrame {
  #view(frame: Core): this {
    const view = Reflect.construct(this.constructor, []) as this;
    hold(view, { ...heldBy(this), frame });
    return view;
  }

  #take(rows: Positions, operation: string): this {
    return this.#view(take(coreOf(this), rows, operation));
  }

  /** The rows that match a query such as `year > 2020 and season == 'Winter'`. */
  query(query: string): this {
    return this.#take(maskToPositions(queryMask(heldBy(this), query)), 'query');
  }

  /** The rows that have all these values; `null` matches a missing one. */
  where(values: Readonly<Record<string, Value>>): this {
    const mask = queryMask(heldBy(this), matchingQuery(coreOf(this), Object.entries(values)));
    return this.#take(maskToPositions(mask), 'where');
  }

  /** The rows at which a mask is true, or for which a function gives true. */
  filter(test: ArrayLike<boolean | number> | ((row: Row, position: number) => boolean)): this {
    const frame = coreOf(this);
    const mask =
      typeof test === 'function'
        ? Array.from({ length: frame.length }, (_, row) => test(rowOf(frame, row), row))
        : test;
    return this.#take(maskedPositions(frame, mask), 'filter');
  }

  /** The rows that are not excluded. */
  included(): this {
    return this.#take(includedRows(coreOf(this)), 'included');
  }

  slice(start?: number, end?: number): this {
    return this.#take(slicedPositions(coreOf(this), start, end), 'slice');
  }

  head(count = 5): this {
    return this.slice(0, count);
  }

  take(positions: Iterable<number>): this {
    return this.#take(listedPositions(coreOf(this), positions), 'take');
  }

  dropRows(positions: Iterable<number>): this {
    return this.#take(otherPositions(coreOf(this), positions), 'drop');
  }

  /** Random rows without replacement; by default all of them, shuffled. */
  sample(count = this.length, { seed = 0 }: { seed?: number } = {}): this {
    return this.#take(sampledPositions(coreOf(this), count, seed), 'sample');
  }

  /** Stable, with missing values last. `descending` is one setting, or one for each column. */
  sortBy(by: Names, { descending }: { descending?: boolean | readonly boolean[] } = {}): this {
    const keys = namesOf(by).map((column, i) => ({
      column,
      descending: typeof descending === 'object' ? descending[i] : descending,
    }));
    return this.#take(sortedPositions(coreOf(this), keys), 'sort');
  }

  /** Every row of each id, in the list's order. */
  loc(ids: readonly Value[]): this {
    return this.#view(selectIds(coreOf(this), ids));
  }

  /** Exactly one row for each id, in the list's order. An error if the frame's ids repeat. */
  reindex(ids: readonly Value[]): this {
    return this.#view(reorderByIds(coreOf(this), ids));
  }

  /** The same content under a new uid. */
  copy(): this {
    return this.#view(derive('copy', [coreOf(this)], {}));
  }

  /** Consecutive views. Only the batch whose `x` is read is in memory. */
  *batches(size: number): Generator<this> {
    requireCount('The size of a batch', size, 1);
    for (let start = 0; start < this.length; start += size) yield this.slice(start, start + size);
  }

  /** The split that `winnow split` makes: seeded, of exact sizes, and without excluded samples. */
  trainTestSplit(options: SplitOptions = {}): [train: this, test: this] {
    const { testSize = 0.25, seed = 0, stratify, group } = options;
    const available = includedRows(coreOf(this)).length;
    const share = Number.isInteger(testSize) ? testSize / available : testSize;
    if (!(share > 0 && share < 1)) {
      throw new WinnowError(
        'bad-ratios',
        `testSize is ${testSize}. Give a share between 0 and 1, or fewer than ${available} samples.`,
      );
    }
    const { parts, warnings } = splitRows(coreOf(this), {
      parts: [
        { name: 'train', ratio: 1 - share },
        { name: 'test', ratio: share },
      ],
      seed,
      stratify: [...namesOf(stratify)],
      group: [...namesOf(group)],
    });
    const [train, test] = parts.map(({ rows }) =>
      this.#view(derive('split', [coreOf(this)], { ...take(coreOf(this), rows), warnings })),
    );
    return [train, test];
  }
}
