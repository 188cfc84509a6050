/**
 * Fills `into` from Parquet's mix of repeated and bit-packed runs. hyparquet's decoder believes a
 * run's length, so one damaged byte can make it fill all memory.
 */
export function readRuns<Values extends Uint8Array | Int32Array>(
  bytes: Uint8Array,
  width: number,
  into: Values,
): Values {
  if (width === 0) return into;
  if (!(width <= 32)) throw new Error('a bit width is out of range');
  const mask = 2 ** width - 1;
  let at = 0;
  for (let done = 0; done < into.length;) {
    let header = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
      if (at >= bytes.length || scale > 2 ** 28) throw new Error('a page ends too soon');
      header += ((byte = bytes[at++]) & 127) * scale;
    }
    const isPacked = header % 2 === 1;
    const count = Math.min(into.length - done, isPacked ? 4 * (header - 1) : header / 2);
    const end = at + Math.ceil(((isPacked ? count : 1) * width) / 8);
    if (end > bytes.length) throw new Error('a page ends too soon');
    if (isPacked) {
      for (let i = 0, bit = 0; i < count; i++, bit += width) {
        const first = at + (bit >>> 3);
        const shift = bit & 7;
        let value = bytes[first] >>> shift;
        for (let have = 8 - shift, next = first + 1; have < width; have += 8)
          value |= bytes[next++] << have;
        into[done + i] = value & mask;
      }
    } else {
      let value = 0;
      for (let i = end - 1; i >= at; i--) value = (value << 8) | bytes[i];
      into.fill(value, done, done + count);
    }
    at = end;
    done += count;
  }
  return into;
}
