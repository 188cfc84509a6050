import { getColumn, type Frame } from '../../frame/frame.ts';
import { EXCLUDED, findMark } from '../../frame/marks.ts';
import { isList, type Value } from '../../frame/value.ts';
import { quoteName, quoteValue } from '../../query/write.ts';

/** The query for rows that have all these values. A list column must hold each item given. */
export function matchingQuery(frame: Frame, values: Iterable<readonly [string, Value]>): string {
  const tests = [...values].flatMap(([column, value]) => {
    const [{ type }, name] = [getColumn(frame, column), quoteName(column)];
    if (value === null) return [`${name}.isna()`];
    if (type !== 'list') return [`${name} == ${quoteValue(value)}`];
    return (isList(value) ? value : [value]).map((item) => `${quoteValue(item)} in ${name}`);
  });
  return tests.join(' and ') || 'True';
}

/** A query of the form above, narrowed to the samples that a count of included ones stands for. */
export function amongIncluded(frame: Frame, query: string): string {
  return findMark(frame, EXCLUDED) ? `${query} and not is_excluded()` : query;
}
