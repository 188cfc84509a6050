import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';

/** A page's repetition and definition levels, how many they are, and how many have a value. */
export type PageLevels = { bytes: Uint8Array[]; count: number; values: number };

/** What a leaf's levels are made from. */
export interface Presence {
  /** 1 for a leaf in a struct, else 0. */
  readonly depth: number;
  /** The rows that have the list or the struct. */
  readonly rows: Uint8Array | null;
  /** The scalars that are not missing. */
  readonly scalars: Uint8Array | null;
}

const PAGE_LEVELS = 1 << 20;

function sized(writer: ByteWriter): Uint8Array[] {
  return [new Uint8Array(Uint32Array.of(writer.offset).buffer), writer.getBytes()];
}

export function flatLevels({ depth, rows, scalars }: Presence, length: number): PageLevels {
  const levels = new Uint8Array(length);
  let values = 0;
  for (let i = 0; i < length; i++) {
    const has = scalars ? scalars[i] : 1;
    levels[i] = rows && !rows[i] ? 0 : depth + has;
    values += has;
  }
  const writer = new ByteWriter();
  writeRleBitPackedHybrid(writer, levels, depth + 1);
  return { bytes: sized(writer), count: length, values };
}

/** Levels as runs, so that a tensor costs a few bytes for each row and no work for each element. */
class Runs {
  readonly #writer = new ByteWriter();
  #level = 0;
  #length = 0;

  add(level: number, length: number): void {
    if (length === 0) return;
    if (level !== this.#level) this.#flush();
    this.#level = level;
    this.#length += length;
  }

  finish(): Uint8Array[] {
    this.#flush();
    return sized(this.#writer);
  }

  #flush(): void {
    if (this.#length === 0) return;
    this.#writer.appendVarInt(this.#length << 1);
    this.#writer.appendUint8(this.#level);
    this.#length = 0;
  }
}

/** A page ends at a row's end, unless the row alone is more than a page. */
export function* listLevels(
  { depth, rows, scalars }: Presence,
  offsets: Int32Array,
): Generator<PageLevels> {
  let [repetition, definition, count, values] = [new Runs(), new Runs(), 0, 0];
  const finish = (): PageLevels => {
    const page = { bytes: [...repetition.finish(), ...definition.finish()], count, values };
    [repetition, definition, count, values] = [new Runs(), new Runs(), 0, 0];
    return page;
  };
  for (let row = 0; row + 1 < offsets.length; row++) {
    const [start, end] = [offsets[row], offsets[row + 1]];
    let from = start;
    do {
      const to = Math.min(end, from + 16 * PAGE_LEVELS);
      repetition.add(from === start ? 0 : 1, 1);
      repetition.add(1, Math.max(0, to - from - 1));
      if (start === end) definition.add(rows && !rows[row] ? 0 : depth + 1, 1);
      else if (!scalars) definition.add(depth + 3, to - from);
      else for (let i = from; i < to; i++) definition.add(depth + 2 + scalars[i], 1);
      values += scalars ? scalars.subarray(from, to).reduce((sum, has) => sum + has, 0) : to - from;
      count += Math.max(1, to - from);
      if (count >= PAGE_LEVELS) yield finish();
      from = to;
    } while (from < end);
  }
  if (count > 0) yield finish();
}
