import type { HuffmanSpec } from './segments.ts';

export const QUICK_BITS = 11;
/** An entry for the end of a block moves this far, which is past any coefficient. */
export const END_OF_BLOCK = 128;

/**
 * An entry packs, from the low byte up: the bits of code and value together, how far the symbol
 * moves along the block, and the bits of the code alone. Zero is no code.
 */
export type Huffman = { quick: Int32Array; long: Int32Array; firstLong: number };

export function buildHuffman(spec: HuffmanSpec, isDc: boolean): Huffman | null {
  const quick = new Int32Array(1 << QUICK_BITS);
  let long: Int32Array | undefined;
  // Codes are kept left-aligned in 16 bits, so that each covers a range of what may come next.
  let [code, firstLong, index] = [0, 1 << 16, 16];
  for (let length = 1; length <= 16; length++) {
    for (let n = spec[length - 1]; n > 0; n--) {
      const symbol = spec[index++];
      const [size, next] = [symbol & 15, code + (1 << (16 - length))];
      if (next >= 1 << 16 || (isDc && symbol > 11)) return null;
      const move = size > 0 || symbol === 0xf0 ? (symbol >> 4) + 1 : END_OF_BLOCK;
      const entry = (length + size) | (move << 8) | (length << 16);
      if (length <= QUICK_BITS)
        quick.fill(entry, code >> (16 - QUICK_BITS), next >> (16 - QUICK_BITS));
      else {
        long ??= new Int32Array((1 << 16) - (firstLong = code));
        long.fill(entry, code - firstLong, next - firstLong);
      }
      code = next;
    }
  }
  return { quick, long: long ?? new Int32Array(0), firstLong };
}

/**
 * For passing over fine detail several symbols at a time. An entry packs the bits of all symbols
 * whose codes lie in the window, their whole move, and the move before the last of them.
 */
export function buildLeaps({ quick }: Huffman): Int32Array {
  const leaps = new Int32Array(quick.length);
  for (let window = 0; window < quick.length; window++) {
    let bits = 0;
    let move = 0;
    while (bits < QUICK_BITS && move < 64) {
      const entry = quick[(window << bits) & (quick.length - 1)];
      if (entry === 0 || bits + (entry >> 16) > QUICK_BITS) break;
      const before = move;
      bits += entry & 255;
      move += (entry >> 8) & 255;
      leaps[window] = bits | (move << 8) | (before << 16);
    }
  }
  return leaps;
}

export function entryAt(view: DataView, bit: number, table: Huffman): number {
  const ahead = (view.getInt32(bit >> 3) << (bit & 7)) >>> 16;
  return table.quick[ahead >>> (16 - QUICK_BITS)] || table.long[ahead - table.firstLong] | 0;
}

export function valueAt(view: DataView, bit: number, entry: number): number {
  const start = bit + (entry >> 16);
  const size = (entry & 255) - (entry >> 16);
  if (size === 0) return 0;
  const bits = (view.getInt32(start >> 3) << (start & 7)) >>> (32 - size);
  return bits >> (size - 1) ? bits : bits + 1 - (1 << size);
}
