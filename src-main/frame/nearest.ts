/** Edits between two strings, where swapping neighbours counts as one. */
export function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = previous[j - 1] + Number(a[i - 1] !== b[j - 1]);
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, replace);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        current[j] = Math.min(current[j], before[j - 2] + 1);
      }
    }
    [before, previous] = [previous, current];
  }
  return previous[b.length];
}

const NAMES_LISTED = 12;

/** The remedy for an unknown name: the nearest known one, or else the first few. */
export function suggestName(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none yet.';
  const fold = (text: string): string => text.toLowerCase().slice(0, 100);
  const distances = known.map((candidate) => editDistance(fold(name), fold(candidate)));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least <= Math.max(1, name.length / 2.5)) {
    return `Did you mean "${known[distances.indexOf(least)]}"?`;
  }
  const more = known.length > NAMES_LISTED ? ', …' : '.';
  return `Choose from: ${known.slice(0, NAMES_LISTED).join(', ')}${more}`;
}
