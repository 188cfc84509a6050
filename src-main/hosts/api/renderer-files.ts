import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { WinnowError } from '../../frame/errors.ts';

/** The page, and the flat folder of assets that the build makes. No dot may lead a name. */
const SERVED = /^\/(assets\/)?[\w-][\w.-]*$/;

/** The folder of package.json, from the source as from the build. */
export function packageFolder(from = import.meta.dirname): string {
  const isRoot = existsSync(join(from, 'package.json')) || dirname(from) === from;
  return isRoot ? from : packageFolder(dirname(from));
}

export function findRenderer(): string {
  const folder = resolve(process.env.WINNOW_RENDERER ?? join(packageFolder(), 'dist', 'renderer'));
  if (existsSync(join(folder, 'index.html'))) return folder;
  throw new WinnowError('not-built', `The window is not built in ${folder}. Run "npm run build".`);
}

export async function rendererFile(folder: string, route: string): Promise<Response | null> {
  const path = route === '/' ? '/index.html' : route;
  if (!SERVED.test(path)) return null;
  const bytes = await readFile(join(folder, path)).catch(() => null);
  const type = getMimeType(path) ?? 'application/octet-stream';
  return bytes && new Response(bytes, { headers: { 'Content-Type': type } });
}
