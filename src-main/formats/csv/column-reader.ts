import type { PackedTexts } from '../../frame/packed-texts.ts';
import { numberVector, type Vector } from '../../frame/vector.ts';
import { ByteDictionary } from '../table/byte-dictionary.ts';
import { NumberParser } from './number-parser.ts';
import { ShortTexts } from './short-texts.ts';

/** Rows of `width` cells, each a start and an end in `bytes`. */
export type Batch = { bytes: Buffer; bounds: Int32Array; width: number; rows: number };

export type PackedCells = { codes: Int32Array; entries: PackedTexts };

/** A column's rows in one part of a file, as plain data. */
export type ColumnPart =
  { numbers: Float64Array; sawNumber: boolean; sawFloat: boolean } | PackedCells;

function withRoom<Cells extends Float64Array | Int32Array>(
  cells: Cells,
  used: number,
  capacity: number,
): Cells {
  if (cells.length >= capacity) return cells;
  const larger = new (cells.constructor as new (length: number) => Cells)(capacity);
  larger.set(cells.subarray(0, used));
  return larger;
}

/** Texts that mean missing among numbers, ready to be matched as bytes. */
export class Markers {
  readonly #byLastByte: Buffer[][] = Array.from({ length: 256 }, () => []);

  constructor(texts: Iterable<string>) {
    for (const text of texts) {
      const bytes = Buffer.from(text);
      if (text !== '') this.#byLastByte[bytes[bytes.length - 1]].push(bytes);
    }
  }

  has(bytes: Buffer, start: number, end: number): boolean {
    const markers = this.#byLastByte[bytes[end - 1]];
    for (let m = 0; m < markers.length; m++) {
      const marker = markers[m];
      if (marker.length !== end - start) continue;
      let i = 0;
      while (i < marker.length && marker[i] === bytes[start + i]) i++;
      if (i === marker.length) return true;
    }
    return false;
  }
}

/**
 * One column, read as numbers until a cell is none, and from then on as text. The rows before that
 * cell are read again at the end, so that they keep their spelling.
 */
export class ColumnReader {
  /** The number of leading rows that must be read again as text. */
  rowsToReread = 0;
  readonly #index: number;
  readonly #parser: NumberParser;
  readonly #markers: Markers;
  #dictionary: ByteDictionary | null = null;
  #short: ShortTexts | null = null;
  #numbers = new Float64Array(0);
  #codes = new Int32Array(0);
  #sawNumber = false;

  constructor(index: number, decimal: string, markers: Markers, asText: boolean) {
    this.#index = index;
    this.#parser = new NumberParser(decimal);
    this.#markers = markers;
    if (asText) this.#dictionary = new ByteDictionary();
  }

  /** Takes this column's cells of `batch`, as the rows from `first` on. */
  read(batch: Batch, first: number, capacity: number): void {
    if (!this.#dictionary) {
      this.#numbers = withRoom(this.#numbers, first, capacity);
      if (this.#readNumbers(batch, first)) return;
      this.#turnToText(first);
    }
    this.#codes = withRoom(this.#codes, first, capacity);
    this.readText(batch, first);
  }

  part(length: number): ColumnPart {
    const entries = this.#dictionary?.entries();
    if (entries) return { codes: this.#codes.subarray(0, length), entries };
    const numbers = this.#numbers.subarray(0, length);
    return { numbers, sawNumber: this.#sawNumber, sawFloat: this.#parser.sawFloat };
  }

  /** Takes what another reader found in the rest of the file, as the rows from `first` on. */
  append(part: ColumnPart, first: number): void {
    const length = first + ('numbers' in part ? part.numbers : part.codes).length;
    if ('numbers' in part && !this.#dictionary) {
      (this.#numbers = withRoom(this.#numbers, first, length)).set(part.numbers, first);
      this.#sawNumber ||= part.sawNumber;
      this.#parser.sawFloat ||= part.sawFloat;
      return;
    }
    const dictionary = this.#dictionary ?? this.#turnToText(first);
    const codes = (this.#codes = withRoom(this.#codes, first, length));
    if ('numbers' in part) return void (this.rowsToReread = length);
    const [own, theirs] = [dictionary.codesOf(part.entries), part.codes];
    for (let i = 0; i < theirs.length; i++) codes[first + i] = theirs[i] < 0 ? -1 : own[theirs[i]];
  }

  /** Ends the first reading. A column of `NA` alone is text, like any other without a number. */
  settle(length: number): void {
    if (this.#dictionary || this.#sawNumber) return;
    this.#turnToText(length);
    this.#codes = new Int32Array(length);
  }

  #turnToText(rowsRead: number): ByteDictionary {
    this.#numbers = new Float64Array(0);
    this.rowsToReread = rowsRead;
    return (this.#dictionary = new ByteDictionary());
  }

  #readNumbers({ bytes, bounds, width, rows }: Batch, first: number): boolean {
    const numbers = this.#numbers;
    const parser = this.#parser;
    const markers = this.#markers;
    for (let row = 0, at = 2 * this.#index; row < rows; row++, at += 2 * width) {
      const start = bounds[at];
      const end = bounds[at + 1];
      if (start === end || markers.has(bytes, start, end)) numbers[first + row] = NaN;
      else if (parser.parse(bytes, start, end, numbers, first + row)) this.#sawNumber = true;
      else return false;
    }
    return true;
  }

  readText({ bytes, bounds, width, rows }: Batch, first: number): void {
    const codes = this.#codes;
    const dictionary = this.#dictionary;
    if (!dictionary) return;
    // A wide table has few rows in a batch, and no room for a large cache in each column.
    const short = (this.#short ??= new ShortTexts(dictionary, Math.min(12, 33 - Math.clz32(rows))));
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let row = 0, at = 2 * this.#index; row < rows; row++, at += 2 * width) {
      const start = bounds[at];
      const end = bounds[at + 1];
      codes[first + row] = start === end ? -1 : short.codeOf(bytes, view, start, end);
    }
  }

  /** The numbers, or the text whose type is still to be judged. Frees what reading needed. */
  finish(length: number): Vector | PackedCells {
    const entries = this.#dictionary?.entries();
    this.#dictionary = this.#short = null;
    if (entries) return { codes: this.#codes.subarray(0, length), entries };
    const type = this.#parser.sawFloat ? 'float' : 'integer';
    return numberVector(type, this.#numbers.subarray(0, length));
  }
}
