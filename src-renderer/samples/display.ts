import type { CommandOutput } from '../api/index.ts';

type Display = NonNullable<CommandOutput<'browse-display'>['display']>;
export type DisplayOf<Form extends Display['form']> = Extract<Display, { form: Form }>;

/** A measured value, without the noise of its last digits. */
export function formatReading(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(4)));
}
