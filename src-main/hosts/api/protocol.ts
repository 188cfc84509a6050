import type { Progress } from '../../commands/define.ts';

/** The body of a call. `project` is a folder, or null for a command that needs none. */
export type CallBody = { project: string | null; input: unknown };

export type Session = {
  version: string;
  /** The project that Winnow was started on. */
  project: string | null;
  /** The commands that are worth running as jobs, with progress and cancel. */
  jobs: string[];
};

/** A job's reply is these, one a line, then an empty line, then its `Packet`. */
export type JobLine = { id: string } | { progress: Progress };

export type ArrayType =
  | `${'Int' | 'Uint'}${8 | 16 | 32}Array`
  | `Float${32 | 64}Array`
  | `Big${'Int' | 'Uint'}64Array`
  | 'Uint8ClampedArray';

/**
 * The first line of a reply that holds typed arrays. Their bytes follow the line, and `offset`
 * counts from there. `path` leads from the packet to the null that each array replaces.
 */
export type Packet<Value> = Value & {
  arrays?: { path: string[]; type: ArrayType; offset: number; byteLength: number }[];
};
