import type { Command } from '../../commands/define.ts';
import type { Failure } from '../../commands/failure.ts';
import { printable } from '../../commands/words.ts';
import type { Stream, Terminal } from './terminal.ts';

const CHARACTERS_PER_WRITE = 1 << 16;

const EXIT = { done: 0, failed: 1, usage: 2, fault: 3, interrupted: 130 };

/** Line breaks stay; no other character of a user's text can steer the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\t\n\r]+|\r(?!\n)/g, printable);
}

export function writeLines(stream: Stream, lines: Iterable<string>): void {
  const write = (text: string): void => stream.write(stream.columns ? harmless(text) : text);
  let held = '';
  for (const line of lines) {
    held += `${line}\n`;
    if (held.length < CHARACTERS_PER_WRITE) continue;
    write(held);
    held = '';
  }
  write(held);
}

/** Prints each warning once, whether it comes during the work or with the result. */
export function warner(err: Stream): (text: string) => void {
  const said = new Set<string>();
  return (text) => {
    if (!said.has(text)) err.write(`Warning: ${harmless(text)}\n`);
    said.add(text);
  };
}

/** Prints a command's warnings and result, and returns the exit status. */
export function reportOutput(
  { out, warn }: { out: Stream; warn: (text: string) => void },
  json: boolean,
  result: { command: Command; input: unknown; output: unknown },
): number {
  const { command, input, output } = result;
  const warnings: unknown = Reflect.get(Object(output), 'warnings');
  if (Array.isArray(warnings)) for (const warning of warnings) warn(String(warning));
  const parsed = command.input.parse(input);
  const text = json || !command.print ? JSON.stringify(output) : command.print(output, parsed);
  if (text) writeLines(out, typeof text === 'string' ? [text] : text);
  return command.foundFault?.(output, parsed) ? EXIT.fault : EXIT.done;
}

/** Prints a failure, and returns the exit status. */
export function reportFailure({ out, err }: Terminal, json: boolean, error: Failure): number {
  err.write(`${error.code === 'cancelled' ? '' : 'Error: '}${harmless(error.message)}\n`);
  try {
    if (json) out.write(`${JSON.stringify({ error })}\n`);
  } catch {
    // Standard output may be the very thing that failed, and the message is already out.
  }
  if (error.code === 'cancelled') return EXIT.interrupted;
  return error.code === 'usage' ? EXIT.usage : EXIT.failed;
}
