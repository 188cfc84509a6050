import { isAscii, isUtf8 } from 'node:buffer';
import { WinnowError } from '../../frame/errors.ts';
import { contentChunks, startsWith, type ByteSource } from './bytes.ts';
import { badTable } from './limits.ts';
import type { ReadTable, TableHost } from './types.ts';

/** A text file as UTF-8 without a byte-order mark, from its start each time. A chunk lasts until the next. */
export type Utf8Text = () => AsyncGenerator<Buffer>;

const UTF8 = 'utf-8';
const MARKS = [
  ['\xef\xbb\xbf', UTF8],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
] as const;
const SAMPLE_BYTES = 1 << 16;

/** Raised at the first bytes that the encoding in use cannot have made. */
class WrongEncoding extends Error {
  readonly offset: number;

  constructor(offset: number) {
    super('The bytes do not fit the encoding.');
    this.offset = offset;
  }
}

/** The encoding that the first bytes show: by a mark, or by the zeros of UTF-16. */
function evidentEncoding(head: Buffer): string | undefined {
  const marked = MARKS.find(([mark]) => startsWith(head, mark));
  if (marked) return marked[1];
  const zeros = [0, 0];
  const length = Math.min(head.length, 4096);
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i & 1]++;
  if (zeros[1] > length / 16 + 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > length / 16 + 4 * zeros[1] ? 'utf-16be' : undefined;
}

/** A stray zero is text; a picture or an archive is full of control codes. */
function isBinary(head: Buffer): boolean {
  const sample = head.subarray(0, 4096);
  return sample.filter((byte) => byte < 8).length > 2 + sample.length / 100;
}

/** The length up to the last character that is surely whole. */
function wholeLength(bytes: Buffer): number {
  for (let i = bytes.length - 1; i >= Math.max(0, bytes.length - 4); i--) {
    if (bytes[i] < 0x80) return i + 1;
    if (bytes[i] >= 0xc0) return i;
  }
  return bytes.length;
}

async function* checkedUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [held, offset]: [Buffer, number] = [Buffer.alloc(0), 0];
  const check = (bytes: Buffer): Buffer => {
    if (!isUtf8(bytes)) {
      const repaired = Buffer.from(bytes.toString());
      throw new WrongEncoding(
        offset +
          Math.max(
            0,
            bytes.findIndex((b, i) => b !== repaired[i]),
          ),
      );
    }
    offset += bytes.length;
    return bytes;
  };
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    held = Buffer.from(bytes.subarray(wholeLength(bytes)));
    yield check(bytes.subarray(0, bytes.length - held.length));
  }
  yield check(held);
}

async function* transcoded(
  chunks: AsyncIterable<Buffer>,
  encoding: string,
): AsyncGenerator<Buffer> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) {
    const known = 'utf-8, utf-16, windows-1252, cp949 or shift_jis';
    throw new WinnowError('usage', `There is no encoding "${encoding}". Try one like ${known}.`);
  }
  const decoder = iconv.getDecoder(encoding);
  const convert = (text: string): Buffer => {
    // A legacy code page has no replacement character of its own.
    if (!/^(utf|ucs)/.test(encoding) && text.includes('\ufffd')) throw new WrongEncoding(-1);
    return Buffer.from(text);
  };
  // A decoder may hold on to a chunk's last bytes.
  for await (const chunk of chunks) yield convert(decoder.write(Buffer.from(chunk)));
  yield convert(decoder.end() ?? '');
}

export function utf8Text(
  source: ByteSource,
  encoding: string,
  progress?: TableHost['progress'],
): Utf8Text {
  return async function* () {
    const stored = contentChunks(source, progress);
    let isFirst = true;
    for await (let chunk of encoding === UTF8
      ? checkedUtf8(stored)
      : transcoded(stored, encoding)) {
      while (isFirst && startsWith(chunk, MARKS[0][0])) chunk = chunk.subarray(3);
      isFirst = false;
      yield chunk;
    }
  };
}

/** The lines that hold bytes beyond ASCII, which alone say anything about the encoding. */
async function tellingLines(source: ByteSource): Promise<Buffer> {
  let sample = '';
  for await (const chunk of contentChunks(source)) {
    if (isAscii(chunk)) continue;
    const lines = chunk.toString('latin1').split(/[\r\n]/);
    // A chunk's first and last lines may be cut within a character.
    const telling = lines.map((line) => /[\x80-\xff]/.test(line));
    const whole = lines.filter((_, i) => telling[i] && i > 0 && i < lines.length - 1);
    const isCut = chunk.length < source.size && whole.length > 0;
    sample += `${(isCut ? whole : lines.filter((_, i) => telling[i])).join('\n')}\n`;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return Buffer.from(sample, 'latin1');
}

async function lineAtOffset(source: ByteSource, offset: number): Promise<number> {
  let line = 1;
  for await (const chunk of contentChunks(source)) {
    for (let i = 0; i < Math.min(chunk.length, offset); i++) if (chunk[i] === 10) line++;
    if ((offset -= chunk.length) <= 0) break;
  }
  return line;
}

/** Runs `read` on the file's text. If that proves not to be UTF-8, it runs again on a code page. */
export async function readAsText(
  source: ByteSource,
  asked: string | undefined,
  host: TableHost,
  read: (text: Utf8Text, encoding: string) => Promise<Omit<ReadTable, 'encoding'>>,
): Promise<ReadTable> {
  let head: Buffer = Buffer.alloc(0);
  for await (head of contentChunks(source)) break;
  const marked = MARKS.find(([mark]) => startsWith(head, mark))?.[1];
  const named = asked?.toLowerCase().replace(/^utf[-_]?8([-_]sig)?$/, UTF8);
  const known = marked ?? named ?? evidentEncoding(head);
  if (!known && isBinary(head)) {
    throw badTable(source.name, 'this is not a text file. Save it as CSV, xlsx, JSON or Parquet.');
  }
  const attempt = async (encoding: string): Promise<ReadTable | WrongEncoding> => {
    try {
      return { ...(await read(utf8Text(source, encoding, host.progress), encoding)), encoding };
    } catch (error) {
      if (error instanceof WrongEncoding) return error;
      throw error;
    }
  };
  const first = await attempt(known ?? UTF8);
  if (!(first instanceof WrongEncoding)) return first;
  const { guessCodePage } = await import('./code-page.ts');
  const guess = known ? undefined : guessCodePage(await tellingLines(source));
  const second = guess === undefined ? first : await attempt(guess);
  if (second instanceof WrongEncoding) {
    const line = first.offset < 0 ? undefined : await lineAtOffset(source, first.offset);
    const remedy = 'Name its encoding with --encoding, or save it again as UTF-8.';
    throw badTable(source.name, `the text is not valid ${known ?? UTF8}. ${remedy}`, line);
  }
  second.warnings.unshift(
    `it is not UTF-8, and was read as ${guess}. If letters look wrong, set --encoding.`,
  );
  return second;
}
