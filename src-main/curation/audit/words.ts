const LONGEST_NAME = 60;

export function figure(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function several(count: number, noun = 'sample', plural = `${noun}s`): string {
  return `${figure(count)} ${count === 1 ? noun : plural}`;
}

/** Never rounds to all or none what is not. */
export function percent(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share < 1 && share > 0.999) return '>99.9%';
  const isNearEnd = (share > 0 && share < 0.095) || (share < 1 && share > 0.99);
  return `${Number((100 * share).toFixed(isNearEnd ? 1 : 0))}%`;
}

export const quoted = (name: string): string => `"${name}"`;

/** A value as a name in a sentence. Quotes show blanks that would else be invisible. */
export function shown(text: string): string {
  const short = text.length > LONGEST_NAME ? `${[...text].slice(0, LONGEST_NAME).join('')}…` : text;
  return text === '' || text !== text.trim() ? `"${short}"` : short;
}

/** "a, b and c", or "a, b, c and 4 more". */
export function listed(items: readonly string[], most = 3): string {
  const names =
    items.length > most + 1
      ? [...items.slice(0, most), `${figure(items.length - most)} more`]
      : items;
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}
