export const DEFAULT_STRICTNESS = 50;
export const MOST_STRICT = 100;

/** The distances allowed at strictness 0 and at 100; between them it shrinks by equal factors. */
type Scale = readonly [loosest: number, strictest: number];
const PATTERN: Scale = [0.2, 0.008];
const COSINE: Scale = [0.25, 0.0025];

function gradeOf(distance: number, [loosest, strictest]: Scale): number {
  const share = Math.log(loosest / Math.max(distance, 1e-9)) / Math.log(loosest / strictest);
  return MOST_STRICT * Math.min(1, share);
}

export const patternToStrictness = (distance: number): number => gradeOf(distance, PATTERN);
export const cosineToStrictness = (cosine: number): number => gradeOf(1 - cosine, COSINE);

export function strictnessToCosine(strictness: number): number {
  return 1 - COSINE[0] * (COSINE[1] / COSINE[0]) ** (strictness / MOST_STRICT);
}
