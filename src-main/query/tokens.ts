import { narrowInteger } from '../frame/value.ts';
import { queryError, type Span } from './errors.ts';

const MAX_QUERY_LENGTH = 1_000_000;

export type Token = Span &
  (
    | { kind: 'word' | 'quoted-name' | 'symbol' | 'string' | 'end'; text: string }
    | { kind: 'number'; text: string; value: number | bigint }
  );

const SPACE = /\s*/y;
const WORD = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const NUMBER = /(\d[\d_]*\.?\d*|\.\d+)([eE][+-]?\d+)?/y;
const SYMBOL = /\*\*|\/\/|[=!<>]=|[-+*/%<>=&|~()[\],.]/y;
const ESCAPES = new Map(
  Object.entries({ n: '\n', t: '\t', r: '\r', '\\': '\\', "'": "'", '"': '"' }),
);
const CODE_ESCAPE = /x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function readString(query: string, start: number, isRaw: boolean): Token {
  const open = isRaw ? start + 1 : start;
  let text = '';
  for (let at = open + 1; at < query.length; at++) {
    if (query[at] === query[open]) return { kind: 'string', text, start, end: at + 1 };
    if (query[at] !== '\\') {
      text += query[at];
      continue;
    }
    const code = isRaw ? null : matchAt(CODE_ESCAPE, query, at + 1);
    const next = query.charAt(at + 1);
    // As in Python, an unknown escape keeps its backslash, so '\d' works in a pattern.
    if (code) text += String.fromCharCode(parseInt(code[1] ?? code[2], 16));
    else text += (isRaw ? undefined : ESCAPES.get(next)) ?? `\\${next}`;
    at += code ? code[0].length : 1;
  }
  const span = { start, end: query.length };
  throw queryError(query, span, `This text is never closed. End it with ${query[open]}.`);
}

function readQuotedName(query: string, start: number): Token {
  for (let at = start + 1; at < query.length; at++) {
    if (query[at] !== '`') continue;
    if (query[++at] === '`') continue;
    return {
      kind: 'quoted-name',
      text: query.slice(start + 1, at - 1).replaceAll('``', '`'),
      start,
      end: at,
    };
  }
  throw queryError(
    query,
    { start, end: query.length },
    'This name is never closed. End it with `.',
  );
}

function readToken(query: string, start: number): Token {
  const char = query[start];
  if (char === '`') return readQuotedName(query, start);
  if (char === "'" || char === '"') return readString(query, start, false);
  if (char === 'r' && /['"]/.test(query.charAt(start + 1))) return readString(query, start, true);
  const number = matchAt(NUMBER, query, start)?.[0];
  if (number) {
    const digits = number.replaceAll('_', '');
    const value = /^\d{1,40}$/.test(digits) ? narrowInteger(BigInt(digits)) : Number(digits);
    return { kind: 'number', text: number, value, start, end: start + number.length };
  }
  const word = matchAt(WORD, query, start)?.[0];
  const text = word ?? matchAt(SYMBOL, query, start)?.[0];
  if (text) return { kind: word ? 'word' : 'symbol', text, start, end: start + text.length };
  const remedy = /[‘’“”]/.test(char)
    ? "Use straight quotes: 'Winter'."
    : char === '!'
      ? 'Write "not" or "!=".'
      : 'Put text in quotes, and an odd column name in backticks.';
  throw queryError(query, { start, end: start + 1 }, `"${char}" has no meaning here. ${remedy}`);
}

export function tokenize(query: string): Token[] {
  if (query.length > MAX_QUERY_LENGTH) {
    const reason =
      'A query may have 1,000,000 characters at most. Tag the samples, or join a table, instead.';
    throw queryError(query, { start: MAX_QUERY_LENGTH, end: query.length }, reason, 'limit');
  }
  const tokens: Token[] = [];
  for (let at = 0; ; at = tokens[tokens.length - 1].end) {
    at += matchAt(SPACE, query, at)?.[0].length ?? 0;
    if (at >= query.length) return [...tokens, { kind: 'end', text: '', start: at, end: at }];
    tokens.push(readToken(query, at));
  }
}
