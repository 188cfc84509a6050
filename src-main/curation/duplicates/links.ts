import { valueKey, type Value } from '../../frame/value.ts';
import { allPositions, type Positions, type Vector } from '../../frame/vector.ts';
import { firstWithHash, foldVector } from './hashes.ts';

/** Rows joined into groups, transitively. A group's root is its first row. */
export class Links {
  readonly #parents: Int32Array;

  constructor(length: number) {
    this.#parents = allPositions(length);
  }

  root(row: number): number {
    const parents = this.#parents;
    let at = row;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  }

  join(a: number, b: number): void {
    const first = this.root(a);
    const second = this.root(b);
    if (first < second) this.#parents[second] = first;
    else this.#parents[first] = second;
  }

  /** Joins those of `rows` that share a code below `codeCount`. Code -1 joins nothing. */
  joinCodes(codes: Int32Array, codeCount: number, rows: Positions): void {
    const firstRows = new Int32Array(codeCount).fill(-1);
    for (let i = 0; i < rows.length; i++) {
      const code = codes[rows[i]];
      if (code < 0) continue;
      if (firstRows[code] < 0) firstRows[code] = rows[i];
      else this.join(firstRows[code], rows[i]);
    }
  }

  /** Joins those of `rows` that share a value, or an item of a list. Missing joins nothing. */
  joinValues(vector: Vector, rows: Positions): void {
    if (vector.layout === 'numbers') {
      const present = rows.filter((row) => !Number.isNaN(vector.numbers[row]));
      const hashes = new Int32Array(2 * vector.numbers.length);
      foldVector(hashes, vector, present);
      this.joinCodes(firstWithHash(hashes, present), vector.numbers.length, present);
    } else if (vector.type !== 'list') {
      this.joinCodes(vector.codes, vector.dictionary.length, rows);
    } else {
      const firstRows = new Map<string, number>();
      for (const row of rows) {
        for (const item of (vector.dictionary[vector.codes[row]] ?? []) as Value[]) {
          if (item === null) continue;
          const key = valueKey(item);
          const first = firstRows.get(key);
          if (first === undefined) firstRows.set(key, row);
          else this.join(first, row);
        }
      }
    }
  }

  /** Each row's root. */
  roots(): Int32Array {
    const parents = this.#parents;
    for (let row = 0; row < parents.length; row++) parents[row] = parents[parents[row]];
    return parents;
  }

  /** Each row's root, or -1 where it is alone; null if all are. */
  shared(): Int32Array | null {
    const roots = this.roots();
    const groups = new Int32Array(roots.length).fill(-1);
    let found = false;
    for (let row = 0; row < roots.length; row++) {
      if (roots[row] === row) continue;
      groups[row] = groups[roots[row]] = roots[row];
      found = true;
    }
    return found ? groups : null;
  }
}
