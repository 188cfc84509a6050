import type { Utf8Text } from '../table/text.ts';
import type { DecimalMark } from '../table/numbers.ts';
import { ColumnReader, Markers } from './column-reader.ts';
import { scanRows, type Body, type Scanned } from './rows.ts';

/** How to read the rows below a header. It is plain data, so that another thread can follow it. */
export type Plan = Body & { decimal: DecimalMark; markers: string[]; asText: boolean[] };

export type Columns = Scanned & { readers: ColumnReader[] };

/** The first reading. `size` is the bytes whose rows the columns should have room for. */
export async function scanColumns(text: Utf8Text, plan: Plan, size: number): Promise<Columns> {
  const markers = new Markers(plan.markers);
  const readers = plan.asText.map(
    (asText, i) => new ColumnReader(i, plan.decimal, markers, asText),
  );
  let capacity = 0;
  const scanned = await scanRows(text, plan, (batch, first, bytesRead) => {
    const needed = first + batch.rows;
    // Room that is never written costs no memory, so the guess is generous.
    if (needed > capacity) capacity = Math.ceil(needed * Math.max(1.5, (1.2 * size) / bytesRead));
    for (const reader of readers) reader.read(batch, first, capacity);
    return true;
  });
  return { ...scanned, readers };
}

/** The second reading, of the rows that were taken for numbers in columns that proved to be text. */
export async function rereadAsText(
  text: Utf8Text,
  body: Body,
  readers: readonly ColumnReader[],
): Promise<void> {
  let late = readers.filter((reader) => reader.rowsToReread > 0);
  if (late.length === 0) return;
  await scanRows(text, body, (batch, first) => {
    for (const reader of late) reader.readText(batch, first);
    late = late.filter((reader) => reader.rowsToReread > first + batch.rows);
    return late.length > 0;
  });
}
