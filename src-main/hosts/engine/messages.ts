import type { Progress } from '../../commands/define.ts';
import type { Reply } from './packet.ts';

export type Task =
  | { kind: 'command'; name: string; project: string | null; input: unknown }
  | { kind: 'revision'; project: string };

/** `cancelled` is shared memory, so that a busy thread can see it turn to 1. */
export type ToThread = { id: number; task: Task; cancelled?: Int32Array } | 'close';

export type FromThread = { id: number } & (
  { progress: Progress } | { warning: string } | { reply: Reply }
);

export const CANCELLED = { code: 'cancelled', message: 'Cancelled.' };
