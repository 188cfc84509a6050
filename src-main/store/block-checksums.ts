import { crc32 } from 'node:zlib';

/** A tensor file has one CRC-32 for each block, so that damage is found on reading and placed. */
export const BLOCK_BYTES = 1 << 16;

/** Takes a file's bytes in pieces of any size. */
export class BlockChecksums {
  readonly #sums: number[] = [];
  #size = 0;

  update(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const block = Math.floor(this.#size / BLOCK_BYTES);
      const piece = bytes.subarray(at, at + BLOCK_BYTES - (this.#size % BLOCK_BYTES));
      this.#sums[block] = crc32(piece, this.#sums[block] ?? 0);
      at += piece.length;
      this.#size += piece.length;
    }
  }

  /** Four bytes for each block, little-endian. */
  digest(): Buffer {
    const digest = Buffer.alloc(4 * this.#sums.length);
    this.#sums.forEach((sum, block) => digest.writeUInt32LE(sum, 4 * block));
    return digest;
  }
}

export function blockIsSound(digest: Buffer, block: number, bytes: Uint8Array): boolean {
  return 4 * block + 4 <= digest.length && digest.readUInt32LE(4 * block) === crc32(bytes);
}
