import { badTable, MOST_WHOLE_BYTES, tooLargeWhole } from '../table/limits.ts';
import type { Utf8Text } from '../table/text.ts';
import { JsonFault, JsonParser, type Node } from './parser.ts';

/** A value this near the end of the text so far may be cut, or seem wrong only because it is. */
const MARGIN = 16;

function countLines(text: string, end: number): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/**
 * Gives `take` each value at the top of the file or, with `opensArrays`, each item of an array
 * there. Only one of them is in memory at a time.
 */
export async function forEachValue(
  file: string,
  text: Utf8Text,
  opensArrays: boolean,
  take: (node: Node, isInArray: boolean) => void,
): Promise<void> {
  const parser = new JsonParser();
  let [line, retryAt, isInArray] = [1, 0, false];
  const step = (isLast: boolean): boolean => {
    const next = parser.peek();
    if (next === '' && isInArray) throw parser.fault(']');
    const turns = isInArray ? next === ']' : next === '[' && opensArrays;
    const isValue = next !== '' && !turns && (isInArray || next !== ',');
    const node = isValue ? parser.value() : (parser.at++, null);
    if (isValue && isInArray) parser.endItem(']');
    if (next === '' || (!isLast && parser.at > parser.text.length - MARGIN)) return false;
    if (isValue) take(node, isInArray);
    else if (turns) isInArray = !isInArray;
    return true;
  };
  const drain = (isLast: boolean): void => {
    let done = 0;
    try {
      while (step(isLast)) done = parser.at;
    } catch (error) {
      if (!(error instanceof JsonFault)) throw error;
      if (isLast || parser.at <= parser.text.length - MARGIN) {
        const problem = `this is not JSON: ${error.message}. Correct it, or write the file again.`;
        throw badTable(file, problem, line + countLines(parser.text, parser.at));
      }
    }
    line += countLines(parser.text, done);
    [parser.text, parser.at] = [parser.text.slice(done), 0];
    // A long value is tried again only when its text has doubled, so the cost stays linear.
    retryAt = 2 * parser.text.length;
  };
  for await (const chunk of text()) {
    if (parser.text.length + chunk.length > MOST_WHOLE_BYTES) throw tooLargeWhole(file);
    parser.text += chunk.toString();
    if (parser.text.length >= retryAt) drain(false);
  }
  drain(true);
}
