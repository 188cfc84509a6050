import type { NumberVector } from '../../frame/vector.ts';

const MOST_BINS = 36;
const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const TIME_STEPS = [1, 10, 100, SECOND, 10 * SECOND, MINUTE, 10 * MINUTE, HOUR, 6 * HOUR, DAY];

/** The smallest of 1, 2, 5, 10, 20… times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  const steps = [1, 2, 5, 10].map((factor) => Number(`${factor}e${exponent}`));
  return steps.find((step) => step >= least) ?? steps[3];
}

function multiples(min: number, max: number, step: number): number[] {
  // Rounding gives 0.3 in place of 0.30000000000000004, which a query would show.
  const edge = (n: number): number =>
    Number.isInteger(step) ? n * step : Number((n * step).toPrecision(15));
  let first = Math.floor(min / step);
  if (edge(first) > min) first--;
  const edges = [edge(first)];
  while (edges[edges.length - 1] <= max && edges.length <= 2 * MOST_BINS)
    edges.push(edge(first + edges.length));
  return edges;
}

function dateEdges(min: number, max: number): number[] {
  const step = [...TIME_STEPS, 2 * DAY, 7 * DAY].find((time) => time * MOST_BINS >= max - min);
  if (step) return multiples(min, max, step);
  const [first, last] = [new Date(min), new Date(max)].map(
    (date) => date.getUTCFullYear() * 12 + date.getUTCMonth(),
  );
  const least = (last - first) / MOST_BINS;
  const months =
    [1, 3, 6].find((count) => count >= least) ?? 12 * Math.max(1, roundStep(least / 12));
  return multiples(first, last, months).map((month) =>
    new Date(0).setUTCFullYear(Math.floor(month / 12), month - 12 * Math.floor(month / 12)),
  );
}

/** Round bin edges: the first is at most `min`, and the last is above `max`. */
export function binEdges(type: NumberVector['type'], min: number, max: number): number[] {
  if (type === 'date') return dateEdges(min, max);
  // A step far smaller than the values themselves would be lost in rounding.
  const finest = Math.max(Math.abs(min), Math.abs(max), 1e-280) * 1e-12;
  const step = roundStep(Math.max(max / MOST_BINS - min / MOST_BINS || 1, finest));
  const edges = multiples(min, max, type === 'float' ? step : Math.max(1, step));
  return edges.map((edge) => Math.max(-Number.MAX_VALUE, Math.min(edge, Number.MAX_VALUE)));
}
