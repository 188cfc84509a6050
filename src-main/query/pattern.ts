import { runInNewContext } from 'node:vm';
import { messageOf } from '../frame/errors.ts';
import type { Refuse } from './operand.ts';

const BASE_TIME_MS = 2000;
const VALUES_PER_EXTRA_MS = 200;

/**
 * Runs `scan` with the pattern compiled, and stops it if the pattern backtracks without end.
 * The script is a fixed call; the user's text is only ever a RegExp's source.
 */
export function withPattern<T>(
  pattern: { source: string; ignoreCase: boolean; valueCount: number },
  scan: (expression: RegExp) => T,
  refuse: Refuse,
): T {
  let expression: RegExp;
  try {
    expression = new RegExp(pattern.source, pattern.ignoreCase ? 'i' : '');
  } catch (error) {
    return refuse(`${messageOf(error)}. To search for plain text, add regex=False.`);
  }
  const timeout = BASE_TIME_MS + Math.ceil(pattern.valueCount / VALUES_PER_EXTRA_MS);
  try {
    return runInNewContext('run()', { run: () => scan(expression) }, { timeout }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return refuse('This pattern takes too long to match. Simplify it, or add regex=False.');
  }
}
