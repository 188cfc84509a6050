import { encodeReply, type Reply } from '../engine/packet.ts';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // Svelte and the controls place things with style attributes.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "media-src 'self' blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = [
  ['Content-Security-Policy', CONTENT_SECURITY_POLICY],
  ['X-Content-Type-Options', 'nosniff'],
  ['Referrer-Policy', 'no-referrer'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Cross-Origin-Opener-Policy', 'same-origin'],
  ['Cache-Control', 'no-store'],
] as const;

function statusOf(code: string | null): number {
  if (code === null) return 200;
  if (code === 'usage') return 400;
  return ['internal', 'engine-stopped', 'out-of-memory'].includes(code) ? 500 : 422;
}

export function respond({ code, binary, bytes }: Reply, status = statusOf(code)): Response {
  const type = binary ? 'application/octet-stream' : 'application/json';
  return new Response(bytes, { status, headers: { 'Content-Type': type } });
}

export function refuse(status: number, code: string, message: string): Response {
  return respond(encodeReply({ error: { code, message } }), status);
}
