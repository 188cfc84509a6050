import { mix32 } from '../../frame/random.ts';
import { maskToPositions, type Positions } from '../../frame/vector.ts';
import { firstWithHash, foldHash } from '../duplicates/hashes.ts';
import { keepRows } from './rows.ts';
import type { Strata } from './strata.ts';

/**
 * Groups that hold the same number of each stratum are of one kind. Balance depends only on how
 * many of each kind a part gets, so ten million single samples are as easy as ten.
 */
export interface Kinds {
  /** The kind of the group whose root a row is; -1 for other rows. */
  readonly kindOfRow: Int32Array;
  /** By kind, smallest first: the number of such groups, and the samples in each. */
  readonly counts: Int32Array;
  readonly sizes: Int32Array;
  /** Kind k holds `amounts[i]` samples of `strata[i]`, for i from `starts[k]` to `starts[k + 1]`. */
  readonly starts: Int32Array;
  readonly strata: Int32Array;
  readonly amounts: Int32Array;
}

type Shape = { size: number; strata: number[] };

/** Gives each group of several samples its kind, from `firstKind` on, and returns those kinds. */
function classifyGroups(
  rows: Positions,
  roots: Int32Array,
  stratumOfRow: Int32Array,
  kindOfRow: Int32Array,
  firstKind: number,
): Shape[] {
  const sizes = new Int32Array(roots.length);
  const hashes = new Int32Array(2 * roots.length);
  for (let i = 0; i < rows.length; i++) {
    const root = roots[rows[i]];
    sizes[root]++;
    hashes[2 * root] += mix32(stratumOfRow[rows[i]] + 1);
    hashes[2 * root + 1] += mix32(~stratumOfRow[rows[i]]);
    if (root !== rows[i]) kindOfRow[rows[i]] = -1;
  }
  const isLarge = new Uint8Array(roots.length);
  for (let row = 0; row < sizes.length; row++) {
    if (sizes[row] < 2) continue;
    isLarge[row] = 1;
    foldHash(hashes, row, sizes[row], 0);
  }
  const large = maskToPositions(isLarge);
  const first = firstWithHash(hashes, large);
  const examples = keepRows(large, (root) => first[root] === root).sort(
    (a, b) =>
      sizes[a] - sizes[b] || hashes[2 * a] - hashes[2 * b] || hashes[2 * a + 1] - hashes[2 * b + 1],
  );
  examples.forEach((root, index) => (kindOfRow[root] = firstKind + index));
  for (let i = 0; i < large.length; i++) kindOfRow[large[i]] = kindOfRow[first[large[i]]];
  const shapes = Array.from(examples, (root): Shape => ({ size: sizes[root], strata: [] }));
  for (let i = 0; i < rows.length; i++) {
    const root = roots[rows[i]];
    if (first[root] === root)
      shapes[kindOfRow[root] - firstKind].strata.push(stratumOfRow[rows[i]]);
  }
  return shapes;
}

/** `roots` names each row's group; null when every sample is alone. */
export function findKinds(rows: Positions, roots: Int32Array | null, found: Strata): Kinds {
  const { stratumOfRow } = found;
  const kindOfRow = new Int32Array(stratumOfRow.length).fill(-1);
  if (rows.length === kindOfRow.length) kindOfRow.set(stratumOfRow);
  else for (let i = 0; i < rows.length; i++) kindOfRow[rows[i]] = stratumOfRow[rows[i]];
  const singles = found.classesOf.map((_, stratum): Shape => ({ size: 1, strata: [stratum] }));
  const shapes = singles.concat(
    roots ? classifyGroups(rows, roots, stratumOfRow, kindOfRow, singles.length) : [],
  );
  const counts = new Int32Array(shapes.length);
  for (let i = 0; i < rows.length; i++) if (kindOfRow[rows[i]] >= 0) counts[kindOfRow[rows[i]]]++;
  const starts = new Int32Array(shapes.length + 1);
  const [strata, amounts]: number[][] = [[], []];
  const tally = new Int32Array(singles.length);
  shapes.forEach((shape, kind) => {
    const distinct = shape.strata.filter((stratum) => tally[stratum]++ === 0);
    for (const stratum of distinct.sort((a, b) => a - b)) {
      strata.push(stratum);
      amounts.push(tally[stratum]);
      tally[stratum] = 0;
    }
    starts[kind + 1] = strata.length;
  });
  return {
    ...{ kindOfRow, counts, starts },
    sizes: Int32Array.from(shapes, (shape) => shape.size),
    strata: Int32Array.from(strata),
    amounts: Int32Array.from(amounts),
  };
}
