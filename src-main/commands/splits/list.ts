import { splitRecord, staleness, type SplitSettings } from '../../curation/splits/record.ts';
import { factorize } from '../../frame/factorize.ts';
import { getColumn } from '../../frame/frame.ts';
import { includedRows } from '../../frame/marks.ts';
import { valueToText } from '../../frame/value.ts';
import type { ProjectState } from '../../store/state.ts';

export type SplitListing = {
  name: string;
  algorithm: number;
  settings: SplitSettings;
  /** Without the excluded samples. */
  parts: { name: string; count: number }[];
  stale: string[];
  unplaced: number;
};

export function listSplits(state: ProjectState): SplitListing[] {
  const rows = includedRows(state.frame);
  return state.frame.columns.flatMap(({ name }) => {
    const record = splitRecord(state, name);
    if (!record) return [];
    const { codes, values } = factorize(getColumn(state.frame, name).vector);
    const uses = new Int32Array(values.length + 1);
    for (let i = 0; i < rows.length; i++) uses[codes[rows[i]] + 1]++;
    const counts = new Map(record.parts.map((part) => [part, 0]));
    values.forEach((value, code) => {
      if (uses[code + 1] > 0) counts.set(valueToText(value), uses[code + 1]);
    });
    const parts = [...counts].map(([part, count]) => ({ name: part, count }));
    const { reasons, unplaced } = staleness(state, name);
    const { algorithm, settings } = record;
    return [{ name, algorithm, settings, parts, stale: reasons, unplaced }];
  });
}
