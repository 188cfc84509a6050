import { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { derive, getColumn, type Frame } from '../../frame/frame.ts';
import { compareText } from '../../frame/json.ts';
import { EXCLUDED, findMark, TAGS } from '../../frame/marks.ts';
import type { Value } from '../../frame/value.ts';
import { vectorOf, type NumberVector } from '../../frame/vector.ts';
import { queryMask, subsetMask } from '../../query/index.ts';
import { FIRST_BIN, hasFewValues, MISSING_BIN, rangeBins, valueBins } from './bins.ts';
import { bitsOfMask, countBits } from './bits.ts';
import { countCategories, shortlist, type Counted } from './categories.ts';
import { readChoice } from './choice.ts';
import { clausesOf, joinConditions, type Clause } from './clauses.ts';
import type { Filter } from './filter.ts';
import { readRange, type Range } from './range.ts';
import type { Subject } from './subject.ts';
import type { Tally } from './tally.ts';

/** Numbers get a bar each up to this many values; more if they are the label. */
const MOST_NUMBER_BARS = 12;
const MOST_CLASS_BARS = 5000;

export type FacetRequest = Subject & { limit: number; search?: string };

/** `picked` is true when the facet has a filter, and this bar passes it. */
export type Bar = Counted & { picked: boolean };

export type Facet = { missing: Bar | null } & (
  | { form: 'bars'; bars: Bar[]; distinct: number }
  | { form: 'histogram'; edges: number[]; counts: number[]; totals: number[]; range: Range | null }
);

/** Tries the facet's own clauses on a table with one row for each bar. */
function markPicked(
  bars: Counted[],
  own: readonly Clause[],
  column: Column,
  isMark = false,
): Bar[] {
  if (own.length === 0) return bars.map((bar) => ({ ...bar, picked: false }));
  const isList = column.type === 'list';
  const cells = bars.map(({ value }): Value => (isList && value !== null ? [value] : value));
  const trial = [Column.of(column.name, vectorOf(cells, column.type))];
  const frame = derive('facet', [], { length: bars.length, [isMark ? 'marks' : 'columns']: trial });
  const passes = queryMask({ frame }, joinConditions(own.map(({ text }) => text)));
  return bars.map((bar, i) => ({ ...bar, picked: passes[i] === 1 }));
}

function barFacet(column: Column, tally: Tally, own: Clause[], request: FacetRequest): Facet {
  const categories = countCategories(column.vector, tally);
  const pinned = readChoice(own, column.type)?.values;
  const { shown, distinct } = shortlist(categories, { ...request, pinned });
  const bars = markPicked([categories.missing, ...shown], own, column, request.kind === 'tags');
  // has_tag('a') and has_tag('b') passes no single tag, yet both are picked.
  const named = own.flatMap((clause) => {
    const choice = column.type === 'list' ? readChoice([clause], 'list') : null;
    return choice?.negated === false ? choice.values : [];
  });
  for (const bar of bars) bar.picked ||= named.includes(bar.value);
  const [missing, ...present] = bars;
  return { form: 'bars', bars: present, distinct, missing: missing.total > 0 ? missing : null };
}

function histogram(column: Column, vector: NumberVector, tally: Tally, own: Clause[]): Facet {
  const bins = rangeBins(vector);
  const counts = tally.count(bins);
  const missing = { value: null, count: counts[MISSING_BIN], total: bins.totals[MISSING_BIN] };
  return {
    form: 'histogram',
    edges: [...bins.edges],
    counts: [...counts.subarray(FIRST_BIN)],
    totals: [...bins.totals.subarray(FIRST_BIN)],
    range: readRange(own, vector.type),
    missing: missing.total > 0 ? markPicked([missing], own, column)[0] : null,
  };
}

function plainBars(counted: Counted[], isPicked: (value: Value) => boolean): Facet {
  const bars = counted.map((bar) => ({ ...bar, picked: isPicked(bar.value) }));
  return { form: 'bars', bars, distinct: bars.length, missing: null };
}

function subsetBars({ scope }: Filter, { bits }: Tally): Counted[] {
  return [...(scope.subsets?.keys() ?? [])].sort(compareText).map((name) => {
    try {
      const members = bitsOfMask(subsetMask(scope, name));
      const total = countBits(members);
      const count = bits ? countBits(members, bits) : total;
      return { value: name, count, total };
    } catch (error) {
      // A subset whose column is gone stays listed, so that it can be removed.
      if (error instanceof WinnowError) return { value: name, count: 0, total: 0 };
      throw error;
    }
  });
}

function excludedBars(frame: Frame, tally: Tally): Counted[] {
  const mark = findMark(frame, EXCLUDED);
  const bins = mark && valueBins(mark.vector);
  const count = bins ? tally.count(bins)[MISSING_BIN] : tally.matches;
  const total = bins ? bins.totals[MISSING_BIN] : frame.length;
  return [
    { value: false, count, total },
    { value: true, count: tally.matches - count, total: frame.length - total },
  ];
}

/** One facet's counts, under every clause of the filter but its own. */
export function countFacet(filter: Filter, request: FacetRequest): Facet {
  const { frame } = filter.scope;
  const own = clausesOf(filter.clauses, request);
  const tally = filter.without(request);
  if (request.kind === 'column') {
    const column = getColumn(frame, request.name);
    const { vector } = column;
    const isClass = frame.roles.label === column.name && column.type === 'integer';
    const most = isClass ? MOST_CLASS_BARS : MOST_NUMBER_BARS;
    return vector.layout === 'numbers' && !hasFewValues(vector, most)
      ? histogram(column, vector, tally, own)
      : barFacet(column, tally, own, request);
  }
  if (request.kind === 'tags') {
    const tags = findMark(frame, TAGS);
    return tags ? barFacet(tags, tally, own, request) : plainBars([], () => false);
  }
  const choices = own.map((clause) => readChoice([clause], 'text'));
  return plainBars(
    request.kind === 'subsets' ? subsetBars(filter, tally) : excludedBars(frame, tally),
    (value) =>
      choices.some((choice) => choice?.negated === false && choice.values.includes(value)) ||
      (choices.length > 0 && choices.every((c) => c?.negated && !c.values.includes(value))),
  );
}
