import { narrowInteger } from '../../frame/value.ts';
import { MOST_NESTING } from '../table/limits.ts';

// JSON.parse will not do: it rounds long integers, reorders keys that are numbers, drops repeated
// keys, refuses the NaN that Python writes, and cannot stream.

/** An object's members in the file's order, repeats included. */
export class Members {
  readonly keys: string[] = [];
  readonly values: Node[] = [];
}

/** A number written with a fraction or an exponent though it is whole, such as `2.0`. */
export class WholeFloat {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

export type Node = null | boolean | number | bigint | string | WholeFloat | Members | Node[];

export class JsonFault extends Error {}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const WORD = /true|false|null|NaN|-?Infinity/y;
const WORDS: Record<string, Node> = {
  true: true,
  false: false,
  null: null,
  NaN: null,
  Infinity: Infinity,
  '-Infinity': -Infinity,
};
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const [QUOTE, BACKSLASH, SLASH, LF] = [34, 92, 47, 10];

/** Reads values from `text`. On a fault, `at` is its place. Comments and a last comma are allowed. */
export class JsonParser {
  text = '';
  at = 0;

  /** The next character that is not blank, or '' at the end. */
  peek(): string {
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code <= 32 || code === 0xfeff) this.at++;
      else if (code !== SLASH || this.#match(COMMENT) === undefined)
        return this.text.charAt(this.at);
    }
  }

  #match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text)
      ? this.text.slice(start, (this.at = pattern.lastIndex))
      : undefined;
  }

  fault(expected: string): JsonFault {
    const found =
      this.at < this.text.length
        ? JSON.stringify(this.text.slice(this.at, this.at + 12))
        : 'the end';
    return new JsonFault(`expected ${expected}, but found ${found}`);
  }

  /** After an item: passes its comma, or checks that `close` comes next. */
  endItem(close: string): void {
    const next = this.peek();
    if (next === ',') this.at++;
    else if (next !== close) throw this.fault(`a comma or ${close}`);
  }

  value(depth = 0): Node {
    const first = this.peek();
    if (first === '"') return this.#string();
    if (first === '{' || first === '[') {
      if (depth >= MOST_NESTING)
        throw new JsonFault(`the nesting is past the limit of ${MOST_NESTING} levels`);
      this.at++;
      const node = first === '{' ? this.#members(depth + 1) : this.#items(depth + 1);
      this.at++;
      return node;
    }
    const text = this.#match(NUMBER);
    if (text === undefined) {
      const word = this.#match(WORD);
      if (word === undefined) throw this.fault('a value');
      return WORDS[word];
    }
    const number = Number(text);
    if (!Number.isFinite(number)) return text;
    if (!Number.isInteger(number)) return number;
    if (/[.eE]/.test(text)) return new WholeFloat(number);
    return Number.isSafeInteger(number) ? number : narrowInteger(BigInt(text));
  }

  #items(depth: number): Node[] {
    const items: Node[] = [];
    for (; this.peek() !== ']'; this.endItem(']')) items.push(this.value(depth));
    return items;
  }

  #members(depth: number): Members {
    const members = new Members();
    for (; this.peek() !== '}'; this.endItem('}')) {
      if (this.peek() !== '"') throw this.fault('a name in double quotes');
      members.keys.push(this.#string());
      if (this.peek() !== ':') throw this.fault('a colon');
      this.at++;
      members.values.push(this.value(depth));
    }
    return members;
  }

  #string(): string {
    const { text, at: open } = this;
    let isEscaped = false;
    for (let at = open + 1; ; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) [isEscaped, at] = [true, at + 1];
      else if (code === QUOTE) {
        this.at = at + 1;
        return isEscaped ? this.#unescaped(open) : text.slice(open + 1, at);
      } else if (code === LF || at >= text.length) {
        this.at = Math.min(at, text.length);
        throw this.fault('a closing quote');
      }
    }
  }

  #unescaped(open: number): string {
    try {
      return JSON.parse(this.text.slice(open, this.at)) as string;
    } catch {
      this.at = open;
      throw new JsonFault('a text has a backslash that is no escape; write it as \\\\');
    }
  }
}
