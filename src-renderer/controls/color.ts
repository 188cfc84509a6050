const DATA_COLORS = 10;

/** The CSS colour for the category at `index`. */
export function dataColor(index: number): string {
  return `var(--data-${(index % DATA_COLORS) + 1})`;
}

/** A token's present value, for a canvas. Takes `--name` or `var(--name)`. */
export function resolveColor(token: string): string {
  const name = token.replace(/^var\((.*)\)$/, '$1');
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
