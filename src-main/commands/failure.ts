import { messageOf, WinnowError } from '../frame/errors.ts';
import type { Json } from '../frame/json.ts';

/** An error as the command line and the API report it. Code 'usage' is exit status 2. */
export type Failure = { code: string; message: string; [detail: string]: Json };

const SYSTEM_FAULTS: readonly [pattern: RegExp, code: string, problem: string, remedy: string][] = [
  [
    /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/,
    'disk-full',
    'The disk is full',
    'Free some space and try again.',
  ],
  [
    /^(EACCES|EPERM|EROFS|SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM)/,
    'no-permission',
    'The file or folder is read-only or not yours',
    'Change its permissions, or work on a copy.',
  ],
  [/^(ENOENT|ENOTDIR)/, 'not-found', 'No such file or folder', 'Check the path.'],
  [/^EISDIR/, 'not-a-file', 'This is a folder, not a file', 'Name a file.'],
  [
    /^SQLITE_(BUSY|LOCKED)/,
    'busy',
    'Another program is writing to the project',
    'Try again when it is done.',
  ],
  [
    /^SQLITE_(CORRUPT|NOTADB|ERROR)/,
    'damaged',
    'project.sqlite is damaged',
    'Restore the project from a backup.',
  ],
  [
    /^(EIO|SQLITE_IOERR)/,
    'disk-error',
    'The disk failed to read or write',
    'Check the disk and its free space.',
  ],
];

/** Gives a fault of the system a message and a remedy. Anything else is returned as it came. */
export function explainError(error: unknown): unknown {
  if (error instanceof WinnowError || !(error instanceof Error)) return error;
  const { code = '', path } = error as NodeJS.ErrnoException;
  const fault = SYSTEM_FAULTS.find(([pattern]) => pattern.test(code));
  if (!fault) return error;
  const [, name, problem, remedy] = fault;
  return new WinnowError(name, `${problem}${path ? `: ${path}` : ''}. ${remedy}`);
}

export function toFailure(cause: unknown): Failure {
  const error = explainError(cause);
  if (error instanceof WinnowError)
    return { ...error.details, code: error.code, message: error.message };
  return { code: 'internal', message: `Winnow hit an unexpected error: ${messageOf(error)}` };
}
