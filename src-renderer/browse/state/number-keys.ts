import type { Settings } from './settings.ts';

/** In the order that they lie on the keyboard. */
export const DIGITS = [...'1234567890'];

export type NumberKey = { digit: string; kind: Settings['keyKind']; name: string };

/** Classes that are themselves digits get their own keys. */
export function labelSlots(settings: Settings, classes: readonly string[]): string[] {
  const areDigits = classes.every((name) => DIGITS.includes(name));
  const own = DIGITS.map((digit) => (classes.includes(digit) ? digit : ''));
  return settings.labelKeys ?? (areDigits ? own : [...classes]);
}

/** Gives each new tag the first free key, so that a key never changes its meaning by itself. */
export function withNewTags(slots: readonly string[], tags: readonly string[]): string[] {
  const unplaced = tags.filter((tag) => !slots.includes(tag));
  return DIGITS.map((_, i) => slots[i] || (unplaced.shift() ?? ''));
}

export function numberKeys(kind: Settings['keyKind'], slots: readonly string[]): NumberKey[] {
  return DIGITS.flatMap((digit, i) => (slots[i] ? [{ digit, kind, name: slots[i] }] : []));
}
