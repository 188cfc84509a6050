import { exclude, restore, set } from './samples.ts';
import { combineSubsets, removeSubset, renameSubset, subset } from './subsets.ts';
import { removeTag, renameTag, tag } from './tags.ts';

export const editCommands = {
  tag,
  'rename-tag': renameTag,
  'remove-tag': removeTag,
  set,
  exclude,
  restore,
  subset,
  'rename-subset': renameSubset,
  'remove-subset': removeSubset,
  'combine-subsets': combineSubsets,
};
