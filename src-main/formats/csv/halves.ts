import { Worker } from 'node:worker_threads';
import { WinnowError } from '../../frame/errors.ts';
import { sliceBytes, startsWith, type ByteSource } from '../table/bytes.ts';
import { checkRowCount } from '../table/limits.ts';
import { utf8Text } from '../table/text.ts';
import type { TableHost } from '../table/types.ts';
import type { ColumnPart } from './column-reader.ts';
import { scanColumns, type Columns, type Plan } from './columns.ts';
import type { Scanned, Tally } from './rows.ts';

export type HalfTask = { path: string; start: number; plan: Plan };
export type Half = Scanned & { parts: ColumnPart[] };

/** Below this, starting a thread costs more than it saves. */
const LEAST_BYTES = 1 << 24;
/** Handing arrays between threads is slow when there are many thousands. */
const MOST_COLUMNS = 2000;
/** This thread takes a little more, since the other has to start. */
const OWN_SHARE = 0.55;
const SEARCHED_BYTES = 1 << 16;

/** The start of a line near the middle. Whether a row starts there shows only in the reading. */
function middleOf(source: ByteSource): number | null {
  const from = Math.floor(source.size * OWN_SHARE);
  const at = source
    .read(from, SEARCHED_BYTES)
    .toString('latin1')
    .search(/\n[ -~]/);
  return at < 0 ? null : from + at + 1;
}

function joined(first: Columns, second: Half): Columns {
  const tally = (own: Tally, other: Tally): Tally => ({
    count: own.count + other.count,
    firstLine: own.count > 0 ? own.firstLine : first.lines + other.firstLine,
  });
  first.readers.forEach((reader, i) => reader.append(second.parts[i], first.length));
  return {
    readers: first.readers,
    length: first.length + second.length,
    lines: first.lines + second.lines,
    short: tally(first.short, second.short),
    empty: tally(first.empty, second.empty),
  };
}

/**
 * The first reading of a large UTF-8 file, on two threads. Null if the file is not suited, or if
 * either half has a fault: a plain reading then names it, or shows that a quoted cell was cut in two.
 */
export async function scanInHalves(
  source: ByteSource,
  plan: Plan,
  progress: TableHost['progress'],
): Promise<Columns | null> {
  const { path, size } = source;
  if (path === undefined || size < LEAST_BYTES || plan.width > MOST_COLUMNS) return null;
  const start = startsWith(source.read(0, 2), '\x1f\x8b') ? null : middleOf(source);
  if (start === null) return null;
  const workerData: HalfTask = { path, start, plan: { ...plan, afterLine: 0 } };
  const worker = new Worker(new URL('./half-worker.ts', import.meta.url), {
    workerData,
    execArgv: [],
  });
  const other = new Promise<Half | null>((resolve) => {
    worker.on('message', resolve);
    for (const event of ['error', 'exit']) worker.on(event, () => resolve(null));
  });
  try {
    const text = utf8Text(sliceBytes(source, 0, start), 'utf-8', progress);
    const first = await scanColumns(text, plan, size);
    const second = await other;
    if (!second || first.lines < plan.afterLine) return null;
    checkRowCount(source.name, first.length + second.length);
    return joined(first, second);
  } catch (error) {
    if (error instanceof WinnowError && error.code === 'bad-table') return null;
    throw error;
  } finally {
    void worker.terminate();
  }
}
