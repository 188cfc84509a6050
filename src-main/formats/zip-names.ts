import yauzl from 'yauzl';

const UTF8 = new TextDecoder('utf-8', { fatal: true });
/** Western names in the zip format's own code page can pass for single such letters, but not pairs. */
const EASTERN_WORD = /[\p{sc=Hangul}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{2}/u;
const MOST_SAMPLED = 2000;

/** Null if the name is in a code page that the archive does not state. */
function statedName({
  generalPurposeBitFlag,
  fileNameRaw,
  extraFields,
}: yauzl.Entry): string | null {
  try {
    // macOS writes UTF-8 without saying so.
    return UTF8.decode(fileNameRaw);
  } catch {
    const name = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
    return name === inDefaultCodePage(fileNameRaw) ? null : name;
  }
}

function inDefaultCodePage(raw: Buffer): string {
  return yauzl.getFileNameLowLevel(0, raw, [], false);
}

/** Windows writes names in the system's code page. `encoding` is set if that had to be guessed. */
export async function entryNames(
  records: readonly yauzl.Entry[],
): Promise<{ names: string[]; encoding?: string }> {
  const stated = records.map(statedName);
  const named = (decode: (raw: Buffer) => string): string[] =>
    stated.map((name, i) => (name ?? decode(records[i].fileNameRaw)).normalize('NFC'));
  const unstated = records.filter((_, i) => stated[i] === null).slice(0, MOST_SAMPLED);
  if (unstated.length === 0) return { names: named(inDefaultCodePage) };
  const [{ guessCodePage }, { default: iconv }] = await Promise.all([
    import('./table/code-page.ts'),
    import('iconv-lite'),
  ]);
  const sample = Buffer.concat(unstated.flatMap(({ fileNameRaw }) => [fileNameRaw, Buffer.of(10)]));
  const encoding = guessCodePage(sample);
  return encoding && EASTERN_WORD.test(iconv.decode(sample, encoding))
    ? { names: named((raw) => iconv.decode(raw, encoding)), encoding }
    : { names: named(inDefaultCodePage) };
}
