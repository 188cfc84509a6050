import type { Span } from './errors.ts';

export type Literal = null | boolean | number | bigint | string;
export type Comparator = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'not in';
export type Arithmetic = '+' | '-' | '*' | '/' | '//' | '%' | '**';

/** A parsed query. A node's span includes any parentheses round it; `token` does not. */
export type Node = Span &
  (
    | { kind: 'literal'; value: Literal; isFloat: boolean; token: Span }
    | { kind: 'column'; name: string; token: Span }
    | { kind: 'list'; items: Node[] }
    | { kind: 'not' | 'negate'; operand: Node }
    | { kind: 'and' | 'or'; operands: Node[] }
    | { kind: 'compare'; operands: Node[]; operators: Comparator[] }
    | { kind: 'arithmetic'; operator: Arithmetic; left: Node; right: Node }
    | { kind: 'call'; name: string; target: Node | null; args: Node[]; options: Map<string, Node> }
  );

export type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };

function childrenOf(node: Node): Node[] {
  switch (node.kind) {
    case 'literal':
    case 'column':
      return [];
    case 'list':
      return node.items;
    case 'not':
    case 'negate':
      return [node.operand];
    case 'arithmetic':
      return [node.left, node.right];
    case 'call':
      return [...(node.target ? [node.target] : []), ...node.args, ...node.options.values()];
    default:
      return node.operands;
  }
}

/** The node and all below it, in text order. */
export function allNodes(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(allNodes)];
}
