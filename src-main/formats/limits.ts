import { WinnowError } from '../frame/errors.ts';

const GIB = 2 ** 30;

/** What an import accepts, each well above real use. docs/import.md states them. */
export const LIMITS = {
  pixels: { most: 2 ** 28, what: 'pixels in a picture' },
  rank: { most: 32, what: 'axes in an array' },
  sampleBytes: { most: 2 * GIB - 1, what: 'bytes in one sample' },
  samples: { most: 100_000_000, what: 'samples in an array' },
  headerBytes: { most: 2 ** 16, what: 'bytes in an npy header' },
  unpackedBytes: { most: 1024 * GIB, what: 'unpacked bytes in an archive' },
  files: { most: 10_000_000, what: 'files in a folder or archive' },
} as const;

/** A file that is cut, malformed or uses a feature that Winnow lacks. `message` omits its name. */
export function badFile(message: string): WinnowError {
  return new WinnowError('bad-file', message);
}

export function checkLimit(limit: keyof typeof LIMITS, amount: number): void {
  const { most, what } = LIMITS[limit];
  if (amount <= most) return;
  const [found, allowed] = [amount, most].map((number) => number.toLocaleString('en-US'));
  throw new WinnowError(
    'limit',
    `The limit is ${allowed} ${what}, and this has ${found}. Make it smaller, or divide it.`,
    { limit },
  );
}

/** True for a fault that lies in one file's content, and so need not stop work on other files. */
export function isFileFault(error: unknown): error is WinnowError {
  return error instanceof WinnowError && (error.code === 'bad-file' || error.code === 'limit');
}

/** Runs `read`, and puts the file's name before any fault that it finds in the content. */
export async function naming<T>(file: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!isFileFault(error) || 'file' in error.details) throw error;
    throw new WinnowError(error.code, `${file}: ${error.message}`, { ...error.details, file });
  }
}
