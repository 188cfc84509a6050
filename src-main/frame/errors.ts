import type { Json } from './json.ts';

/** A refusal that a user can act on: the message names the place and the remedy. */
export class WinnowError extends Error {
  readonly code: string;
  readonly details: Readonly<Record<string, Json>>;

  constructor(code: string, message: string, details: Record<string, Json> = {}) {
    super(message);
    this.name = 'WinnowError';
    this.code = code;
    this.details = details;
  }
}

export type RepeatedLabel = { label: string; positions: number[] };

const LABELS_IN_MESSAGE = 10;

/** Raised where a repeated id would lose or misalign data. `repeats` holds every one. */
export class DuplicateLabelError extends WinnowError {
  readonly repeats: readonly RepeatedLabel[];

  constructor(repeats: RepeatedLabel[], problem = 'Ids repeat', remedy = 'Resolve them first.') {
    super('duplicate-labels', `${problem}: ${describeRepeats(repeats)}. ${remedy}`, { repeats });
    this.name = 'DuplicateLabelError';
    this.repeats = repeats;
  }
}

export function describeRepeats(repeats: readonly RepeatedLabel[]): string {
  const shown = repeats.slice(0, LABELS_IN_MESSAGE).map(({ label, positions }) => {
    const places = positions.slice(0, LABELS_IN_MESSAGE).map(String);
    if (positions.length > places.length) places.push(`${positions.length - places.length} more`);
    return `${label} at ${places.slice(0, -1).join(', ')} and ${places.at(-1)}`;
  });
  if (repeats.length > shown.length) shown.push(`and ${repeats.length - shown.length} more`);
  return shown.join('; ');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
