import { Ledger, type Goal } from './ledger.ts';
import type { Problem } from './problem.ts';
import { descend, improveByMoves, NOISE, shake } from './search.ts';
import { sum } from '../sum.ts';

/** How far a class's share of a part may be from its target: half a percentage point. */
export const TOLERANCE = 0.005;
/** Arithmetic spent on a split that is within the tolerance, and on one that is not. */
const POLISH_WORK = 6e6;
const STRUGGLE_WORK = 6e7;
const SHAKES_PER_RESTART = 40;
const MOST_FRUITLESS_ROUNDS = 600;

/** Places groups at random, largest first, in proportion to the room in the parts that fit them. */
function scatter(ledger: Ledger, problem: Problem, random: () => number): void {
  const { counts, sizes } = problem.kinds;
  const room = [...problem.room];
  ledger.become(new Int32Array(ledger.allotted.length));
  const place = (kind: number, part: number, count: number): void => {
    ledger.add(kind, part, count);
    room[part] -= count * sizes[kind];
  };
  const chances = new Float64Array(room.length);
  const weigh = (size: number): number => {
    for (let part = 0; part < room.length; part++)
      chances[part] = room[part] >= size ? room[part] : 0;
    return sum(chances);
  };
  for (let kind = counts.length - 1; kind >= 0; kind--) {
    let left = counts[kind];
    const total = left > 1 ? weigh(sizes[kind]) : 0;
    for (let part = 0; total > 0 && part < room.length; part++) {
      const count = Math.floor((counts[kind] * chances[part]) / total);
      place(kind, part, count);
      left -= count;
    }
    for (; left > 0; left--) {
      let draw = random() * weigh(sizes[kind]);
      const part = chances.findIndex((chance) => (draw -= chance) < 0);
      place(kind, part < 0 ? room.indexOf(Math.max(...room)) : part, 1);
    }
  }
  fillEmptyParts(ledger);
}

/** The kind, below `kindCount`, and the part from which a move to `to` costs least. */
function cheapestMove(
  ledger: Ledger,
  to: number,
  kindCount: number,
  canGive: (part: number) => boolean,
): { kind: number; from: number } | null {
  let best: { kind: number; from: number } | null = null;
  let least = Infinity;
  for (let from = 0; from < ledger.width; from++) {
    if (ledger.groups[from] < 2 || !canGive(from)) continue;
    for (let kind = 0; kind < kindCount; kind++) {
      if (ledger.allotted[kind * ledger.width + from] === 0) continue;
      const cost = ledger.moveCost(kind, from, to);
      if (cost < least) [least, best] = [cost, { kind, from }];
    }
  }
  return best;
}

function fillEmptyParts(ledger: Ledger): void {
  for (let part = 0; part < ledger.width; part++) {
    const move =
      ledger.groups[part] === 0 && cheapestMove(ledger, part, ledger.bulk.length, () => true);
    if (move) ledger.move(move.kind, move.from, part);
  }
}

/** Makes the sizes exact with single samples: at any cost, or while the balance stays as good. */
function settleSizes(ledger: Ledger, problem: Problem, atAnyCost: boolean): void {
  const { sizes } = problem.kinds;
  const singles = sizes.findLastIndex((size) => size === 1) + 1;
  const surplus = (part: number): number => ledger.excess.at(part - ledger.width) ?? 0;
  const limit = ledger.work + STRUGGLE_WORK;
  for (let part = 0; part < ledger.width; part++) {
    while (surplus(part) < 0 && ledger.work < limit) {
      const move = cheapestMove(ledger, part, singles, (from) => surplus(from) > 0);
      if (!move) break;
      const isFree = ledger.moveCost(move.kind, move.from, part) <= NOISE * ledger.bulk[move.kind];
      ledger.move(move.kind, move.from, part);
      if (atAnyCost || isFree) continue;
      if (!problem.isEven && ledger.misses().worst <= TOLERANCE * TOLERANCE) continue;
      ledger.move(move.kind, part, move.from);
      break;
    }
  }
}

/** Shakes and restarts, and leaves the ledger at the best allotment that it met. */
function explore(ledger: Ledger, problem: Problem, random: () => number): void {
  const cells = ledger.excess.length;
  // The typical miss and the worst one both count.
  const score = (): number => {
    const { cost, worst } = ledger.misses();
    return cost / cells + worst / 4;
  };
  const limit = (): number =>
    ledger.misses().worst <= TOLERANCE * TOLERANCE ? POLISH_WORK : STRUGGLE_WORK;
  descend(ledger, ledger.work + STRUGGLE_WORK / 2, random);
  let best = { score: score(), allotted: ledger.allotted.slice(), limit: limit() };
  let [base, shakes, fruitless] = [best, 0, 0];
  while (ledger.work < best.limit && fruitless++ < MOST_FRUITLESS_ROUNDS && best.score > 0) {
    const isRestart = shakes++ === SHAKES_PER_RESTART;
    if (isRestart) scatter(ledger, problem, random);
    else shake(ledger, random);
    descend(ledger, best.limit, random);
    const reached = score();
    if (isRestart || reached < base.score * (1 - 1e-9)) {
      base = { score: reached, allotted: ledger.allotted.slice(), limit: limit() };
      shakes = 0;
      if (reached < best.score * (1 - 1e-9)) [best, fruitless] = [base, 0];
    } else {
      ledger.become(base.allotted);
    }
  }
  ledger.become(best.allotted);
}

/**
 * How many groups of each kind go to each part, at `kind × parts + part`. With `isGrouped` the
 * classes come first; otherwise only a few copies are tied, and exact sizes come first.
 */
export function balance(problem: Problem, isGrouped: boolean, random: () => number): Int32Array {
  const { loads, fixedGroups, kinds, classesAlone } = problem;
  const carry = (from: Ledger, goal: Goal): Ledger => {
    const next = new Ledger(loads, goal, fixedGroups);
    next.become(from.allotted);
    return next;
  };
  const exact = new Ledger(loads, problem.exact, fixedGroups);
  scatter(exact, problem, random);
  if (exact.width === 1) return exact.allotted;
  improveByMoves(exact);
  if (problem.isSimple && exact.misses().cost === 0) return exact.allotted;

  let ledger = carry(exact, problem.nearest);
  const alone = sum(kinds.counts.filter((_, kind) => kinds.sizes[kind] === 1));
  const sizesFirst = !isGrouped && alone >= 4 * (sum(kinds.counts) - alone);
  if (classesAlone && !sizesFirst) {
    // Even sizes first, so that they stay wherever the classes are indifferent.
    descend(ledger, POLISH_WORK, random);
    ledger = carry(ledger, classesAlone);
  }
  explore(ledger, problem, random);
  settleSizes(ledger, problem, sizesFirst);
  return ledger.allotted;
}
