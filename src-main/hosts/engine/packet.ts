import type { Failure } from '../../commands/failure.ts';
import type { ArrayType, Packet } from '../api/protocol.ts';

export type Outcome = { output: unknown } | { error: Failure };

/** An encoded outcome. `code` is its error's, or null. */
export type Reply = { code: string | null; binary: boolean; bytes: Uint8Array<ArrayBuffer> };

type Found = { path: string[]; array: ArrayBufferView };

/** A copy in which typed arrays are null, made only of the parts that hold one. */
function liftArrays(value: unknown, path: string[], found: Found[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) {
    found.push({ path: [...path], array: value });
    return null;
  }
  let copy: object | undefined;
  const visit = (item: unknown, key: string | number): void => {
    if (typeof item !== 'object' || item === null) return;
    path.push(String(key));
    const lifted = liftArrays(item, path, found);
    path.pop();
    if (lifted === item) return;
    copy ??= Array.isArray(value) ? value.slice() : { ...value };
    Object.defineProperty(copy, key, { value: lifted });
  };
  if (Array.isArray(value)) value.forEach(visit);
  else for (const [key, item] of Object.entries(value)) visit(item, key);
  return copy ?? value;
}

/** One line of JSON, then the raw bytes of any typed arrays. Without them it is plain JSON. */
export function encodeReply(outcome: Outcome): Reply {
  const found: Found[] = [];
  const packet = { ...(liftArrays(outcome, [], found) as Outcome) } as Packet<Outcome>;
  let size = 0;
  const arrays = found.map(({ path, array }) => ({
    path,
    type: Reflect.get(array, Symbol.toStringTag) as ArrayType,
    offset: (size += array.byteLength) - array.byteLength,
    byteLength: array.byteLength,
  }));
  if (arrays.length > 0) packet.arrays = arrays;
  const head = new TextEncoder().encode(`${JSON.stringify(packet)}\n`);
  const bytes = new Uint8Array(head.length + size);
  bytes.set(head);
  found.forEach(({ array: { buffer, byteOffset, byteLength } }, i) =>
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), head.length + arrays[i].offset),
  );
  return { code: 'error' in outcome ? outcome.error.code : null, binary: found.length > 0, bytes };
}
