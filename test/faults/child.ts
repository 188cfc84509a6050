// Runs the command lines in its argument one after another, and reports each on a line of its own.
import { writeSync } from 'node:fs';
import { winnow } from '../support/cli.ts';

for (const args of JSON.parse(process.argv[2]) as string[][]) {
  const start = performance.now();
  const finished = await winnow(...args);
  writeSync(1, `${JSON.stringify({ ...finished, ms: performance.now() - start })}\n`);
}
