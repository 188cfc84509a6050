import { shuffle } from '../../frame/random.ts';
import { allPositions } from '../../frame/vector.ts';
import type { Kinds } from './kinds.ts';
import type { Goal, Loads } from './ledger.ts';
import { sum } from '../sum.ts';
import { partSizes, roundQuotas } from './sizes.ts';
import type { Strata } from './strata.ts';

/** A class that few groups hold leans towards the largest part; the sizes must outweigh that. */
const SIZE_WEIGHT_PER_COARSE_CLASS = 10;
/** Combinations of several columns matter less than each column's own classes. */
const COMBINATION_WEIGHT = 0.05;

/** The measures are the strata, then the classes if they differ from those, then the size. */
export interface Problem {
  readonly kinds: Kinds;
  readonly loads: Loads;
  /** The samples that each part should still get. */
  readonly room: readonly number[];
  readonly fixedGroups: Int32Array;
  /** Whole numbers for each stratum that add up to the exact sizes. */
  readonly exact: Goal;
  /** Each class's true share, for when the whole numbers cannot be met or are not enough. */
  readonly nearest: Goal;
  /** As `nearest`, without the sizes. Null where those would not follow from balanced classes. */
  readonly classesAlone: Goal | null;
  readonly isSimple: boolean;
  /** True for parts of equal size, such as folds. */
  readonly isEven: boolean;
}

export interface Placed {
  /** Samples that have their part already, at `stratum × parts + part`. */
  readonly fixed: Float64Array;
  /** By class: the groups that hold it, where they are few. */
  readonly classGroups: Int32Array;
}

function findLoads(kinds: Kinds, strata: Strata, sizeMeasure: number): Loads {
  const starts = new Int32Array(kinds.starts.length);
  const [measures, amounts]: number[][] = [[], []];
  const tally = new Float64Array(sizeMeasure);
  kinds.sizes.forEach((size, kind) => {
    const add = (measure: number, amount: number): void => {
      if (tally[measure] === 0) measures.push(measure);
      tally[measure] += amount;
    };
    for (let i = kinds.starts[kind]; i < kinds.starts[kind + 1]; i++) {
      add(kinds.strata[i], kinds.amounts[i]);
      if (strata.isSimple) continue;
      for (const item of strata.classesOf[kinds.strata[i]])
        add(strata.classesOf.length + item, kinds.amounts[i]);
    }
    for (let i = starts[kind]; i < measures.length; i++) {
      amounts.push(tally[measures[i]]);
      tally[measures[i]] = 0;
    }
    amounts.push(size);
    starts[kind + 1] = measures.push(sizeMeasure);
  });
  return { starts, measures: Int32Array.from(measures), amounts: Float64Array.from(amounts) };
}

/** `weights` are those of the parts above 0%. */
export function poseProblem(
  kinds: Kinds,
  strata: Strata,
  { fixed, classGroups }: Placed,
  weights: readonly number[],
  random: () => number,
): Problem {
  const width = weights.length;
  const strataCount = strata.classesOf.length;
  const sizeMeasure = strataCount + (strata.isSimple ? 0 : strata.classes.length);
  const loads = findLoads(kinds, strata, sizeMeasure);
  const held = new Float64Array((sizeMeasure + 1) * width);
  const free = new Float64Array(sizeMeasure + 1);
  kinds.counts.forEach((count, kind) => {
    for (let i = loads.starts[kind]; i < loads.starts[kind + 1]; i++)
      free[loads.measures[i]] += count * loads.amounts[i];
    // The first kinds are one sample of each stratum, so their loads describe fixed samples too.
    for (let i = loads.starts[kind]; kind < strataCount && i < loads.starts[kind + 1]; i++) {
      for (let part = 0; part < width; part++)
        held[loads.measures[i] * width + part] += fixed[kind * width + part];
    }
  });
  const totals = free.map((n, at) => n + sum(held.subarray(at * width, (at + 1) * width)));
  const sizes = partSizes(totals[sizeMeasure], weights);
  const room = sizes.map((size, part) => size - held[sizeMeasure * width + part]);

  // Strata with nothing left to place are what they are; the others make up the sizes.
  const open = shuffle(allPositions(strataCount), random).filter((stratum) => free[stratum] > 0);
  open.sort((a, b) => totals[a] - totals[b]);
  const openSizes = room.map((left, part) => {
    return Math.max(0, left + open.reduce((n, stratum) => n + held[stratum * width + part], 0));
  });
  const openTotal = open.reduce((total, stratum) => total + totals[stratum], 0);
  const openWeights = openTotal === totals[sizeMeasure] ? weights : openSizes;
  const quotas = roundQuotas(totals, open, openWeights, partSizes(openTotal, openSizes));

  const [whole, least] = [sum(weights), Math.min(...weights)];
  const isEven = weights.every((weight) => weight === least);
  const coarse = classGroups.filter((groups) => groups >= width && groups * least < whole).length;
  const importance = (measure: number): number => {
    if (measure === sizeMeasure) return isEven ? 1 : 1 + SIZE_WEIGHT_PER_COARSE_CLASS * coarse;
    if (!strata.isSimple && measure < strataCount)
      return Math.min(COMBINATION_WEIGHT, 1 / strataCount) * Math.min(1, totals[measure] / 100);
    const item = strata.isSimple ? strata.classesOf[measure].at(0) : measure - strataCount;
    return item === undefined || (classGroups[item] < width && !isEven) ? 0 : 1;
  };
  const perSample = totals.map((total, measure) => (free[measure] > 0 ? 1 / (total * total) : 0));
  const shares = held.map((count, cell) => {
    const measure = Math.floor(cell / width);
    if (measure === sizeMeasure) return room[cell % width];
    return (totals[measure] * weights[cell % width]) / whole - count;
  });
  const nearest = {
    targets: shares,
    weights: perSample.map((weight, at) => weight * importance(at)),
  };
  const sizesFollow =
    classGroups.length > 0 && (isEven || classGroups.every((groups) => groups * least >= whole));
  return {
    classesAlone: sizesFollow
      ? { ...nearest, weights: nearest.weights.with(sizeMeasure, 0) }
      : null,
    ...{ kinds, loads, room, nearest, isEven, isSimple: strata.isSimple },
    fixedGroups: Int32Array.from(sizes, (size, part) => Math.sign(size - room[part])),
    exact: {
      targets: quotas.map((quota, cell) => quota - held[cell]),
      weights: perSample.map((weight, measure) => (measure < strataCount ? weight : 0)),
    },
  };
}
