import { refuse } from '../api/replies.ts';

export const SCHEME = 'app';
export const HOME_PAGE = `${SCHEME}://winnow/`;

/** Node gives a custom scheme the origin "null", so the parts are compared. */
export function isOwnAddress(address: string): boolean {
  const [url, home] = [URL.parse(address), new URL(HOME_PAGE)];
  return url?.protocol === home.protocol && url.host === home.host;
}

/** `initiatorOrigin` is Electron's, and is absent when the shell itself loads the page. */
export function checkOrigin(request: Request & { initiatorOrigin?: string }): Response | null {
  const isOwn = [request.url, request.initiatorOrigin ?? HOME_PAGE].every(isOwnAddress);
  return isOwn ? null : refuse(403, 'forbidden', 'Winnow answers only its own page.');
}
