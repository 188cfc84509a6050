import { parseIsoDate } from '../../frame/value.ts';
import type { NumberVector } from '../../frame/vector.ts';
import type { Node } from '../../query/syntax.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import { replaceClauses, type Clause } from './clauses.ts';

/** From `low` up to but not including `high`. Null is open; dates are milliseconds since 1970. */
export type Range = { low: number | null; high: number | null };

type NumberType = NumberVector['type'];

function numberIn(node: Node): number {
  if (node.kind !== 'literal' || node.value === null) return NaN;
  if (typeof node.value !== 'string') return Number(node.value);
  return parseIsoDate(`${node.value}-01-01`.slice(0, Math.max(10, node.value.length)));
}

/** Each `column OPERATOR number` that a clause states, with the column on the left. */
function boundsIn(node: Node): [operator: string, limit: number][] {
  if (node.kind === 'call' && node.name === 'between' && node.target?.kind === 'column')
    return node.args.map((arg, i) => [i === 0 ? '>=' : '<=', numberIn(arg)]);
  if (node.kind !== 'compare') return [];
  return node.operators.flatMap((operator, i): [string, number][] => {
    const [left, right] = node.operands.slice(i, i + 2);
    if (left.kind === 'column') return [[operator, numberIn(right)]];
    const mirrored = operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
    return right.kind === 'column' ? [[mirrored, numberIn(left)]] : [];
  });
}

/** Where to draw the brush for a facet's own clauses; null if they set no bound. */
export function readRange(own: readonly Clause[], type: NumberType): Range | null {
  const above = (limit: number): number => (type === 'float' ? limit : Math.floor(limit) + 1);
  let [low, high] = [-Infinity, Infinity];
  for (const [operator, limit] of own.flatMap(({ node }) => boundsIn(node))) {
    if (Number.isNaN(limit)) continue;
    if (operator === '>=' || operator === '==') low = Math.max(low, limit);
    if (operator === '>') low = Math.max(low, above(limit));
    if (operator === '<=' || operator === '==') high = Math.min(high, above(limit));
    if (operator === '<') high = Math.min(high, limit);
  }
  const finite = (limit: number): number | null => (Number.isFinite(limit) ? limit : null);
  const range = { low: finite(low), high: finite(high) };
  return range.low === null && range.high === null ? null : range;
}

function writeRange(column: string, type: NumberType, { low, high }: Range): string | null {
  const name = quoteName(column);
  const quote = (limit: number): string => quoteValue(type === 'date' ? new Date(limit) : limit);
  if (high === null) return low === null ? null : `${name} >= ${quote(low)}`;
  if (type === 'integer' && low === high - 1) return `${name} == ${quote(low)}`;
  const below = type === 'integer' ? `<= ${quote(Math.ceil(high) - 1)}` : `< ${quote(high)}`;
  return low === null ? `${name} ${below}` : `${quote(low)} <= ${name} ${below}`;
}

/** The query after a brush on a column's histogram. */
export function brushRange(query: string, column: string, type: NumberType, range: Range): string {
  return replaceClauses(query, { kind: 'column', name: column }, writeRange(column, type, range));
}
