// The thread that reads the second half of a large file. Any fault ends it without an answer.
import { parentPort, workerData } from 'node:worker_threads';
import { openBytes, sliceBytes } from '../table/bytes.ts';
import { utf8Text } from '../table/text.ts';
import { rereadAsText, scanColumns } from './columns.ts';
import type { Half, HalfTask } from './halves.ts';

const { path, start, plan } = workerData as HalfTask;
const whole = openBytes({ name: plan.file, path });
const source = sliceBytes(whole, start, whole.size);
const text = utf8Text(source, 'utf-8');
const { readers, ...scanned } = await scanColumns(text, plan, source.size);
await rereadAsText(text, plan, readers);
whole.close();
const parts = readers.map((reader) => reader.part(scanned.length));
const arrays = parts.flatMap((part): ArrayBufferView[] =>
  'numbers' in part ? [part.numbers] : [part.codes, part.entries.bytes, part.entries.offsets],
);
parentPort?.postMessage(
  { ...scanned, parts } satisfies Half,
  arrays.map(({ buffer }) => buffer as ArrayBuffer),
);
