import { cast, compute, dropColumns, extract, fill, renameColumn } from './columns.ts';
import { attrs, configure, setAttr, setRule } from './describe.ts';
import { aggregate } from './groups.ts';
import { byId, idPositions, renameIds, select } from './ids.ts';
import { join, joinKeys } from './join.ts';
import { lineage } from './lineage.ts';
import { map, mapping } from './mappings.ts';
import { cells, classes, groupTable, suggestionCards } from './overview.ts';
import { repeats, resolveRepeats } from './repeats.ts';
import { accept, merge, reject, suggest } from './suggest.ts';

export const labelsCommands = {
  suggest,
  merge,
  accept,
  reject,
  map,
  mapping,
  repeats,
  'resolve-repeats': resolveRepeats,
  'rename-ids': renameIds,
  select,
  'by-id': byId,
  join,
  compute,
  extract,
  fill,
  cast,
  'rename-column': renameColumn,
  'drop-columns': dropColumns,
  aggregate,
  lineage,
  attrs,
  'set-attr': setAttr,
  'set-rule': setRule,
  configure,
  'join-keys': joinKeys,
  'label-classes': classes,
  'label-suggestions': suggestionCards,
  'compare-rows': cells,
  'group-table': groupTable,
  'id-positions': idPositions,
};
