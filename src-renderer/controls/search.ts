/** The items that hold every word of `search`; those that start with it come first. */
export function searchItems<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
  search: string,
): Item[] {
  const phrase = search.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const lowered = (item: Item): string => textOf(item).toLowerCase();
  const rank = (item: Item): number => (lowered(item).startsWith(phrase) ? 0 : 1);
  return items
    .filter((item) => words.every((word) => lowered(item).includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}
