import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** The file or folder named at the start. An unpacked app's first word is the app's own folder. */
export function pathArgument(argv: string[], isPackaged: boolean, cwd: string): string | null {
  const words = argv.slice(1).filter((word) => !word.startsWith('-'));
  const paths = words.slice(isPackaged ? 0 : 1).map((word) => resolve(cwd, word));
  return paths.find((path) => existsSync(path)) ?? null;
}
