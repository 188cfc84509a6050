import { WinnowError } from '../frame/errors.ts';
import { includedMask } from '../frame/marks.ts';
import { maskToPositions, type Positions } from '../frame/vector.ts';
import { queryMask, subsetMask } from '../query/index.ts';
import type { ProjectState } from '../store/state.ts';
import type { Selection } from './fields.ts';

/** 'skip' is for splits, audits and exports; browsing and editing see excluded samples too. */
export type ExcludedRows = 'keep' | 'skip';

/** One for each sample that meets every part of the selection. */
export function selectionMask(
  state: ProjectState,
  selection: Selection,
  excluded: ExcludedRows,
): Uint8Array {
  const { length } = state.frame;
  const masks: Uint8Array[] = [];
  if (selection.where !== undefined) masks.push(queryMask(state, selection.where));
  if (selection.subset !== undefined) masks.push(subsetMask(state, selection.subset));
  if (excluded === 'skip') masks.push(includedMask(state.frame));
  if (selection.rows) {
    const chosen = new Uint8Array(length);
    for (const row of selection.rows) {
      if (row >= length) {
        throw new WinnowError(
          'out-of-range',
          `Position ${row} does not exist: there are ${length} samples, counted from 0.`,
        );
      }
      chosen[row] = 1;
    }
    masks.push(chosen);
  }
  const [mask = new Uint8Array(length).fill(1), ...others] = masks;
  for (const other of others) for (let row = 0; row < length; row++) mask[row] &= other[row];
  return mask;
}

/** The selected positions, in import order. A sample's position never changes. */
export function selectRows(
  state: ProjectState,
  selection: Selection,
  excluded: ExcludedRows,
): Positions {
  return maskToPositions(selectionMask(state, selection, excluded));
}

export function countOnes(mask: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < mask.length; row++) count += mask[row];
  return count;
}
