import { WinnowError } from '../frame/errors.ts';
import { findColumn, type Frame } from '../frame/frame.ts';
import { findMark, frozenMark, includedMask, tagVector } from '../frame/marks.ts';
import { suggestName } from '../frame/nearest.ts';
import { isList } from '../frame/value.ts';
import type { Vector } from '../frame/vector.ts';
import { calculate } from './arithmetic.ts';
import { compare } from './compare.ts';
import { queryError, type Span } from './errors.ts';
import { METHODS } from './methods.ts';
import { asVector, combineMasks, invert, listHolds, maskByValue } from './operand.ts';
import type { Operand, Refuse } from './operand.ts';
import { MAX_QUERY_DEPTH, parseQuery } from './parse.ts';
import type { Literal, Node, NodeOf } from './syntax.ts';
import { quoteValue } from './write.ts';

/** What a query can name. A `ProjectState` is one. */
export interface QueryScope {
  readonly frame: Frame;
  readonly subsets?: ReadonlyMap<string, { query: string; frozen: boolean }>;
}

const FUNCTIONS = ['has_tag', 'in_subset', 'is_excluded', 'abs'];
const constant = (value: Literal): Operand => ({ kind: 'constant', value, isFloat: false });

/** The subsets met in one query: each is worked out once, and null marks one still under way. */
type SubsetMasks = Map<string, Uint8Array | null>;

/** Evaluates one query's text against a frame, a column at a time. Every mask it returns is fresh. */
export class Evaluator {
  readonly #scope: QueryScope;
  readonly #text: string;
  readonly #length: number;
  readonly #subsetMasks: SubsetMasks;

  constructor(scope: QueryScope, text: string, subsetMasks: SubsetMasks = new Map()) {
    this.#scope = scope;
    this.#text = text;
    this.#length = scope.frame.length;
    this.#subsetMasks = subsetMasks;
  }

  mask(node: Node = parseQuery(this.#text)): Uint8Array {
    const operand = this.#evaluate(node);
    if (operand.kind === 'mask') return operand.mask;
    const vector = asVector(operand, this.#length, this.#refuser(node));
    if (vector.type === 'boolean') return maskByValue(vector, (value) => value === true);
    return this.#refuser(node)(
      `This gives ${vector.type} values, not true or false. Compare it, as in year > 2020.`,
    );
  }

  vector(node: Node): Vector {
    return asVector(this.#evaluate(node), this.#length, this.#refuser(node));
  }

  #refuser(span: Span, code?: string): Refuse {
    return (reason) => {
      throw queryError(this.#text, span, reason, code);
    };
  }

  #evaluate(node: Node): Operand {
    const result = this.#compute(node);
    if (result instanceof Uint8Array) return { kind: 'mask', mask: result };
    return 'layout' in result ? { kind: 'vector', vector: result } : result;
  }

  #compute(node: Node): Operand | Uint8Array | Vector {
    switch (node.kind) {
      case 'literal':
        return { kind: 'constant', value: node.value, isFloat: node.isFloat };
      case 'column':
        return this.#column(node);
      case 'list':
        return { kind: 'list', values: node.items.map((item) => this.#constant(item)) };
      case 'not':
        return invert(this.mask(node.operand));
      case 'negate': {
        const zero = asVector(constant(0), this.#length, this.#refuser(node));
        return calculate(zero, '-', this.vector(node.operand), this.#refuser(node));
      }
      case 'and':
      case 'or': {
        const [first, ...rest] = node.operands;
        return rest.reduce(
          (mask, next) => combineMasks(node.kind, mask, this.mask(next)),
          this.mask(first),
        );
      }
      case 'compare':
        return this.#comparison(node);
      case 'arithmetic':
        return calculate(
          this.vector(node.left),
          node.operator,
          this.vector(node.right),
          this.#refuser(node),
        );
      case 'call':
        return node.target ? this.#method(node, node.target) : this.#function(node);
    }
  }

  #constant(node: Node): Literal {
    const operand = this.#evaluate(node);
    return operand.kind === 'constant'
      ? operand.value
      : this.#refuser(node)("Only a plain value fits here, such as 'cat'.");
  }

  #column({ name, token }: NodeOf<'column'>): Vector | Operand {
    const { frame } = this.#scope;
    const column = findColumn(frame, name);
    if (column) return column.vector;
    if (name === 'true' || name === 'false') return constant(name === 'true');
    const nearest = suggestName(
      name,
      frame.columns.map((known) => known.name),
    );
    const isValue = /(==|!=|[[,(])\s*$/.test(
      this.#text.slice(Math.max(0, token.start - 8), token.start),
    );
    const remedy = isValue
      ? `If it is a value, put it in quotes: ${quoteValue(name)}. ${nearest}`
      : nearest;
    return this.#refuser(token, 'unknown-column')(`There is no column "${name}". ${remedy}`);
  }

  #comparison({ operands, operators }: NodeOf<'compare'>): Uint8Array {
    let left = this.#evaluate(operands[0]);
    let mask: Uint8Array | null = null;
    for (const [i, operator] of operators.entries()) {
      const right = this.#evaluate(operands[i + 1]);
      const refuse = this.#refuser({ start: operands[i].start, end: operands[i + 1].end });
      const link = compare(left, operator, right, this.#length, refuse);
      mask = mask ? combineMasks('and', mask, link) : link;
      left = right;
    }
    return mask ?? new Uint8Array(this.#length);
  }

  #method(node: NodeOf<'call'>, targetNode: Node): Uint8Array | Vector {
    const refuse = this.#refuser(node);
    const method = METHODS.get(node.name);
    if (!method)
      return refuse(
        `There is no method "${node.name}". ${suggestName(node.name, [...METHODS.keys()])}`,
      );
    if (node.args.length !== method.arity)
      refuse(`.${node.name}() takes ${method.arity} value(s) in its parentheses.`);
    for (const option of node.options.keys()) {
      if (!method.options?.includes(option))
        refuse(`.${node.name}() has no option "${option}". Leave it out.`);
    }
    const target = this.vector(targetNode);
    if (method.needs && target.type !== method.needs) {
      refuse(
        `.${node.name} needs ${method.needs} values, but these are ${target.type}. Cast the column first.`,
      );
    }
    const args = node.args.map((arg) => this.#evaluate(arg));
    const options = new Map(
      [...node.options].map(([name, value]) => [name, this.#evaluate(value)]),
    );
    return method.run({ target, length: this.#length, args, options, refuse });
  }

  #function(node: NodeOf<'call'>): Uint8Array | Vector {
    const { name, args } = node;
    const refuse = this.#refuser(node);
    const { frame } = this.#scope;
    if (!FUNCTIONS.includes(name))
      refuse(`There is no function "${name}". ${suggestName(name, FUNCTIONS)}`);
    if (node.options.size > 0) refuse(`${name}() takes no named options.`);
    if (name === 'abs' && args.length === 1) return this.#method({ ...node, args: [] }, args[0]);
    if (name === 'is_excluded')
      return args.length === 0 ? invert(includedMask(frame)) : refuse('Write is_excluded().');
    if (name === 'has_tag' && args.length === 0) return maskByValue(tagVector(frame), isList);
    const subject = args.length === 1 && name !== 'abs' ? this.#constant(args[0]) : null;
    if (typeof subject !== 'string')
      return refuse(`Give one value, as in ${name}(${name === 'abs' ? 'age' : "'name'"}).`);
    if (name === 'has_tag')
      return maskByValue(tagVector(frame), (tags) => listHolds(tags, subject));
    try {
      return membersOf(this.#scope, subject, this.#subsetMasks);
    } catch (error) {
      if (!(error instanceof WinnowError)) throw error;
      return this.#refuser(node, error.code)(error.message);
    }
  }
}

export function membersOf(
  scope: QueryScope,
  name: string,
  known: SubsetMasks = new Map(),
): Uint8Array {
  const subset = scope.subsets?.get(name);
  if (!subset) {
    const remedy = suggestName(name, [...(scope.subsets?.keys() ?? [])]);
    throw new WinnowError('unknown-subset', `There is no subset "${name}". ${remedy}`);
  }
  if (subset.frozen) {
    const mark = findMark(scope.frame, frozenMark(name));
    return mark
      ? maskByValue(mark.vector, (value) => value === true)
      : new Uint8Array(scope.frame.length);
  }
  const mask = known.get(name);
  if (mask) return mask.slice();
  if (mask === null || [...known.values()].filter((entry) => !entry).length > MAX_QUERY_DEPTH) {
    throw new WinnowError(
      'bad-query',
      `Subset "${name}" depends on itself. Freeze it, or change its query.`,
    );
  }
  known.set(name, null);
  try {
    const members = new Evaluator(scope, subset.query, known).mask();
    known.set(name, members.slice());
    return members;
  } catch (error) {
    if (!(error instanceof WinnowError)) throw error;
    const { reason } = error.details;
    throw new WinnowError(
      error.code,
      `In subset "${name}": ${typeof reason === 'string' ? reason : error.message}`,
    );
  }
}
