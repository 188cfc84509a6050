import { compareNatural, isList, valueKey, valueToText, type Value } from '../../frame/value.ts';
import { DictionaryBuilder, type Vector } from '../../frame/vector.ts';
import { FIRST_BIN, MISSING_BIN, valueBins } from './bins.ts';
import type { Tally } from './tally.ts';

/** `count` is under the other facets' filters, and `total` is under none. */
export type Counted = { value: Value; count: number; total: number };

/** Every value's counts, side by side, so that a million ids need no object each. */
export interface Categories {
  readonly values: readonly Value[];
  readonly counts: ArrayLike<number>;
  readonly totals: ArrayLike<number>;
  readonly missing: Counted;
}

/** A list counts once for each distinct item that it holds. */
function byItem({ values, counts, totals, missing }: Categories): Categories {
  const items = new DictionaryBuilder('list');
  const [itemCounts, itemTotals]: number[][] = [[], []];
  values.forEach((list, i) => {
    const plain = isList(list) ? list.filter((item) => item !== null && !isList(item)) : [];
    for (const code of new Set(plain.map((item) => items.codeOf(item)))) {
      itemCounts[code] = (itemCounts[code] ?? 0) + counts[i];
      itemTotals[code] = (itemTotals[code] ?? 0) + totals[i];
    }
  });
  return { values: items.values, counts: itemCounts, totals: itemTotals, missing };
}

export function countCategories(vector: Vector, tally: Tally): Categories {
  const bins = valueBins(vector);
  const counts = tally.count(bins);
  const categories = {
    values: bins.values,
    counts: counts.subarray(FIRST_BIN),
    totals: bins.totals.subarray(FIRST_BIN),
    missing: { value: null, count: counts[MISSING_BIN], total: bins.totals[MISSING_BIN] },
  };
  return vector.type === 'list' ? byItem(categories) : categories;
}

export interface Shortlist {
  readonly limit: number;
  /** Only values that hold this text, in any case. */
  readonly search?: string;
  /** Listed even when they are rare, so that a picked bar stays in sight. */
  readonly pinned?: readonly Value[];
}

/**
 * The values to show, and how many there are in all. If all fit they come in their natural order,
 * which no filter changes; otherwise the most frequent come first.
 */
export function shortlist(
  { values, counts, totals }: Categories,
  { limit, search = '', pinned = [] }: Shortlist,
): { shown: Counted[]; distinct: number } {
  const needle = search.toLowerCase();
  const keyOf = (value: Value): unknown => (value instanceof Date ? valueKey(value) : value);
  const pins = new Set(pinned.map(keyOf));
  const rank = (a: number, b: number): number =>
    counts[b] - counts[a] || totals[b] - totals[a] || a - b;
  const kept: number[] = [];
  let best: number[] = [];
  let [distinct, weakest] = [0, -1];
  for (let i = 0; i < values.length; i++) {
    if (totals[i] === 0) continue;
    if (needle && !valueToText(values[i]).toLowerCase().includes(needle)) continue;
    distinct++;
    if (pins.size > 0 && pins.has(keyOf(values[i]))) kept.push(i);
    if (weakest >= 0 && rank(i, weakest) > 0) continue;
    if (best.push(i) < 4 * limit) continue;
    best = best.sort(rank).slice(0, limit);
    weakest = best[limit - 1];
  }
  const chosen = [...new Set([...best.sort(rank).slice(0, limit), ...kept.slice(0, limit)])];
  if (distinct <= limit) chosen.sort((a, b) => compareNatural(values[a], values[b]));
  const shown = chosen.map((i) => ({ value: values[i], count: counts[i], total: totals[i] }));
  return { shown, distinct };
}
