import type { Column } from '../frame/column.ts';
import { findColumn } from '../frame/frame.ts';
import type { Vector } from '../frame/vector.ts';
import { Evaluator, membersOf, type QueryScope } from './evaluate.ts';
import { parseQuery } from './parse.ts';
import { columnsInQuery } from './write.ts';

export type { QueryScope };

/** One for each row that matches, zero for the rest. The caller may change the mask. */
export function queryMask(scope: QueryScope, query: string): Uint8Array {
  return new Evaluator(scope, query).mask();
}

export function subsetMask(scope: QueryScope, name: string): Uint8Array {
  return membersOf(scope, name);
}

/** The values of an expression such as `a / b`, and the columns that it reads. */
export function evaluateExpression(
  scope: QueryScope,
  expression: string,
): { vector: Vector; inputs: Column[] } {
  const vector = new Evaluator(scope, expression).vector(parseQuery(expression));
  return {
    vector,
    inputs: columnsInQuery(expression).flatMap((name) => findColumn(scope.frame, name) ?? []),
  };
}
