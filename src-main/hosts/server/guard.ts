import { hash, timingSafeEqual } from 'node:crypto';
import { refuse } from '../api/replies.ts';

const digest = (text: string): Buffer => hash('sha256', text, 'buffer');

/**
 * Host stops a foreign name that was pointed at 127.0.0.1; Origin stops other pages; the token
 * stops other users of this computer. A cookie would leak to every other local port.
 */
export function checkRequest(request: Request, port: number, token: string): Response | null {
  const own = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`));
  const [host, origin] = [request.headers.get('Host'), request.headers.get('Origin')];
  const isOwnOrigin = origin === null || own.some((url) => url.origin === origin);
  if (!isOwnOrigin || !own.some((url) => url.host === host?.toLowerCase()))
    return refuse(403, 'forbidden', 'Winnow answers only its own page, at the address it printed.');

  const url = new URL(request.url);
  // Routes are matched after decoding, so all but the page's own files need the token.
  const isPageFile = request.method === 'GET' && !/^\/api(\/|$)|%/.test(url.pathname);
  if (isPageFile) return null;
  const bearer = request.headers.get('Authorization')?.replace(/^Bearer /, '');
  const given = bearer ?? url.searchParams.get('token') ?? '';
  if (timingSafeEqual(digest(given), digest(token))) return null;
  return refuse(401, 'unauthorized', 'Open the whole address that "winnow serve" printed last.');
}
