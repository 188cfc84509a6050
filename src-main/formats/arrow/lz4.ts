const FRAME_MAGIC = 0x184d2204;
const STORED = 0x80000000;

/** Byte by byte, since a match may overlap what it writes. */
function copy(from: Uint8Array, start: number, to: Uint8Array, at: number, count: number): void {
  for (let i = 0; i < count; i++) to[at + i] = from[start + i];
}

/**
 * Unpacks an LZ4 frame, which is how pandas packs Feather files. The Parquet decompressors take
 * single blocks of a known size, and cannot follow a frame's references between blocks.
 */
export function unpackLz4Frame(frame: Uint8Array): Uint8Array {
  const input = Buffer.from(frame.buffer, frame.byteOffset, frame.length);
  if (input.readUInt32LE(0) !== FRAME_MAGIC) throw new Error('not an LZ4 frame');
  const flags = input[4];
  let at = 7 + (flags & 8 ? 8 : 0) + (flags & 1 ? 4 : 0);
  let output = new Uint8Array(4 * input.length);
  let size = 0;
  const reserve = (count: number): void => {
    if (size + count <= output.length) return;
    const larger = new Uint8Array(2 * (size + count));
    larger.set(output);
    output = larger;
  };
  const copyLiterals = (count: number): void => {
    if (at + count > input.length) throw new Error('an LZ4 block is cut');
    reserve(count);
    copy(input, at, output, size, count);
    at += count;
    size += count;
  };
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    if (nibble === 15)
      do length += input.readUInt8(at);
      while (input[at++] === 255);
    return length;
  };
  for (let header; (header = input.readUInt32LE((at += 4) - 4)) !== 0; at += flags & 16 ? 4 : 0) {
    const end = at + (header & ~STORED);
    if (header & STORED) copyLiterals(end - at);
    while (at < end) {
      const token = input.readUInt8(at++);
      copyLiterals(lengthFrom(token >> 4));
      if (at >= end) break;
      const distance = input.readUInt16LE((at += 2) - 2);
      if (distance === 0 || distance > size)
        throw new Error('an LZ4 match points outside the data');
      const count = lengthFrom(token & 15) + 4;
      reserve(count);
      copy(output, size - distance, output, size, count);
      size += count;
    }
  }
  return output.subarray(0, size);
}
