// Answers test_frames.py's cases through the library, in one process: JSON in, JSON out.
import { readFileSync } from 'node:fs';
import { concat, readTable, WinnowError, type Frame } from '../../src-main/index.ts';

/** A table's path, then the methods to call in turn. `{table: PATH}` as an argument is that frame. */
type Case = { table: string; calls: [method: string, ...unknown[]][]; columns?: string[] };

const cases = JSON.parse(readFileSync(0, 'utf8')) as Case[];
const tables = new Map<string, Frame>();

async function frameAt(path: string): Promise<Frame> {
  const frame = tables.get(path) ?? (await readTable(path));
  tables.set(path, frame);
  return frame;
}

async function answer({ table, calls, columns }: Case): Promise<unknown> {
  let result: unknown = await frameAt(table);
  for (const [method, ...given] of calls) {
    const args: unknown[] = [];
    for (const arg of given as ({ table?: string } | null)[])
      args.push(arg?.table ? await frameAt(arg.table) : arg);
    const owner = result as Record<string, (...args: unknown[]) => unknown>;
    result = method === 'concat' ? concat([result, ...args] as Frame[]) : owner[method](...args);
  }
  if (Array.isArray(result)) return result;
  const frame = result as Frame;
  return (columns ?? frame.columns).map((name) => [name, frame.values(name)]);
}

const answers = [];
for (const item of cases) {
  answers.push(
    await answer(item).catch((error: unknown) => {
      if (error instanceof WinnowError) return { error: error.message };
      throw error;
    }),
  );
}
const spellOut = (_: string, value: unknown): unknown =>
  value === Infinity || value === -Infinity ? String(value) : value;
process.stdout.write(JSON.stringify(answers, spellOut));
