const PLAIN_WORDS = /^[a-z]+(?: [a-z]+)*$/;
export const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

const LETTERS = String.raw`[\p{L}\p{M}\ufffd]+`;
/** Marks between digits stay, so that 1.5, 1-5, 1/5 and 15 are four things. */
const NUMBER = String.raw`(?:(?<![\p{L}\p{N}])\.)?\p{N}+(?:[-.,:/]\p{N}+)*`;
/** A hyphen is a sign where it ends a word (A-) or starts a number (-1), and is otherwise a gap. */
const SIGN = String.raw`(?<=[\p{L}\p{N})]-*)-(?!-*[\p{L}\p{N}(])|(?<![\p{L}\p{N}]-*)-(?=\.?\p{N})|(?<= )-+$|(?<=\()-(?=\))`;
/** As in .NET, 5' and 12". */
const EDGE_MARK = String.raw`^\.(?=\p{L})|(?<=\p{N})["']|(?<=(?<![\p{L}'])\p{L})'(?!\p{L})`;
const SYMBOL = String.raw`[^\p{L}\p{M}\p{N}\s\-_.,;:/\\'"()[\]{}·•、。]`;
const TOKEN = new RegExp([LETTERS, NUMBER, SIGN, EDGE_MARK, SYMBOL].join('|'), 'gu');

function standardForm(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  return (
    text
      // NFKC alone would turn 10² into 102 and 1½ into 11⁄2.
      .replace(/(?<=\d)(?=[²³¹⁰⁴-⁹])/gu, '^')
      .replace(/(?<=\d)(?=[¼-¾⅐-⅞])/gu, ' ')
      .normalize('NFKC')
      .replace(/(?<!\p{Extended_Pictographic}\ufe0f?)\u200d|(?!\u200d)\p{DI}/gu, '')
      .replace(/[\p{Pd}−]/gu, '-')
      .replace(/[‘’ʼ′]/g, "'")
      .replace(/[“”„«»]/g, '"')
      .replace(/[^ı]+/g, (part) => part.toLowerCase().toUpperCase().toLowerCase())
      .normalize('NFC')
  );
}

/** A value's words, numbers and meaningful symbols, without case, gaps or Unicode form. */
export function tokensOf(text: string): string[] {
  const standard = standardForm(text).trim();
  if (PLAIN_WORDS.test(standard)) return standard.split(' ');
  const tokens = standard
    .replace(/^(["'])(.+)\1$/, '$2')
    .replace(/(?<=\d) ?([-:/]) (?=\d)/g, '$1')
    .match(TOKEN);
  return tokens?.some((token) => token !== '-') ? tokens : [standard];
}

const isDigit = (char: string): boolean => char >= '0' && char <= '9';

/** Tokens as one text. Only a gap between two numbers matters: `1 2` is not `12`. */
export function squash(tokens: readonly string[]): string {
  let text = tokens[0] ?? '';
  for (let i = 1; i < tokens.length; i++) {
    const partsNumbers = isDigit(tokens[i][0]) && isDigit(tokens[i - 1].at(-1) ?? '');
    text += partsNumbers ? ` ${tokens[i]}` : tokens[i];
  }
  return text;
}

const PLAIN_LETTER: Record<string, string> = {
  ...{ ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ı: 'i', æ: 'ae', œ: 'oe', þ: 'th', ё: 'е' },
};

/** Latin and Greek only: in other scripts a mark makes another letter. */
export function withoutAccents(token: string): string {
  if (isAscii(token)) return token;
  return token
    .replace(/[øłđðħıæœþё]/g, (letter) => PLAIN_LETTER[letter])
    .normalize('NFD')
    .replace(/([\p{sc=Latin}\p{sc=Greek}])\p{M}+/gu, '$1')
    .normalize('NFC');
}
