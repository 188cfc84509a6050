import type { Column } from '../../frame/column.ts';
import { WinnowError } from '../../frame/errors.ts';
import { findColumn, take } from '../../frame/frame.ts';
import { tagCounts } from '../../frame/marks.ts';
import type { ColumnType } from '../../frame/value.ts';
import type { Span } from '../../query/errors.ts';
import { queryMask, type QueryScope } from '../../query/index.ts';
import { METHODS } from '../../query/methods.ts';
import { KEYWORDS } from '../../query/parse.ts';
import { tokenize, type Token } from '../../query/tokens.ts';
import { quoteName, quoteValue } from '../../query/write.ts';
import { hasFewValues } from './bins.ts';
import { countCategories, shortlist } from './categories.ts';
import { Tally } from './tally.ts';

const MOST_OPTIONS = 40;

/** `insert` takes the place of the span being typed. `count` is a number of samples. */
type Option = { label: string; insert: string; note?: string; count?: number };

const plain = (...texts: string[]): Option[] =>
  texts.map((insert) => ({ label: insert.trim(), insert }));

/** The whole tokens of unfinished text, with an unclosed string or name as its last. */
function tokensOf(text: string): Token[] {
  try {
    return tokenize(text).slice(0, -1);
  } catch (error) {
    if (!(error instanceof WinnowError) || error.code === 'limit') return [];
    const start = Number(error.details.start);
    const kind = text[start] === '`' ? 'quoted-name' : /['"]/.test(text[start]) ? 'string' : null;
    const rest = { kind: kind ?? 'symbol', text: text.slice(start + 1), start } as const;
    // It reaches past the end, so that a cursor there is still inside it.
    return [...tokensOf(text.slice(0, start)), { ...rest, end: text.length + 1 }];
  }
}

const isMark = (token: Token | undefined, ...texts: string[]): boolean =>
  (token?.kind === 'symbol' || token?.kind === 'word') && texts.includes(token.text);

function columnAt({ frame }: QueryScope, token: Token | undefined): Column | undefined {
  const isName = token?.kind === 'word' || token?.kind === 'quoted-name';
  return isName ? findColumn(frame, token.text) : undefined;
}

/** The column in `column == `, `column in [1, ` or `column.isin([`. */
function comparedColumn(scope: QueryScope, before: readonly Token[]): Column | undefined {
  if (isMark(before.at(-1), '==', '!=', '<', '<=', '>', '>='))
    return columnAt(scope, before.at(-2));
  if (!isMark(before.at(-1), '[', ',')) return undefined;
  const open = before.findLastIndex((token) => isMark(token, '[', ']'));
  if (!isMark(before[open], '[')) return undefined;
  const lead = before.slice(0, open);
  return columnAt(
    scope,
    lead.findLast((token) => !isMark(token, 'in', 'not', '==', '!=', '(', 'isin', '.')),
  );
}

function valueOptions({ vector, length }: Column, search: string): Option[] {
  if (vector.type === 'list') return [];
  if (vector.layout === 'numbers' && !hasFewValues(vector, MOST_OPTIONS)) return [];
  const categories = countCategories(vector, new Tally(null, length));
  return shortlist(categories, { limit: MOST_OPTIONS, search }).shown.map(({ value, total }) => ({
    label: quoteValue(value),
    insert: quoteValue(value),
    count: total,
  }));
}

function methodOptions(type: ColumnType | undefined, prefix: string): Option[] {
  const fits = [...METHODS].filter(([name, { needs }]) => {
    if (!name.startsWith(prefix) || name.endsWith('null')) return false;
    if (name === 'str.len') return type === 'text' || type === 'list';
    return name === 'abs' ? type === 'integer' || type === 'float' : !needs || needs === type;
  });
  return plain(
    ...fits.map(([name, { arity }]) => {
      const call = name.startsWith('dt.') ? '' : arity === 0 ? '()' : '(';
      return name.slice(prefix.length) + call;
    }),
  );
}

function operandOptions({ frame, subsets }: QueryScope): Option[] {
  const columns = frame.columns.map(({ name, type }) => ({
    label: name,
    insert: quoteName(name),
    note: type,
  }));
  const functions = ['has_tag(', ...(subsets?.size ? ['in_subset('] : []), 'is_excluded()'];
  return [...columns, ...plain(...functions, 'not ')];
}

function optionsAfter(scope: QueryScope, before: readonly Token[], next: string): Option[] {
  const last = before.at(-1);
  const named = (name: string, count?: number): Option => ({
    label: quoteValue(name),
    insert: quoteValue(name) + (next === ')' ? '' : ')'),
    count,
  });
  if (isMark(last, '(') && isMark(before.at(-2), 'has_tag'))
    return [...tagCounts(scope.frame)].map(([name, count]) => named(name, count));
  if (isMark(last, '(') && isMark(before.at(-2), 'in_subset'))
    return [...(scope.subsets?.keys() ?? [])].map((name) => named(name));
  if (isMark(last, '.')) {
    const accessor = isMark(before.at(-3), '.') ? `${before.at(-2)?.text}.` : '';
    return methodOptions(columnAt(scope, before.at(accessor ? -4 : -2))?.type, accessor);
  }
  const column = columnAt(scope, last);
  if (column?.type === 'text') return plain('== ', '!= ', 'in [', 'not in [');
  if (column) return plain('== ', '!= ', '> ', '>= ', '< ', '<= ', 'in [', 'and ', 'or ');
  const wantsOperand =
    !last || (last.kind === 'symbol' ? !isMark(last, ')', ']') : isMark(last, ...KEYWORDS));
  return wantsOperand ? operandOptions(scope) : plain('and ', 'or ');
}

/** What could stand at the cursor, and the span of the text that it would replace. */
export function completeQuery(
  scope: QueryScope,
  text: string,
  cursor: number,
): Span & { options: Option[] } {
  const tokens = tokensOf(text);
  const typing = tokens.find(({ kind, start, end }) => {
    const isQuoted = kind === 'string' || kind === 'quoted-name';
    return kind !== 'symbol' && start < cursor && (isQuoted ? cursor < end : cursor <= end);
  });
  const start = typing?.start ?? cursor;
  const end = !typing || typing.end > text.length ? cursor : typing.end;
  const before = tokens.filter((token) => token.end <= start);
  const typed = text.slice(start, cursor).replace(/^['"`]/, '');
  const compared = comparedColumn(scope, before);
  if (compared) return { start, end, options: valueOptions(compared, typed) };
  const options = optionsAfter(scope, before, text.charAt(end));
  // "and" cannot follow a value with no space between.
  if (!typing && before.at(-1)?.end === cursor && options[0]?.label === 'and')
    return { start, end, options: [] };
  const placeIn = ({ label }: Option): number => label.toLowerCase().indexOf(typed.toLowerCase());
  const matching = options
    .filter((option) => placeIn(option) >= 0)
    .sort((a, b) => Math.sign(placeIn(a)) - Math.sign(placeIn(b)));
  return { start, end, options: matching.slice(0, MOST_OPTIONS) };
}

/** Checks a query on no rows, which finds every error that does not depend on the values. */
export function findQueryError(
  scope: QueryScope,
  text: string,
): (Span & { reason: string }) | null {
  try {
    const empty = { frame: take(scope.frame, new Int32Array(0)), subsets: scope.subsets };
    if (text.trim() !== '') queryMask(empty, text);
    return null;
  } catch (error) {
    if (!(error instanceof WinnowError)) throw error;
    const { start = 0, end = text.length, reason } = error.details;
    return {
      start: Number(start),
      end: Number(end),
      reason: typeof reason === 'string' ? reason : error.message,
    };
  }
}
