import { buildHuffman, buildLeaps, END_OF_BLOCK, entryAt, QUICK_BITS, valueAt } from './huffman.ts';
import type { Huffman } from './huffman.ts';
import type { BaselineJpeg } from './segments.ts';

/** One component at reduced size, centred on zero, padded to whole coded units. */
export type Plane = { values: Float32Array; stride: number };

/** One block cannot take more bytes than this, so a read past the end stays inside the buffer. */
const SLACK_BYTES = 2048;
/** Bit positions must fit 31 bits. */
const MOST_SCAN_BYTES = 1 << 27;

/** The coded bits without stuffing, and the byte at which each restart interval ends. */
function unstuff(scan: Buffer): { view: DataView; ends: number[] } | null {
  const bytes = Buffer.allocUnsafe(scan.length + SLACK_BYTES);
  bytes.set(scan);
  const ends: number[] = [];
  for (let from = 0, to = 0; ;) {
    const at = scan.indexOf(0xff, from);
    if (at < 0) return null;
    const marker = scan[at + 1];
    const end = marker === 0 ? at + 1 : at;
    Uint8Array.prototype.copyWithin.call(bytes, to, from, end);
    [to, from] = [to + end - from, at + 2];
    if (marker === 0) continue;
    if (marker !== 0xd9 && marker !== 0xd0 + (ends.length % 8)) return null;
    ends.push(to);
    if (marker === 0xd9)
      return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), ends };
  }
}

/** For each low zigzag position, its wave sampled at `side` by `side` points; zero if too fine. */
function wavesFor(side: number): Float32Array {
  const waves: number[] = [];
  const wave = (frequency: number, at: number): number =>
    frequency >= side
      ? 0
      : Math.cos(((2 * at + 1) * frequency * Math.PI) / (2 * side)) /
        (frequency === 0 ? Math.sqrt(8) : 2);
  for (let sum = 0; sum <= 2 * side - 2; sum++) {
    for (let i = 0; i <= sum; i++) {
      const [u, v] = sum % 2 === 0 ? [i, sum - i] : [sum - i, i];
      for (let p = 0; p < side * side; p++)
        waves.push(wave(u, p % side) * wave(v, Math.floor(p / side)));
    }
  }
  return Float32Array.from(waves);
}

const WAVES = new Map([1, 2, 4].map((side) => [side, wavesFor(side)]));

/** Reads the blocks of one component in turn, keeping only their coarsest detail. */
class BlockReader {
  readonly plane: Plane;
  /** The last block's mean, from which the next one's is coded as a difference. */
  mean = 0;
  readonly #dc: Huffman;
  readonly #ac: Huffman;
  readonly #leaps: Int32Array;
  readonly #steps: Uint8Array;
  readonly #side: number;
  readonly #waves: Float32Array;
  readonly #kept: number;

  constructor(dc: Huffman, ac: Huffman, steps: Uint8Array, side: number, plane: Plane) {
    [this.#dc, this.#ac, this.#steps, this.#side, this.plane] = [dc, ac, steps, side, plane];
    this.#leaps = buildLeaps(ac);
    this.#waves = WAVES.get(side) ?? new Float32Array(0);
    this.#kept = this.#waves.length / side / side;
  }

  #add(position: number, value: number, corner: number): void {
    const { values, stride } = this.plane;
    const side = this.#side;
    const amount = value * this.#steps[position];
    for (let y = 0, wave = position * side * side; y < side; y++) {
      for (let x = 0; x < side; x++)
        values[corner + y * stride + x] += amount * this.#waves[wave++];
    }
  }

  /** Returns the bit after the block, or -1 if the block is malformed. */
  read(view: DataView, start: number, corner: number): number {
    let entry = entryAt(view, start, this.#dc);
    if (entry === 0) return -1;
    this.mean += valueAt(view, start, entry);
    if (this.#side === 1) this.plane.values[corner] = (this.mean * this.#steps[0]) / 8;
    else this.#add(0, this.mean, corner);
    const ac = this.#ac;
    let bit = start + (entry & 255);
    let next = 1;
    while (next < this.#kept) {
      if ((entry = entryAt(view, bit, ac)) === 0) return -1;
      next += (entry >> 8) & 255;
      if (next <= this.#kept) this.#add(next - 1, valueAt(view, bit, entry), corner);
      bit += entry & 255;
    }
    const leaps = this.#leaps;
    while (next < 64) {
      entry = leaps[(view.getInt32(bit >> 3) << (bit & 7)) >>> (32 - QUICK_BITS)];
      // A full block has no end mark, so a leap could run on into the next.
      if ((entry === 0 || next + (entry >> 16) >= 64) && (entry = entryAt(view, bit, ac)) === 0)
        return -1;
      next += (entry >> 8) & 255;
      bit += entry & 255;
    }
    return next === 64 || next > END_OF_BLOCK ? bit : -1;
  }
}

/**
 * Walks every coded block, which proves the file whole, and gives each as `side` by `side` values.
 * Null at the first irregularity.
 */
export function readScan(jpeg: BaselineJpeg, side: 1 | 2 | 4): Plane[] | null {
  const { components, restartInterval, scan } = jpeg;
  const columns = Math.ceil(jpeg.width / 8 / components[0].across);
  const units = columns * Math.ceil(jpeg.height / 8 / components[0].down);
  const interval = restartInterval || units;
  const coded = scan.length < MOST_SCAN_BYTES ? unstuff(scan) : null;
  // A block takes two bits at least.
  if (coded?.ends.length !== Math.ceil(units / interval) || units > 4 * scan.length) return null;
  const readers: BlockReader[] = [];
  for (const { across, down, steps, ...specs } of components) {
    const [dc, ac] = [buildHuffman(specs.dc, true), buildHuffman(specs.ac, false)];
    if (!dc || !ac) return null;
    const values = new Float32Array(units * across * down * side * side);
    readers.push(new BlockReader(dc, ac, steps, side, { values, stride: columns * across * side }));
  }
  let bit = 0;
  let unit = 0;
  for (const end of coded.ends) {
    for (const reader of readers) reader.mean = 0;
    for (const last = Math.min(units, unit + interval); unit < last; unit++) {
      const column = unit % columns;
      const row = (unit - column) / columns;
      for (let c = 0; c < readers.length; c++) {
        const { across, down } = components[c];
        const { stride } = readers[c].plane;
        for (let y = 0; y < down; y++) {
          for (let x = 0; x < across; x++) {
            const corner = ((row * down + y) * stride + column * across + x) * side;
            bit = readers[c].read(coded.view, bit, corner);
            if (bit < 0 || bit > 8 * end) return null;
          }
        }
      }
    }
    if (bit <= 8 * (end - 1)) return null;
    bit = 8 * end;
  }
  return readers.map(({ plane }) => plane);
}
