import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { freeCommand } from '../define.ts';
import { projectsFolder } from './settings-file.ts';

const dropName = z.string().regex(/^\w[\w-]{0,63}$/);

const fileName = z
  .string()
  .min(1)
  .refine(
    (name) => !/^\.\.?$|[/\0]/.test(name) && !(process.platform === 'win32' && /[\\:]/.test(name)),
    'that is not the name of a file',
  );

const dropFolder = (drop: string): string => join(projectsFolder(), 'Dropped', drop);

/** A browser gives the bytes of what is dropped but never its path, so Winnow keeps a copy. */
export const receiveDrop = freeCommand({
  summary: 'Keep pieces of files that were dropped on a browser window',
  input: z.object({
    drop: dropName,
    pieces: z.array(
      z.object({ path: z.array(fileName).min(1), isFirst: z.boolean(), base64: z.string() }),
    ),
  }),
  windowOnly: true,
  run: (_context, { drop, pieces }) => {
    const folder = dropFolder(drop);
    for (const { path, isFirst, base64 } of pieces) {
      const file = join(folder, ...path);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, base64, { encoding: 'base64', flag: isFirst ? 'wx' : 'a' });
    }
    return { folder };
  },
});

export const discardDrop = freeCommand({
  summary: 'Remove the copy of a drop that did not arrive whole',
  input: z.object({ drop: dropName }),
  windowOnly: true,
  run: (_context, { drop }) => {
    rmSync(dropFolder(drop), { recursive: true, force: true });
    return {};
  },
});
