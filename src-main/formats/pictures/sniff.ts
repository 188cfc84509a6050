const SIGNATURES: readonly [encoding: string, start: RegExp][] = [
  ['jpeg', /^ffd8ff/],
  ['png', /^89504e470d0a1a0a/],
  ['gif', /^474946383[79]61/],
  ['webp', /^52494646.{8}57454250/],
  ['tiff', /^(49492[ab]00|4d4d002[ab])/],
  ['avif', /^.{8}66747970617669(66|73)/],
  ['bmp', /^424d.{24}(0c|28|34|38|40|6c|7c)000000/],
  ['pbm', /^503[14](20|09|0a|0d|23)/],
  ['pgm', /^503[25](20|09|0a|0d|23)/],
  ['ppm', /^503[36](20|09|0a|0d|23)/],
];

/** The format of a picture by its first bytes, or null. No other content reaches a decoder. */
export function pictureEncoding(bytes: Uint8Array): string | null {
  const head = Buffer.from(bytes.subarray(0, 18)).toString('hex');
  return SIGNATURES.find(([, start]) => start.test(head))?.[0] ?? null;
}

export function isPictureEncoding(encoding: string | null): boolean {
  return SIGNATURES.some(([name]) => name === encoding);
}
