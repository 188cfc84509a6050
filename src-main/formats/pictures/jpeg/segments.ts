/** A Huffman table as the file gives it: 16 counts of code lengths, then the symbols. */
export type HuffmanSpec = Uint8Array;

export interface Component {
  /** Blocks across and down in each coded unit. */
  readonly across: number;
  readonly down: number;
  /** Quantisation steps, in zigzag order. */
  readonly steps: Uint8Array;
  readonly dc: HuffmanSpec;
  readonly ac: HuffmanSpec;
}

export interface BaselineJpeg {
  readonly width: number;
  readonly height: number;
  /** Grey alone, or Y, Cb and Cr. */
  readonly components: readonly Component[];
  /** Coded units between restart markers; 0 for none. */
  readonly restartInterval: number;
  /** From the first coded bit to the end of the file. */
  readonly scan: Buffer;
  readonly exif?: Buffer;
  readonly xmp?: Buffer;
}

const [BASELINE, HUFFMAN, SCAN, QUANTISATION, RESTART, COMMENT] = [
  0xc0, 0xc4, 0xda, 0xdb, 0xdd, 0xfe,
];
const [APP0, APP1, ADOBE, APP15] = [0xe0, 0xe1, 0xee, 0xef];
const SAMPLINGS = [0x11, 0x12, 0x21, 0x22];
const MOST_SIDE = 65_500;

type Segments = { byMarker: Map<number, Buffer[]>; scan: Buffer };

function splitSegments(file: Buffer): Segments | null {
  const byMarker = new Map<number, Buffer[]>();
  for (let at = 2; at + 4 <= file.length && file[at] === 0xff;) {
    const [marker, end] = [file[at + 1], at + 2 + file.readUInt16BE(at + 2)];
    const isKnown = [BASELINE, HUFFMAN, SCAN, QUANTISATION, RESTART, COMMENT].includes(marker);
    if (!(isKnown || (marker >= APP0 && marker <= APP15)) || end < at + 4) return null;
    const body = file.subarray(at + 4, end);
    if (!byMarker.get(marker)?.push(body)) byMarker.set(marker, [body]);
    if (marker === SCAN) return { byMarker, scan: file.subarray(end) };
    at = end;
  }
  return null;
}

/** Tables by their first byte. A segment may hold several, each as long as `sizeOf` says. */
function tablesIn(
  bodies: Buffer[] = [],
  sizeOf: (table: Buffer) => number,
): Map<number, Buffer> | null {
  const tables = new Map<number, Buffer>();
  for (const body of bodies) {
    for (let at = 0; at < body.length;) {
      const end = at + 1 + sizeOf(body.subarray(at));
      if (end > body.length || (body[at] & 0xec) !== 0) return null;
      tables.set(body[at], body.subarray(at + 1, end));
      at = end;
    }
  }
  return tables;
}

/** The parts of an ordinary 8-bit baseline JPEG with one scan; null for anything else at all. */
export function parseBaseline(bytes: Uint8Array): BaselineJpeg | null {
  const segments = splitSegments(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (!segments) return null;
  const { byMarker, scan } = segments;
  const all = (marker: number): Buffer[] => byMarker.get(marker) ?? [];
  const [[frame], [header], restart] = [all(BASELINE), all(SCAN), all(RESTART).at(-1)];
  const count = all(BASELINE).length === 1 ? frame[5] : 0;
  if ((count !== 1 && count !== 3) || frame[0] !== 8 || frame.length !== 6 + 3 * count) return null;
  if (header[0] !== count || header.subarray(1 + 2 * count).toString('hex') !== '003f00')
    return null;
  // Adobe's marker may say that the three components are RGB.
  if (
    (count === 3 && all(ADOBE).some((body) => body[11] !== 1)) ||
    (restart && restart.length !== 2)
  )
    return null;

  const steps = tablesIn(all(QUANTISATION), (table) => (table[0] < 4 ? 64 : Infinity));
  const codes = tablesIn(all(HUFFMAN), (table) =>
    table.subarray(1, 17).reduce((a, b) => a + b, 16),
  );
  const components: Component[] = [];
  for (let i = 0; i < count; i++) {
    const [id, sampling, table] = frame.subarray(6 + 3 * i);
    const [scanId, pair] = header.subarray(1 + 2 * i);
    const [own, dc, ac] = [steps?.get(table), codes?.get(pair >> 4), codes?.get(16 + (pair & 15))];
    const isUsual =
      id === i + 1 && scanId === id && (i === 0 ? SAMPLINGS : [0x11]).includes(sampling);
    if (!isUsual || !own || !dc || !ac) return null;
    const [across, down] = count === 1 ? [1, 1] : [sampling >> 4, sampling & 15];
    components.push({ across, down, steps: own, dc, ac });
  }
  const [height, width] = [frame.readUInt16BE(1), frame.readUInt16BE(3)];
  const opening = (text: string): Buffer[] =>
    all(APP1).filter((body) => body.toString('latin1', 0, 4) === text);
  const [exifs, [xmp]] = [opening('Exif'), opening('http')];
  if (exifs.length > 1 || Math.max(width, height) > MOST_SIDE) return null;
  const restartInterval = restart?.readUInt16BE(0) ?? 0;
  return { width, height, components, restartInterval, scan, exif: exifs.at(0), xmp };
}
