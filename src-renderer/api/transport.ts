import type { Failure } from '../../src-main/commands/failure.ts';
import type { Packet } from '../../src-main/hosts/api/protocol.ts';

const NEWLINE = 10;
const TOKEN_KEY = 'winnow-token';

/** A refusal from the engine. `message` is written for the user; `failure` holds its details. */
export class ApiError extends Error {
  readonly code: string;
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.name = 'ApiError';
    this.code = failure.code;
    this.failure = failure;
  }
}

/** Kept for the tab, so that a reload works whatever became of the address. */
function readToken(): string | null {
  const given = new URLSearchParams(location.search).get('token');
  if (given) sessionStorage.setItem(TOKEN_KEY, given);
  return sessionStorage.getItem(TOKEN_KEY);
}

const token = readToken();

export function lostConnection(): never {
  throw new ApiError({
    code: 'disconnected',
    message: 'Winnow is no longer running. Start it again: every finished step was saved.',
  });
}

export function send(method: string, route: string, body?: unknown): Promise<Response> {
  return fetch(`/api/${route}`, {
    method,
    headers: {
      'Content-Type': 'application/json',
      ...(token && { Authorization: `Bearer ${token}` }),
    },
    body: body === undefined ? undefined : JSON.stringify(body),
  }).catch(lostConnection);
}

/** The packet's output with its typed arrays put back, or its error thrown. */
export function unpack(bytes: Uint8Array<ArrayBuffer>): unknown {
  const end = bytes.indexOf(NEWLINE);
  if (end < 0) lostConnection();
  const head = new TextDecoder().decode(bytes.subarray(0, end));
  const packet = JSON.parse(head) as Packet<{ output?: unknown; error?: Failure }>;
  if (packet.error) throw new ApiError(packet.error);
  for (const { path, type, offset, byteLength } of packet.arrays ?? []) {
    type Holder = Record<string, unknown>;
    const holder = path.slice(0, -1).reduce((at, key) => at[key] as Holder, packet as Holder);
    const start = end + 1 + offset;
    holder[path[path.length - 1]] = new globalThis[type](
      bytes.slice(start, start + byteLength).buffer,
    );
  }
  return packet.output;
}

export async function request(method: string, route: string, body?: unknown): Promise<unknown> {
  const response = await send(method, route, body);
  return unpack(new Uint8Array(await response.arrayBuffer().catch(lostConnection)));
}
