import { badTable, cellTooLong, checkColumnCount, MOST_CELL_BYTES } from '../table/limits.ts';
import { READ_AHEAD } from './short-texts.ts';

// A scanner of bytes, not a CSV library: those make a string for every cell, which alone takes
// longer than all of pandas' read_csv.

/** Byte values. A quote of -1 is none. */
export type Dialect = { delimiter: number; quote: number };

const [LF, CR, SPACE, BACKSLASH] = [10, 13, 32, 92];
/** The row goes on beyond the bytes that have come so far. */
const UNFINISHED = -1;
/** A cell that only begins with a quoted word, such as `"5" disk`. */
const LITERAL = -2;

/** Finds the cells of one row after another in UTF-8 that arrives in chunks. */
export class Scanner {
  bytes: Buffer = Buffer.alloc(0);
  /** The start and end in `bytes` of each cell since `used` was last reset. */
  bounds = new Int32Array(1 << 12);
  used = 0;
  /** Where the row that `next` last gave begins, counted from 1. */
  line = 0;
  /** Whether that row had a quoted cell. */
  hasQuotes = false;
  readonly #file: string;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #endsCell = new Uint8Array(256);
  readonly #escaped: number[] = [];
  #position = 0;
  #end = 0;
  #isLast = false;
  #nextLine = 1;
  #innerLines = 0;
  #retryAt = 0;

  constructor(file: string, { delimiter, quote }: Dialect) {
    this.#file = file;
    this.#delimiter = delimiter;
    this.#quote = quote;
    for (const byte of [delimiter, LF, CR]) this.#endsCell[byte] = 1;
  }

  /** How many lines the rows so far take. */
  get lines(): number {
    return this.#nextLine - 1;
  }

  /** Adds a chunk, or null at the end. Cells found earlier are no longer valid. */
  push(chunk: Buffer | null): void {
    const rest = this.#end - this.#position;
    const end = rest + (chunk?.length ?? 0);
    const old = this.bytes;
    if (end + READ_AHEAD > old.length) this.bytes = Buffer.allocUnsafeSlow(2 * end + READ_AHEAD);
    if (this.bytes !== old || this.#position > 0)
      old.copy(this.bytes, 0, this.#position, this.#end);
    chunk?.copy(this.bytes, rest);
    // A line end after the data spares the inner loop a test.
    this.bytes[end] = LF;
    [this.#position, this.#end, this.#isLast, this.used] = [0, end, chunk === null, 0];
  }

  /** Appends the next row's cells to `bounds` and gives their number; 0 if no whole row is left. */
  next(): number {
    const { bytes } = this;
    const endsCell = this.#endsCell;
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    const end = this.#end;
    let at = this.#position;
    if (at >= end || (end < this.#retryAt && !this.#isLast)) return 0;
    let { bounds, used } = this;
    this.#retryAt = this.#innerLines = 0;
    this.hasQuotes = false;
    for (; ; at++) {
      if (used + 2 > bounds.length) bounds = this.#grow(used);
      const start = at;
      let first = bytes[at];
      while (first === SPACE && delimiter !== SPACE) first = bytes[++at];
      const after = first === quote ? this.#quoted(at, used) : LITERAL;
      if (after === UNFINISHED) return this.#wait();
      if (after === LITERAL) {
        while (endsCell[bytes[at]] === 0) at++;
        bounds[used] = start;
        bounds[used + 1] = at;
      } else at = after;
      if (at - start > MOST_CELL_BYTES) throw cellTooLong(this.#file, `on line ${this.#nextLine}`);
      used += 2;
      if (bytes[at] !== delimiter) break;
    }
    if (at + 1 >= end && !this.#isLast) return this.#wait();
    this.#position = Math.min(end, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
    this.line = this.#nextLine;
    this.#nextLine += 1 + this.#innerLines;
    if (this.hasQuotes) this.#unescape();
    const count = (used - this.used) >> 1;
    this.used = used;
    return count;
  }

  /** The last row's cells as text. */
  texts(count: number): string[] {
    const first = this.used - 2 * count;
    return Array.from({ length: count }, (_, i) =>
      this.bytes.toString('utf8', this.bounds[first + 2 * i], this.bounds[first + 2 * i + 1]),
    );
  }

  /** Cuts the last row to `width` cells, or fills it up with empty ones. */
  resize(count: number, width: number): void {
    const end = this.used + 2 * (width - count);
    while (end > this.bounds.length) this.#grow(this.used);
    this.bounds.fill(0, this.used, end);
    this.used = end;
  }

  #grow(used: number): Int32Array<ArrayBuffer> {
    checkColumnCount(this.#file, (used - this.used) >> 1);
    const bounds = new Int32Array(2 * this.bounds.length);
    bounds.set(this.bounds);
    return (this.bounds = bounds);
  }

  /** A long row is tried again only when its bytes have doubled, so the cost stays linear. */
  #wait(): number {
    this.#escaped.length = 0;
    this.#retryAt = 2 * (this.#end - this.#position);
    return 0;
  }

  /** Reads the cell whose quote opens at `open`, and gives the position of what ends it. */
  #quoted(open: number, slot: number): number {
    const { bytes } = this;
    const quote = this.#quote;
    const end = this.#end;
    let [at, lines, isEscaped] = [open + 1, 0, false];
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === quote) {
        if (bytes[at + 1] !== quote) break;
        isEscaped = true;
        at++;
      } else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) lines++;
    }
    const line = this.#nextLine + this.#innerLines;
    if (at - open > MOST_CELL_BYTES) throw cellTooLong(this.#file, `on line ${line}`);
    if (at >= end && !this.#isLast) return UNFINISHED;
    let after = at + 1;
    while (after < end && bytes[after] === SPACE && this.#delimiter !== SPACE) after++;
    if (at >= end || this.#endsCell[bytes[after]] === 0) {
      const isOneCell = lines === 0 && !bytes.subarray(open, at).includes(this.#delimiter);
      if (at < end && isOneCell && bytes[at - 1] !== BACKSLASH) return LITERAL;
      const remedy =
        'Close it, and double each quote inside the cell; if quotes are plain text here, use --quote none.';
      throw badTable(
        this.#file,
        `a quote opens and is not closed at the cell's end. ${remedy}`,
        line,
      );
    }
    this.bounds[slot] = open + 1;
    this.bounds[slot + 1] = at;
    if (isEscaped) this.#escaped.push(slot);
    this.#innerLines += lines;
    this.hasQuotes = true;
    return after;
  }

  /** In place, and only once the row is whole, since an unfinished row is scanned again. */
  #unescape(): void {
    const { bytes, bounds } = this;
    for (let slot = this.#escaped.pop(); slot !== undefined; slot = this.#escaped.pop()) {
      let to = bounds[slot];
      for (let from = to; from < bounds[slot + 1]; from++) {
        bytes[to++] = bytes[from];
        if (bytes[from] === this.#quote) from++;
      }
      bounds[slot + 1] = to;
    }
  }
}
