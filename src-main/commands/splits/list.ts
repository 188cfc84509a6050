import { splitRecord, type SplitSettings } from '../../curation/splits/record.ts';
import { keepRows, NO_PART } from '../../curation/splits/rows.ts';
import { MOST_PARTS } from '../../curation/splits/settings.ts';
import { staleness } from '../../curation/splits/stale.ts';
import { WinnowError } from '../../frame/errors.ts';
import { factorizeSorted } from '../../frame/factorize.ts';
import { findColumn, getColumn } from '../../frame/frame.ts';
import { includedRows } from '../../frame/marks.ts';
import { valueToText, type Value } from '../../frame/value.ts';
import type { Positions } from '../../frame/vector.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import type { ProjectState } from '../../store/state.ts';
import { classBalance, type ShownClasses } from './classes.ts';

/** `count` leaves the excluded samples out. */
type PartListing = { name: string; count: number; where: string };

export type SplitListing = {
  name: string;
  algorithm: number;
  settings: SplitSettings;
  parts: PartListing[];
  stale: string[];
  unplaced: number;
  departed: number;
};

const USUAL_ORDER = [/^train/i, /^(val|dev)/i, /^test/i, /^/];
const usualPlace = (part: Value): number =>
  USUAL_ORDER.findIndex((pattern) => pattern.test(valueToText(part)));

/** The recorded parts come first, then any other value of the column. */
function readSplit(
  state: ProjectState,
  name: string,
): { parts: PartListing[]; rows: Positions; partOfRow: Int32Array } {
  const { codes, values } = factorizeSorted(getColumn(state.frame, name).vector);
  const recorded: Value[] = splitRecord(state, name)?.parts ?? [];
  const found = values.toSorted((a, b) => usualPlace(a) - usualPlace(b));
  const names = [...new Set([...recorded, ...found])];
  const indexes = new Map(names.map((part, index) => [part, index]));
  const recode = Int32Array.from([NO_PART, ...values.map((value) => indexes.get(value) ?? 0)]);
  const partOfRow = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) partOfRow[row] = recode[codes[row] + 1];
  const rows = keepRows(includedRows(state.frame), (row) => partOfRow[row] !== NO_PART);
  const sizes = new Int32Array(names.length);
  for (let i = 0; i < rows.length; i++) sizes[partOfRow[rows[i]]]++;
  const parts = names.map((part, index): PartListing => {
    const where = `${quoteName(name)} == ${quoteValue(part)}`;
    return { name: valueToText(part), count: sizes[index], where };
  });
  return { parts, rows, partOfRow };
}

export function listSplits(state: ProjectState): SplitListing[] {
  return state.frame.columns.flatMap(({ name }) => {
    const record = splitRecord(state, name);
    if (!record) return [];
    const { parts } = readSplit(state, name);
    const { reasons, ...counts } = staleness(state, name);
    const { algorithm, settings } = record;
    return [{ name, algorithm, settings, parts, stale: reasons, ...counts }];
  });
}

/** The parts and classes of any column that is taken for a split, an imported one included. */
export function describeColumn(
  state: ProjectState,
  name: string,
): ShownClasses & { parts: PartListing[] } {
  const { frame } = state;
  const { parts, rows, partOfRow } = readSplit(state, name);
  if (parts.length > 2 * MOST_PARTS)
    throw new WinnowError('not-a-split', `Column "${name}" has too many values to be a split.`);
  const settings = splitRecord(state, name)?.settings;
  const present = (names: string[] = []): string[] => names.filter((c) => findColumn(frame, c));
  const options = {
    stratify: present(settings?.stratify),
    quantiles: present(settings?.quantiles),
    bins: settings?.bins,
  };
  return { parts, ...classBalance(frame, options, { rows, partOfRow, width: parts.length }) };
}
