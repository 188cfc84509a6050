/** Leaves room for a number and an extension within the 255 bytes that disks allow. */
const LONGEST_NAME = 120;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

function shorten(text: string): string {
  if (text.length * 3 <= LONGEST_NAME) return text;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(LONGEST_NAME));
  return text.slice(0, read);
}

/** Any text as one file name that Linux, macOS and Windows all take, and no reader hides. */
export function safeName(text: string): string {
  const name = shorten(text.toWellFormed().normalize('NFC'))
    .replace(/[<>:"/\\|?*\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '_')
    .replace(/^_+/, '_');
  return name === '' || WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** As `safeName`, with nothing that a glob, a URL or a WebDataset key gives a meaning. */
export function plainName(text: string): string {
  return safeName(text.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_-]/gu, '_'));
}

/** Names that differ here differ on a disk that ignores case and Unicode form too. */
function fold(name: string): string {
  return name.normalize('NFKD').toLowerCase().toUpperCase();
}

/** Hands out the names within one folder. A name that is taken gets a number: `a`, `a_2`. */
export class DistinctNames {
  /** Each name given out, and the number to try next after it. */
  readonly #taken = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    for (const name of reserved) this.claim(name);
  }

  claim(stem: string, extension = ''): string {
    const key = fold(stem + extension);
    let number = this.#taken.get(key);
    let name = stem + extension;
    if (number !== undefined) {
      do name = `${stem.replace(/_$/, '')}_${number++}${extension}`;
      while (this.#taken.has(fold(name)));
      this.#taken.set(key, number);
    }
    this.#taken.set(fold(name), 2);
    return name;
  }

  /** A name for each text. Those that need no change choose first, so they stay as they are. */
  claimAll(texts: readonly string[], makeSafe: (text: string) => string): string[] {
    const safe = texts.map(makeSafe);
    const kept = texts.map((text, i) =>
      text === safe[i] && !this.#taken.has(fold(text)) ? this.claim(text) : null,
    );
    return kept.map((name, i) => name ?? this.claim(safe[i]));
  }
}
