import { WinnowError } from '../frame/errors.ts';

/** A stretch of the query text, in UTF-16 units. */
export type Span = { start: number; end: number };

const CONTEXT_CHARS = 40;

/** An error that shows the query with the place marked. `reason` is the message without it. */
export function queryError(
  text: string,
  span: Span,
  reason: string,
  code = 'bad-query',
): WinnowError {
  const { start, end } = span;
  const from = Math.max(0, start - CONTEXT_CHARS);
  const excerpt = text.slice(from, start + 2 * CONTEXT_CHARS).replace(/\p{Cc}/gu, ' ');
  const width = Math.max(1, Math.min(end - start, 2 * CONTEXT_CHARS));
  const marker = ' '.repeat(start - from) + '^'.repeat(width);
  const message = `In the query at character ${start + 1}: ${reason}\n  ${excerpt}\n  ${marker}`;
  return new WinnowError(code, message, { start, end, reason });
}
