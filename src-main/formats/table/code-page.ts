import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';

/** chardet's names, as the supersets that Windows really writes. */
const SUPERSETS = new Map([
  ['iso-8859-1', WESTERN],
  ['euc-kr', 'cp949'],
  ['iso-8859-9', 'windows-1254'],
]);

type IsCommon = (lead: number, trail: number) => boolean;

/** In EUC: the rows of punctuation, and those of everyday characters up to `lastLead`. */
function commonInEuc(lastLead: number): IsCommon {
  return (lead, trail) =>
    trail >= 0xa1 && ((lead >= 0xa1 && lead <= 0xa3) || (lead >= 0xb0 && lead <= lastLead));
}

/** Two-byte code pages, with the byte pairs of their everyday characters. */
const EVERYDAY: readonly [encoding: string, isCommon: IsCommon][] = [
  ['cp949', commonInEuc(0xc8)],
  ['shift_jis', (lead) => lead >= 0x81 && lead <= 0x98],
  ['gb18030', commonInEuc(0xd7)],
  ['big5', (lead) => lead >= 0xa1 && lead <= 0xc6],
];

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function fits(sample: Buffer, encoding: string): boolean {
  return iconv.encodingExists(encoding) && !iconv.decode(sample, encoding).includes('\ufffd');
}

function everydayShare(sample: Buffer, isCommon: IsCommon): number {
  let [common, all] = [0, 0];
  for (let i = 0; i < sample.length; i++) {
    if (sample[i] < 0x80) continue;
    all++;
    if (isCommon(sample[i], sample[++i])) common++;
  }
  return common / all;
}

/** Bytes that stand alone among Latin letters, as accents do, or in runs, as other scripts do. */
function isLatin(text: string): boolean {
  const high = count(text, /[\x80-\xff]/g);
  const inRuns = (text.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){2,}/g) ?? []).join('');
  // Western text has few bytes below 0xa0, and Shift-JIS has one in nearly every character.
  if (count(text, /[\x81-\x83\x8d\x8f\x90\x9d]/g) >= high / 3) return false;
  const wordsOfTwo = count(text, /(?<![a-z\x80-\xff])[\x80-\xff]{2}(?![a-z\x80-\xff])/gi);
  return inRuns.length + 2 * wordsOfTwo < high / 2;
}

/**
 * The code page of lines that are not UTF-8, or undefined if none fits or most of them are UTF-8.
 * chardet alone needs more text than a table's few names give it, so the script is settled first.
 */
export function guessCodePage(sample: Buffer): string | undefined {
  const asUtf8 = sample.toString();
  if (count(asUtf8, /[^\p{ASCII}\ufffd]/gu) > 2 * count(asUtf8, /\ufffd/g)) return undefined;
  const ranked = analyse(sample)
    .map(({ name }) => SUPERSETS.get(name.toLowerCase()) ?? name.toLowerCase())
    .filter((name) => !/^(utf|ascii|iso-2022)/.test(name) && fits(sample, name));
  if (isLatin(sample.toString('latin1'))) {
    // Central European letters read as Western put signs such as ³ and ¹ inside words.
    const oddities = (name: string): number =>
      count(iconv.decode(sample, name), /\p{L}[^\p{L}\p{ASCII}\p{P}\s´°]\p{L}|\ufffd/gu);
    const latin = [WESTERN, 'windows-1250', 'macintosh'].filter((name) => fits(sample, name));
    return latin.sort((a, b) => oddities(a) - oddities(b))[0];
  }
  const likely = EVERYDAY.filter(
    ([name, isCommon]) => fits(sample, name) && everydayShare(sample, isCommon) >= 0.9,
  ).map(([name]) => name);
  // Everyday Korean is also everyday Chinese, but not the other way about.
  if (likely.includes('cp949')) return 'cp949';
  return ranked.find((name) => likely.includes(name)) ?? likely[0] ?? ranked[0];
}
