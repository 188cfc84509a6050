import type { Column } from '../column.ts';
import { DuplicateLabelError, WinnowError } from '../errors.ts';
import { groupMembers, groupRows } from '../factorize.ts';
import { roleColumn, take, type Frame } from '../frame.ts';
import { EXCLUDED, findMark, includedRows } from '../marks.ts';
import { repeatedLabels } from '../repeated-labels.ts';
import { valueToText, type Value } from '../value.ts';
import { gather, vectorOf, type Positions } from '../vector.ts';
import { requireOneToOne } from './join-match.ts';
import { matchKeys } from './keys.ts';

const IDS_IN_MESSAGE = 10;

export function idColumn(frame: Frame): Column {
  const column = roleColumn(frame, 'id');
  if (column) return column;
  throw new WinnowError('no-id', 'No column names the samples. Give one the id role first.');
}

function repeatedIds(frame: Frame): ReturnType<typeof repeatedLabels> {
  return repeatedLabels(idColumn(frame), findMark(frame, EXCLUDED));
}

function requireUniqueIds(frame: Frame, problem: string, remedy: string): void {
  const repeats = repeatedIds(frame);
  if (repeats.length > 0) throw new DuplicateLabelError(repeats, problem, remedy);
}

/** For each id, the rows that have it. Excluded rows have given up their ids. */
function rowsOfIds(frame: Frame, ids: readonly Value[]): Positions[] {
  const included = includedRows(frame);
  const { vector } = idColumn(frame).take(included);
  const firsts = matchKeys([vectorOf(ids)], [vector]);
  const absent = ids.filter((_, i) => firsts[i] < 0).map(valueToText);
  if (absent.length > 0) {
    const more =
      absent.length > IDS_IN_MESSAGE ? ` and ${absent.length - IDS_IN_MESSAGE} more` : '';
    throw new WinnowError(
      'unknown-id',
      `No included sample has the id ${absent.slice(0, IDS_IN_MESSAGE).join(', ')}${more}. ` +
        'Check the spelling and case, or restore the sample.',
      { ids: absent },
    );
  }
  const grouping = groupRows([vector], included.length);
  const rowsOf = groupMembers(grouping);
  return Array.from(firsts, (first) => gather(included, rowsOf(grouping.groupOfRow[first])));
}

export function positionsOfIds(frame: Frame, ids: readonly Value[]): number[] {
  return rowsOfIds(frame, ids).flatMap((rows) => [...rows]);
}

/** Every row of each id, in the list's order, as pandas' `loc`. */
export function selectIds(frame: Frame, ids: readonly Value[], operation = 'loc'): Frame {
  return take(frame, Int32Array.from(positionsOfIds(frame, ids)), operation);
}

/** Exactly one row for each id, in the list's order. */
export function reorderByIds(frame: Frame, ids: readonly Value[]): Frame {
  requireUniqueIds(frame, 'Rows cannot be ordered by id while ids repeat', 'Resolve them first.');
  return selectIds(frame, ids, 'reindex');
}

/** The included rows under their ids. Unless `lists`, each id must have exactly one. */
export function rowsById(frame: Frame, lists: boolean): Map<string, number[]> {
  if (!lists) {
    const remedy = 'Ask for lists, or resolve the repeats.';
    requireUniqueIds(frame, 'Keying by id would lose rows, since ids repeat', remedy);
  }
  const [ids, byId] = [idColumn(frame), new Map<string, number[]>()];
  for (const row of includedRows(frame)) {
    const id = ids.get(row);
    if (id === null) {
      const problem = `The sample at position ${row} has no id, so keying by id would lose it.`;
      throw new WinnowError('no-id', `${problem} Give it one, or leave it out.`);
    }
    const rows = byId.get(valueToText(id));
    if (rows) rows.push(row);
    else byId.set(valueToText(id), [row]);
  }
  return byId;
}

/** Views of the rows whose ids both frames have, in the left one's order. */
export function align(left: Frame, right: Frame): [Frame, Frame] {
  requireOneToOne(repeatedIds(left), repeatedIds(right));
  const [leftRows, rightRows] = [includedRows(left), includedRows(right)];
  const matches = matchKeys(
    [idColumn(left).take(leftRows).vector],
    [idColumn(right).take(rightRows).vector],
  );
  const inLeft = leftRows.filter((_, i) => matches[i] >= 0);
  const inRight = gather(rightRows, matches).filter((row) => row >= 0);
  return [take(left, inLeft, 'align'), take(right, inRight, 'align')];
}
