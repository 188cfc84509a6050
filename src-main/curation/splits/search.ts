import type { Ledger } from './ledger.ts';

/** A gain smaller than this share of a group's own weight is a rounding error. */
export const NOISE = 1e-9;
const MOST_SWEEPS = 60;
const SWAP_CANDIDATES = 96;

/** Moves groups while that helps, small ones first, so that large ones stay where chance put them. */
export function improveByMoves(ledger: Ledger): void {
  const { width, allotted, bulk, groups } = ledger;
  const pressures = new Float64Array(width);
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (let kind = 0; kind < bulk.length; kind++) {
      for (let turn = 0; turn < width && bulk[kind] > 0; turn++) {
        let from = -1;
        let to = 0;
        for (let part = 0; part < width; part++) {
          pressures[part] = ledger.pressure(kind, part);
          if (pressures[part] < pressures[to]) to = part;
          const canGive = allotted[kind * width + part] > 0 && groups[part] > 1;
          if (canGive && (from < 0 || pressures[part] > pressures[from])) from = part;
        }
        const gap = from < 0 ? 0 : (pressures[from] - pressures[to]) / bulk[kind];
        if (gap <= 1 + NOISE) break;
        const held = allotted[kind * width + from];
        ledger.move(kind, from, to, Math.min(Math.round(gap / 2), held, groups[from] - 1));
        moved = true;
      }
    }
  }
}

/** Some of the kinds that a part holds: all of them, or a random choice if they are many. */
function candidates(ledger: Ledger, part: number, random: () => number): number[] {
  const { width, allotted, bulk } = ledger;
  const kinds: number[] = [];
  const isFew = bulk.length <= 4 * SWAP_CANDIDATES * width;
  const tries = isFew ? bulk.length : 2 * SWAP_CANDIDATES * width;
  for (let i = 0; i < tries; i++) {
    const kind = isFew ? i : Math.floor(random() * bulk.length);
    if (allotted[kind * width + part] > 0) kinds.push(kind);
  }
  ledger.work += tries;
  while (kinds.length > SWAP_CANDIDATES) {
    kinds[Math.floor(random() * kinds.length)] = kinds[kinds.length - 1];
    kinds.pop();
  }
  return kinds;
}

function swapBest(
  ledger: Ledger,
  [first, second]: [number, number],
  spread: Float64Array,
  random: () => number,
): boolean {
  const { starts, measures, amounts } = ledger.loads;
  const others = candidates(ledger, second, random);
  const returning = others.map((other) => ledger.moveCost(other, second, first));
  let [best, bestKind, bestOther] = [0, -1, -1];
  for (const kind of candidates(ledger, first, random)) {
    const leaving = ledger.moveCost(kind, first, second) + NOISE * ledger.bulk[kind];
    for (let i = starts[kind]; i < starts[kind + 1]; i++)
      spread[measures[i]] = 2 * ledger.weights[measures[i]] * amounts[i];
    let work = 0;
    for (let index = 0; index < others.length; index++) {
      const other = others[index];
      let change = leaving + returning[index];
      for (let i = starts[other]; i < starts[other + 1]; i++)
        change -= spread[measures[i]] * amounts[i];
      work += starts[other + 1] - starts[other] + 1;
      if (change < best) [best, bestKind, bestOther] = [change, kind, other];
    }
    ledger.work += work;
    for (let i = starts[kind]; i < starts[kind + 1]; i++) spread[measures[i]] = 0;
  }
  if (bestKind < 0) return false;
  ledger.move(bestKind, first, second);
  ledger.move(bestOther, second, first);
  return true;
}

/** Moves and swaps groups until neither helps, or the ledger's work reaches `limit`. */
export function descend(ledger: Ledger, limit: number, random: () => number): void {
  const spread = new Float64Array(ledger.weights.length);
  for (let swapped = true; swapped;) {
    improveByMoves(ledger);
    swapped = false;
    for (let first = 0; first < ledger.width; first++) {
      for (let second = first + 1; second < ledger.width; second++) {
        if (ledger.work > limit) return;
        if (swapBest(ledger, [first, second], spread, random)) swapped = true;
      }
    }
  }
}

/** Moves a few groups at random, to leave a point that no single move or swap improves. */
export function shake(ledger: Ledger, random: () => number): void {
  const { width, allotted, bulk, groups } = ledger;
  const below = (count: number): number => Math.floor(random() * count);
  for (let left = 2 + below(4); left > 0; left--) {
    const kind = below(bulk.length);
    const start = below(width);
    for (let step = 0; step < width; step++) {
      const from = (start + step) % width;
      if (allotted[kind * width + from] === 0) continue;
      if (groups[from] > 1) ledger.move(kind, from, (from + 1 + below(width - 1)) % width);
      break;
    }
  }
}
