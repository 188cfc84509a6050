// Apostrophes that are there already get one more, so that removing one is always right.
const FORMULA = /^'*[=+\-@\t\r\n＝＋－＠]/;
const SIGNED_NUMBER = /^[+-]\d+(\.\d+)?$/;
export const APOSTROPHE = 39;

function needsGuard(text: string): boolean {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text);
}

/** Text that a spreadsheet would run gets a leading apostrophe. */
export function guardFormula(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function isGuarded(text: string): boolean {
  return text.charCodeAt(0) === APOSTROPHE && needsGuard(text.slice(1));
}
