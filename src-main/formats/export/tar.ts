const BLOCK = 512;
const ZEROS = new Uint8Array(2 * BLOCK);

/** Two empty blocks end an archive. */
export const TAR_END = ZEROS;

/** A ustar header with no owner and the time zero, so that equal files give equal bytes. */
const TEMPLATE = Buffer.alloc(BLOCK);
TEMPLATE.write('0000644\x000000000\x000000000\x00', 100);
TEMPLATE.write(`${'0'.repeat(11)}\x00${' '.repeat(8)}0`, 136);
TEMPLATE.write('ustar\x0000', 257);

/** One file of a tar archive. `name` has 100 bytes at most. */
export function tarEntry(name: string, content: Uint8Array): Uint8Array[] {
  const header = Buffer.from(TEMPLATE);
  header.write(name, 0, 100);
  header.write(content.length.toString(8).padStart(11, '0'), 124);
  let checksum = 0;
  for (let at = 0; at < BLOCK; at++) checksum += header[at];
  header.write(`${checksum.toString(8).padStart(6, '0')}\x00`, 148);
  return [header, content, ZEROS.subarray(0, -content.length & (BLOCK - 1))];
}
