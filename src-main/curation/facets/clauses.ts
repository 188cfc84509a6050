import { parseQuery } from '../../query/parse.ts';
import { allNodes, type Node } from '../../query/syntax.ts';
import { namesInQuery, renameInQuery, type NamingFunction } from '../../query/write.ts';
import { subjectKey, type Subject } from './subject.ts';

/** One of the conditions that a query joins with `and`. */
export interface Clause {
  readonly node: Node;
  readonly text: string;
  /** The key of the facet that owns it; null if it reads several subjects, or none. */
  readonly owner: string | null;
}

const MARK_FUNCTIONS = new Map<string, Subject>([
  ['has_tag', { kind: 'tags' }],
  ['in_subset', { kind: 'subsets' }],
  ['is_excluded', { kind: 'excluded' }],
]);

function ownerOf(clause: Node): string | null {
  const keys = new Set<string>();
  for (const node of allNodes(clause)) {
    if (node.kind === 'column') keys.add(subjectKey({ kind: 'column', name: node.name }));
    const mark = node.kind === 'call' && !node.target && MARK_FUNCTIONS.get(node.name);
    if (mark) keys.add(subjectKey(mark));
  }
  return keys.size === 1 ? [...keys][0] : null;
}

function conjuncts(node: Node): Node[] {
  return node.kind === 'and' ? node.operands.flatMap(conjuncts) : [node];
}

/** A blank query has no clauses, and matches everything. */
export function splitClauses(query: string): Clause[] {
  if (query.trim() === '') return [];
  return conjuncts(parseQuery(query)).map((node) => ({
    node,
    text: query.slice(node.start, node.end),
    owner: ownerOf(node),
  }));
}

/** The conditions as one query, with parentheses only where `or` needs them. */
export function joinConditions(conditions: readonly string[]): string {
  if (conditions.length === 1) return conditions[0];
  const guarded = (text: string): string => {
    const node = parseQuery(text);
    const isBareOr = node.kind === 'or' && node.operands[0].start === node.start;
    return isBareOr ? `(${text})` : text;
  };
  return conditions.map(guarded).join(' and ');
}

export function clausesOf(clauses: readonly Clause[], subject: Subject): Clause[] {
  return clauses.filter(({ owner }) => owner === subjectKey(subject));
}

/** The query with `condition` in place of all that it said about `subject`; null removes that. */
export function replaceClauses(query: string, subject: Subject, condition: string | null): string {
  const clauses = splitClauses(query);
  const own = clausesOf(clauses, subject);
  const texts = clauses.filter((clause) => !own.includes(clause)).map(({ text }) => text);
  const place = own.length > 0 ? clauses.indexOf(own[0]) : texts.length;
  return joinConditions(condition === null ? texts : texts.toSpliced(place, 0, condition));
}

/** Follows the renaming of a tag or subset. Without `to` it is gone, as are the clauses that name it. */
export function followInClauses(
  query: string,
  callee: NamingFunction,
  name: string,
  to?: string,
): string {
  const texts = splitClauses(query).map(({ text }) => text);
  const others = texts.filter((text) => !namesInQuery(text, callee).includes(name));
  if (others.length === texts.length) return query;
  return to === undefined ? joinConditions(others) : renameInQuery(query, callee, name, to);
}
