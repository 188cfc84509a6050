import yauzl from 'yauzl';
import { MOST_WHOLE_BYTES, tooLargeWhole } from '../table/limits.ts';

/** Cells that read as empty though a person sees a value there. */
const HIDDEN_VALUES: readonly [sign: RegExp, warning: string][] = [
  [
    /(?<!t="str")><f[ >][^<]{0,500}<\/f>(<v><\/v>|<v ?\/>)?<\/c>/,
    'the workbook has formulas with no saved result, which are missing here. Open it in a spreadsheet and save it.',
  ],
  [
    /<mergeCell ref="[A-Z]+(\d+):[A-Z]+(?!\1")\d+"/,
    'the workbook has cells merged across rows. Only the first of those rows holds the value.',
  ],
];
/** Longer than any sign, so that one which straddles two chunks is seen. */
const OVERLAP = 600;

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
    let text = '';
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      text = text.slice(-OVERLAP) + (chunk as Buffer).toString('latin1');
      for (const [sign, warning] of HIDDEN_VALUES) if (sign.test(text)) warnings.add(warning);
    }
  }
  return [...warnings];
}
