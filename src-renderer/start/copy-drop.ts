import { ApiError, call, type CommandInput } from '../api/index.ts';
import type { CallOptions } from '../app/client.ts';
import { joinPath } from '../app/paths.ts';
import { formatBytes } from '../controls/index.ts';

const MOST_BYTES = 1e9;
const BYTES_PER_CALL = 4e6;
const FILES_PER_CALL = 500;

/** A dropped file, or the entry of a dropped folder. */
export type Dropped = File | FileSystemEntry;
type Found = { path: string[]; file: File };
type Piece = CommandInput<'receive-drop'>['pieces'][number];

async function* filesIn(item: Dropped, parents: string[] = []): AsyncGenerator<Found> {
  const path = [...parents, item.name];
  if (item instanceof File) return yield { path, file: item };
  if (item.isFile) {
    const entry = item as FileSystemFileEntry;
    return yield { path, file: await new Promise<File>((done, fail) => entry.file(done, fail)) };
  }
  const reader = (item as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const children = await new Promise<FileSystemEntry[]>((done, fail) =>
      reader.readEntries(done, fail),
    );
    if (children.length === 0) return;
    for (const child of children) yield* filesIn(child, path);
  }
}

function toBase64(blob: Blob): Promise<string> {
  return new Promise((done, fail) => {
    const reader = new FileReader();
    reader.onload = () => done(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => fail(reader.error);
    reader.readAsDataURL(blob);
  });
}

async function listAll(
  items: Dropped[],
  tick: (count: number) => void,
): Promise<[Found[], number]> {
  const files: Found[] = [];
  let bytes = 0;
  for (const item of items) {
    for await (const found of filesIn(item)) {
      if (found.path.at(-1) === 'project.sqlite')
        throw new Error(
          'A browser does not say where a dropped project lies. Choose it under "Open a project".',
        );
      if ((bytes += found.file.size) > MOST_BYTES)
        throw new Error(
          `A browser can only hand over a copy of what is dropped, and this is over ${formatBytes(MOST_BYTES)}. Choose it under Import, which reads it where it lies.`,
        );
      tick(files.push(found));
    }
  }
  if (files.length === 0) throw new Error('There is no file in what was dropped.');
  return [files, bytes];
}

/** Hands the engine a copy of what was dropped on a browser, and gives the copy's paths. */
export async function copyDrop(
  items: Dropped[],
  { signal, onProgress }: CallOptions,
): Promise<string[]> {
  const report = (phase: string, done: number, total: number | null): void => {
    if (signal?.aborted) throw new ApiError({ code: 'cancelled', message: 'Cancelled.' });
    onProgress?.({ phase, done, total });
  };
  const [files, total] = await listAll(items, (count) => report('Listing', count, null));
  const drop = `${new Date().toLocaleDateString('en-CA')}-${crypto.randomUUID().slice(0, 8)}`;
  const pieces: Piece[] = [];
  let [read, sent] = [0, 0];
  const send = (): Promise<{ folder: string }> => {
    report('Copying', (sent = read), total);
    return call('receive-drop', null, { drop, pieces: pieces.splice(0) });
  };
  try {
    for (const { path, file } of files) {
      for (let start = 0; start === 0 || start < file.size; start += BYTES_PER_CALL) {
        const piece = file.slice(start, start + BYTES_PER_CALL);
        pieces.push({ path, isFirst: start === 0, base64: await toBase64(piece) });
        read += piece.size;
        if (read - sent >= BYTES_PER_CALL || pieces.length >= FILES_PER_CALL) await send();
      }
    }
    const { folder } = await send();
    return [...new Set(files.map(({ path }) => joinPath(folder, path[0])))];
  } catch (error) {
    await call('discard-drop', null, { drop });
    throw error;
  }
}
