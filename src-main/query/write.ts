import { dateToText, isList, type Value } from '../frame/value.ts';
import type { Span } from './errors.ts';
import { CONSTANTS, KEYWORDS, parseQuery } from './parse.ts';
import { allNodes, type Node, type NodeOf } from './syntax.ts';

/** A column name as a query writes it. */
export function quoteName(name: string): string {
  const isPlain =
    /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && !KEYWORDS.has(name) && !CONSTANTS.has(name);
  return isPlain ? name : `\`${name.replaceAll('`', '``')}\``;
}

/** A value as a query writes it. */
export function quoteValue(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (isList(value)) return `[${value.map(quoteValue).join(', ')}]`;
  if (value instanceof Date) return `'${dateToText(value)}'`;
  if (typeof value !== 'string') return String(value).replace('Infinity', 'inf');
  const escaped = value
    .replace(/[\\']/g, '\\$&')
    .replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return `'${escaped}'`;
}

type Edit = [place: Span, text: string];

/** Changes only the places named, so the user's own spacing stays. */
function rewrite(query: string, editsFor: (node: Node) => Edit[]): string {
  const edits = new Map(
    allNodes(parseQuery(query))
      .flatMap(editsFor)
      .map((edit) => [edit[0].start, edit]),
  );
  return [...edits.values()]
    .sort(([a], [b]) => b.start - a.start)
    .reduce(
      (text, [{ start, end }, insert]) => text.slice(0, start) + insert + text.slice(end),
      query,
    );
}

export function renameColumnsInQuery(query: string, names: ReadonlyMap<string, string>): string {
  return rewrite(query, (node) => {
    const name = node.kind === 'column' ? names.get(node.name) : undefined;
    return node.kind === 'column' && name !== undefined ? [[node.token, quoteName(name)]] : [];
  });
}

function literalsIn(nodes: readonly Node[]): NodeOf<'literal'>[] {
  return nodes
    .flatMap((node) => (node.kind === 'list' ? node.items : [node]))
    .filter((node) => node.kind === 'literal');
}

/** Replaces the values that the query compares with `column`; `replace` gives undefined to keep one. */
export function replaceValuesInQuery(
  query: string,
  column: string,
  replace: (value: Value) => Value | undefined,
): string {
  const isColumn = (node: Node | null): boolean => node?.kind === 'column' && node.name === column;
  const comparedIn = (node: Node): Node[] => {
    if (node.kind === 'call') return node.name === 'isin' && isColumn(node.target) ? node.args : [];
    if (node.kind !== 'compare') return [];
    return node.operators.flatMap((operator, i) => {
      const pair = node.operands.slice(i, i + 2);
      return !/[<>]/.test(operator) && pair.some(isColumn) ? pair : [];
    });
  };
  return rewrite(query, (node) =>
    literalsIn(comparedIn(node)).flatMap(({ value, token }): Edit[] => {
      const next = replace(value);
      return next === undefined ? [] : [[token, quoteValue(next)]];
    }),
  );
}

export type NamingFunction = 'has_tag' | 'in_subset';

function namesGivenTo(node: Node, callee: NamingFunction): NodeOf<'literal'>[] {
  return node.kind === 'call' && node.name === callee && !node.target ? literalsIn(node.args) : [];
}

/** Follows the renaming of a tag or a subset. */
export function renameInQuery(
  query: string,
  callee: NamingFunction,
  from: string,
  to: string,
): string {
  return rewrite(query, (node) =>
    namesGivenTo(node, callee)
      .filter(({ value }) => value === from)
      .map(({ token }): Edit => [token, quoteValue(to)]),
  );
}

export function namesInQuery(query: string, callee: NamingFunction): string[] {
  return allNodes(parseQuery(query)).flatMap((node) =>
    namesGivenTo(node, callee).map(({ value }) => String(value)),
  );
}

export function columnsInQuery(query: string): string[] {
  return [
    ...new Set(
      allNodes(parseQuery(query)).flatMap((node) => (node.kind === 'column' ? [node.name] : [])),
    ),
  ];
}
