import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { MOST_WHOLE_BYTES, pastLimit, tooLargeWhole } from '../table/limits.ts';

/** Cells that read otherwise than a person sees them. */
const HIDDEN_VALUES: readonly [sign: RegExp, warning: string][] = [
  [
    /(?<!t="str")><f[ >][^<]{0,500}<\/f>(<v><\/v>|<v ?\/>)?<\/c>/,
    'the workbook has formulas with no saved result, which are missing here. Open it in a spreadsheet and save it.',
  ],
  [
    /<mergeCell ref="[A-Z]+(\d+):[A-Z]+(?!\1")\d+"/,
    'the workbook has cells merged across rows. Only the first of those rows holds the value.',
  ],
  [
    /<numFmt [^>]{0,99}formatCode="\[(h+|m+|s+)\]|<xf [^>]{0,99}numFmtId="46"/,
    'the workbook has durations, and one of 24 hours or more reads as a date near 1900. Format those cells as numbers, which count days.',
  ],
];
/** Longer than any sign, so that one which straddles two chunks is seen. */
const OVERLAP = 600;
const FILLED_CELL = /<(?:\w+:)?c r="([A-Z]{1,3})(\d+)"[^>/]{0,99}>/g;
const MOST_CELLS = 50_000_000;

/** The library fills in the whole rectangle up to the furthest cells, however empty it is. */
function extentCheck(file: string): (text: string) => void {
  let [rows, columns] = [0, 0];
  return (text) => {
    for (const [, letters, row] of text.matchAll(FILLED_CELL)) {
      let column = 0;
      for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
      [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
      if (rows * columns <= MOST_CELLS) continue;
      const what = `the area of a sheet that reaches cell ${letters}${row}`;
      throw pastLimit(file, what, '50,000,000 cells', 'Clear stray cells, or save it as CSV.');
    }
  };
}

/**
 * Unpacks every part without keeping it, since the library trusts the sizes and unpacks all at
 * once. Gives warnings of what the library passes over in silence.
 */
export async function surveyWorkbook(file: string, bytes: Buffer): Promise<string[]> {
  const zip = await yauzl.fromBufferPromise(bytes);
  const warnings = new Set<string>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    if ((size += entry.uncompressedSize) > MOST_WHOLE_BYTES) throw tooLargeWhole(file);
    // The library goes by this second statement of the size, which a writer may leave open.
    const { uncompressedSize } = await zip.readLocalFileHeaderPromise(entry);
    if (![entry.uncompressedSize, 0, 0xffffffff].includes(uncompressedSize))
      throw new Error('the sizes of a part disagree');
    const checkExtent = extentCheck(file);
    let [text, checksum] = ['', 0];
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      text = text.slice(-OVERLAP) + chunk.toString('latin1');
      checkExtent(text);
      for (const [sign, warning] of HIDDEN_VALUES) if (sign.test(text)) warnings.add(warning);
    }
    if (checksum !== entry.crc32) throw new Error('a part fails its checksum');
  }
  return [...warnings];
}
