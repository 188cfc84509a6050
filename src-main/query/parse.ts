import { queryError, type Span } from './errors.ts';
import type { Arithmetic, Comparator, Literal, Node } from './syntax.ts';
import { tokenize, type Token } from './tokens.ts';

export const MAX_QUERY_DEPTH = 200;
export const KEYWORDS = new Set(['and', 'or', 'not', 'in']);
export const CONSTANTS = new Map<string, Literal>([
  ['True', true],
  ['False', false],
  ['None', null],
  ['inf', Infinity],
]);

const spanning = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

/** Recursive descent, with pandas' precedence: `&` and `|` bind as `and` and `or` do. */
class Parser {
  readonly #query: string;
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;

  constructor(query: string) {
    this.#query = query;
    this.#tokens = tokenize(query);
  }

  parse(): Node {
    if (this.#peek().kind === 'end')
      this.#fail("The query is empty. Write a condition, such as label == 'cat'.");
    const node = this.#or();
    if (this.#is('=')) this.#fail('Write "==" to compare.');
    if (this.#is(')')) this.#fail('This ")" closes nothing. Remove it.');
    if (this.#peek().kind !== 'end') {
      this.#fail(
        'An operator such as "and" or "==" is missing before this. A name with spaces goes in backticks.',
      );
    }
    return node;
  }

  #peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#at + ahead, this.#tokens.length - 1)];
  }

  #is(text: string, ahead = 0): boolean {
    const token = this.#peek(ahead);
    return (token.kind === 'symbol' || token.kind === 'word') && token.text === text;
  }

  #accept(...texts: string[]): Token | null {
    return texts.some((text) => this.#is(text)) ? this.#tokens[this.#at++] : null;
  }

  #expect(text: string): Token {
    return (
      this.#accept(text) ??
      this.#fail(this.#is('=') ? 'Write "==" to compare.' : `"${text}" is missing here.`)
    );
  }

  #fail(reason: string, code?: string): never {
    throw queryError(this.#query, this.#peek(), reason, code);
  }

  #deepen(): void {
    if (++this.#depth > MAX_QUERY_DEPTH) {
      this.#fail(
        `A query may nest ${MAX_QUERY_DEPTH} levels at most. Save a part of it as a subset.`,
        'limit',
      );
    }
  }

  #nested(parse: () => Node): Node {
    const depth = this.#depth;
    this.#deepen();
    const node = parse();
    this.#depth = depth;
    return node;
  }

  #chain(kind: 'and' | 'or', symbol: string, next: () => Node): Node {
    const operands = [next()];
    while (this.#accept(kind, symbol)) operands.push(next());
    if (operands.length === 1) return operands[0];
    return { kind, operands, ...spanning(operands[0], operands[operands.length - 1]) };
  }

  #or(): Node {
    return this.#nested(() =>
      this.#chain('or', '|', () => this.#chain('and', '&', () => this.#not())),
    );
  }

  #not(): Node {
    const word = this.#accept('not');
    if (!word) return this.#comparison();
    const operand = this.#nested(() => this.#not());
    return { kind: 'not', operand, ...spanning(word, operand) };
  }

  #comparator(): Comparator | undefined {
    if (this.#is('not') && this.#is('in', 1)) {
      this.#at += 2;
      return 'not in';
    }
    return this.#accept('==', '!=', '<', '<=', '>', '>=', 'in')?.text as Comparator | undefined;
  }

  #comparison(): Node {
    const sum = (): Node =>
      this.#arithmetic(['+', '-'], () =>
        this.#arithmetic(['*', '/', '//', '%'], () => this.#unary()),
      );
    const operands = [sum()];
    const operators: Comparator[] = [];
    for (let operator; (operator = this.#comparator()); operands.push(sum()))
      operators.push(operator);
    if (operators.length === 0) return operands[0];
    return {
      kind: 'compare',
      operands,
      operators,
      ...spanning(operands[0], operands[operators.length]),
    };
  }

  #arithmetic(symbols: Arithmetic[], next: () => Node): Node {
    const depth = this.#depth;
    let left = next();
    for (let token; (token = this.#accept(...symbols));) {
      this.#deepen();
      const right = next();
      left = {
        kind: 'arithmetic',
        operator: token.text as Arithmetic,
        left,
        right,
        ...spanning(left, right),
      };
    }
    this.#depth = depth;
    return left;
  }

  #unary(): Node {
    const sign = this.#accept('-', '+', '~');
    if (!sign) return this.#power();
    const operand = this.#nested(() => this.#unary());
    const span = spanning(sign, operand);
    if (sign.text === '+') return { ...operand, ...span };
    if (sign.text === '~') return { kind: 'not', operand, ...span };
    if (
      operand.kind === 'literal' &&
      (typeof operand.value === 'number' || typeof operand.value === 'bigint')
    ) {
      return { ...operand, value: -operand.value, ...span, token: span };
    }
    return { kind: 'negate', operand, ...span };
  }

  #power(): Node {
    const left = this.#postfix();
    if (!this.#accept('**')) return left;
    const right = this.#nested(() => this.#unary());
    return { kind: 'arithmetic', operator: '**', left, right, ...spanning(left, right) };
  }

  #postfix(): Node {
    const depth = this.#depth;
    let node = this.#atom();
    while (this.#accept('.')) {
      this.#deepen();
      let name = this.#methodName();
      if (name === 'str' || name === 'dt') name += this.#expect('.').text + this.#methodName();
      const isProperty = name.startsWith('dt.') && !this.#is('(');
      node = isProperty
        ? {
            kind: 'call',
            name,
            target: node,
            args: [],
            options: new Map(),
            ...spanning(node, this.#peek(-1)),
          }
        : this.#call(name, node, node);
    }
    this.#depth = depth;
    return node;
  }

  #methodName(): string {
    if (this.#peek().kind !== 'word')
      this.#fail('A method such as .isna() belongs here. A name with a dot goes in backticks.');
    return this.#tokens[this.#at++].text;
  }

  #call(name: string, target: Node | null, first: Span): Node {
    if (!this.#accept('('))
      this.#fail(`Call it as .${name}(), or put a name with a dot in backticks.`);
    const args: Node[] = [];
    const options = new Map<string, Node>();
    const close = this.#items(')', () => {
      if (this.#peek().kind !== 'word' || !this.#is('=', 1)) return void args.push(this.#or());
      const option = this.#peek().text;
      this.#at += 2;
      options.set(option, this.#or());
    });
    return { kind: 'call', name, target, args, options, ...spanning(first, close) };
  }

  #items(closer: string, readItem: () => void): Token {
    while (!this.#is(closer)) {
      readItem();
      if (!this.#accept(',')) break;
    }
    return this.#expect(closer);
  }

  #brackets(open: Token): Node {
    const items: Node[] = [];
    const close = this.#items(open.text === '(' ? ')' : ']', () => void items.push(this.#or()));
    const isGrouping = open.text === '(' && items.length === 1 && !this.#is(',', -2);
    return isGrouping
      ? { ...items[0], ...spanning(open, close) }
      : { kind: 'list', items, ...spanning(open, close) };
  }

  #atom(): Node {
    const open = this.#accept('(', '[');
    if (open) return this.#brackets(open);
    const found = this.#peek();
    const { kind, text } = found;
    if (kind === 'end') this.#fail('The query ends too early. Add a column or a value.');
    if (kind === 'symbol' || (kind === 'word' && KEYWORDS.has(text))) {
      this.#fail(`A column or a value belongs here, not "${text}".`);
    }
    this.#at++;
    const token = spanning(found, found);
    const literal = (value: Literal, isFloat = false): Node => ({
      kind: 'literal',
      value,
      isFloat,
      token,
      ...token,
    });
    if (found.kind === 'number') return literal(found.value, /[.e]/i.test(text));
    if (kind === 'string') return literal(text);
    if (kind === 'word' && CONSTANTS.has(text))
      return literal(CONSTANTS.get(text) ?? null, text === 'inf');
    if (kind === 'word' && this.#is('(')) return this.#call(text, null, token);
    return { kind: 'column', name: text, token, ...token };
  }
}

export function parseQuery(query: string): Node {
  return new Parser(query).parse();
}
