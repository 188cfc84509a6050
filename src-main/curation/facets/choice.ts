import { parseValue } from '../../frame/parse-value.ts';
import { valueKey, type ColumnType, type Value } from '../../frame/value.ts';
import type { Node, NodeOf } from '../../query/syntax.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import { clausesOf, replaceClauses, splitClauses, type Clause } from './clauses.ts';
import type { Subject } from './subject.ts';

/** Bars that were picked: any of `values`, or with `negated` none of them. Null is missing. */
export interface Choice {
  readonly values: readonly Value[];
  readonly negated: boolean;
}

/** 'only' picks one bar, 'toggle' adds or drops one, and 'hide' leaves one out. */
export type PickMode = 'only' | 'toggle' | 'hide';

const anyOf = (...values: Value[]): Choice => ({ values, negated: false });

function literalsOf(node: Node | undefined): Value[] | null {
  const items = node?.kind === 'list' ? node.items : [node];
  const values = items.flatMap((item) => (item?.kind === 'literal' ? [item.value] : []));
  return values.length === items.length ? values : null;
}

function readCall({ name, target, args }: NodeOf<'call'>): Choice | null {
  if (target && target.kind !== 'column') return null;
  if (name === 'is_excluded') return anyOf(true);
  if (name === 'isna') return anyOf(null);
  if (name === 'notna' || (name === 'has_tag' && args.length === 0))
    return { values: [null], negated: true };
  const values = ['has_tag', 'in_subset', 'isin'].includes(name) ? literalsOf(args[0]) : null;
  return values && { values, negated: false };
}

function readComparison({ operands, operators }: NodeOf<'compare'>): Choice | null {
  const [operator] = operators;
  const other = operands.filter((operand) => operand.kind !== 'column');
  if (operators.length > 1 || other.length !== 1 || /[<>]/.test(operator)) return null;
  const values = literalsOf(other[0]);
  return values && { values, negated: operator === '!=' || operator === 'not in' };
}

/** `a or b` joins plain choices, and `not a and not b` joins negated ones. */
function readAll(nodes: readonly Node[], negated: boolean): Choice | null {
  const parts = nodes.map(readNode);
  if (parts.some((part) => part?.negated !== negated)) return null;
  return { values: parts.flatMap((part) => part?.values ?? []), negated };
}

function readNode(node: Node): Choice | null {
  if (node.kind === 'call') return readCall(node);
  if (node.kind === 'compare') return readComparison(node);
  if (node.kind === 'or') return readAll(node.operands, false);
  if (node.kind !== 'not') return null;
  const inner = readNode(node.operand);
  return inner && { values: inner.values, negated: !inner.negated };
}

/** What a facet's own clauses pick, or null if they say something that bars cannot. */
export function readChoice(own: readonly Clause[], type: ColumnType): Choice | null {
  const nodes = own.map(({ node }) => node);
  const choice = nodes.length === 1 ? readNode(nodes[0]) : readAll(nodes, true);
  if (!choice || type !== 'date') return choice;
  const asDate = (value: Value): Value =>
    typeof value === 'string' ? (parseValue(value, type) ?? value) : value;
  return { ...choice, values: choice.values.map(asDate) };
}

function markCondition(kind: Subject['kind'], value: Value, negated: boolean): string {
  const holds = (call: string, wanted: boolean): string =>
    wanted === negated ? `not ${call}` : call;
  if (kind === 'excluded') return holds('is_excluded()', value === true);
  if (value === null) return holds('has_tag()', false);
  return holds(`${kind === 'tags' ? 'has_tag' : 'in_subset'}(${quoteValue(value)})`, true);
}

function columnConditions(column: string, type: ColumnType, choice: Choice): string[] {
  const name = quoteName(column);
  const values = choice.values.filter((value) => value !== null);
  const among = choice.negated ? 'not in' : 'in';
  const conditions: string[] = [];
  if (type === 'list') conditions.push(...values.map((v) => `${quoteValue(v)} ${among} ${name}`));
  else if (values.length > 1) conditions.push(`${name} ${among} ${quoteValue(values)}`);
  else if (values.length === 1)
    conditions.push(`${name} ${choice.negated ? '!=' : '=='} ${quoteValue(values[0])}`);
  if (choice.values.includes(null))
    conditions.push(`${name}.${choice.negated ? 'notna' : 'isna'}()`);
  return conditions;
}

/** The condition that a choice stands for; null for an empty one. */
function writeChoice(subject: Subject, type: ColumnType, choice: Choice): string | null {
  const conditions =
    subject.kind === 'column'
      ? columnConditions(subject.name, type, choice)
      : choice.values.map((value) => markCondition(subject.kind, value, choice.negated));
  return conditions.length === 0 ? null : conditions.join(choice.negated ? ' and ' : ' or ');
}

function nextChoice(before: Choice | null, value: Value, mode: PickMode): Choice {
  if (!before || before.values.length === 0) return { values: [value], negated: mode === 'hide' };
  const others = before.values.filter((other) => valueKey(other) !== valueKey(value));
  const wasListed = others.length < before.values.length;
  if (mode === 'toggle' || (mode === 'hide' && before.negated))
    return { ...before, values: wasListed ? others : [...others, value] };
  if (mode === 'hide') return { values: [value], negated: true };
  return wasListed && others.length === 0 && !before.negated ? anyOf() : anyOf(value);
}

/** The query after a click on a bar. The same click again takes it back. */
export function pickValue(
  query: string,
  subject: Subject,
  type: ColumnType,
  value: Value,
  mode: PickMode,
): string {
  let before = readChoice(clausesOf(splitClauses(query), subject), type);
  // "not is_excluded()" is how the bar of included samples is written.
  if (subject.kind === 'excluded' && before?.negated && before.values.length === 1)
    before = anyOf(false);
  return replaceClauses(
    query,
    subject,
    writeChoice(subject, type, nextChoice(before, value, mode)),
  );
}
