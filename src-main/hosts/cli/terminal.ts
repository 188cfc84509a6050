import { fstatSync, writeSync } from 'node:fs';

/** One of a terminal's two streams. `columns` is null for a file or a pipe. */
export interface Stream {
  readonly columns: number | null;
  write(text: string): void;
}

export type Terminal = { out: Stream; err: Stream };

/** The reader of standard output has gone, as `head` does once it has its lines. */
export class ReaderGone extends Error {}

function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (fd === 2) return;
      else throw ['EPIPE', 'EOF', 'ECONNRESET'].includes(code ?? '') ? new ReaderGone() : error;
    }
  }
}

/** Files and pipes are written synchronously, so a slow reader holds back the rows, not memory. */
function openStream(fd: 1 | 2): Stream {
  const stream = fstatSync(fd).isCharacterDevice() ? process[fd === 1 ? 'stdout' : 'stderr'] : null;
  if (!stream?.isTTY) return { columns: null, write: (text) => writeAll(fd, text) };
  return {
    get columns() {
      return stream.columns || 80;
    },
    write: (text) => void stream.write(text),
  };
}

export function processTerminal(): Terminal {
  return { out: openStream(1), err: openStream(2) };
}
