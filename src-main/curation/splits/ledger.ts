/** What each kind of group adds to each quantity that the split keeps in proportion. */
export interface Loads {
  /** Kind k adds `amounts[i]` to `measures[i]`, for i from `starts[k]` to `starts[k + 1]`. */
  readonly starts: Int32Array;
  readonly measures: Int32Array;
  readonly amounts: Float64Array;
}

/** The wanted amount at `measure × parts + part`, and what a squared miss of each measure costs. */
export type Goal = { targets: Float64Array; weights: Float64Array };

/**
 * How many groups of each kind each part holds, and how far that is from a goal. The search uses
 * only + − × ÷ in a fixed order, so every machine takes the same steps.
 */
export class Ledger {
  readonly width: number;
  readonly loads: Loads;
  readonly weights: Float64Array;
  /** At `kind × width + part`. */
  readonly allotted: Int32Array;
  /** Held minus wanted, at `measure × width + part`. */
  readonly excess: Float64Array;
  /** The groups in each part, fixed ones included. */
  readonly groups: Int32Array;
  /** Each kind's weighted squared length. */
  readonly bulk: Float64Array;
  /** Counts arithmetic done, so that a search stops at the same point on every machine. */
  work = 0;

  constructor(loads: Loads, goal: Goal, fixedGroups: Int32Array) {
    const kinds = loads.starts.length - 1;
    this.width = fixedGroups.length;
    this.loads = loads;
    this.weights = goal.weights;
    this.allotted = new Int32Array(kinds * this.width);
    this.excess = goal.targets.map((target) => -target);
    this.groups = fixedGroups.slice();
    this.bulk = new Float64Array(kinds);
    for (let kind = 0; kind < kinds; kind++) {
      for (let i = loads.starts[kind]; i < loads.starts[kind + 1]; i++)
        this.bulk[kind] += this.weights[loads.measures[i]] * loads.amounts[i] * loads.amounts[i];
    }
  }

  add(kind: number, part: number, count: number): void {
    const { starts, measures, amounts } = this.loads;
    this.allotted[kind * this.width + part] += count;
    this.groups[part] += count;
    for (let i = starts[kind]; i < starts[kind + 1]; i++)
      this.excess[measures[i] * this.width + part] += count * amounts[i];
  }

  move(kind: number, from: number, to: number, count = 1): void {
    this.add(kind, from, -count);
    this.add(kind, to, count);
  }

  /** Takes over another allotment. */
  become(allotted: Int32Array): void {
    for (let cell = 0; cell < allotted.length; cell++) {
      const change = allotted[cell] - this.allotted[cell];
      if (change !== 0) this.add(Math.floor(cell / this.width), cell % this.width, change);
    }
    this.work += allotted.length;
  }

  /** How much too much a part has of what this kind brings. */
  pressure(kind: number, part: number): number {
    const { starts, measures, amounts } = this.loads;
    let total = 0;
    for (let i = starts[kind]; i < starts[kind + 1]; i++)
      total +=
        this.weights[measures[i]] * amounts[i] * this.excess[measures[i] * this.width + part];
    this.work += starts[kind + 1] - starts[kind] + 2;
    return total;
  }

  /** Half the change in cost if one group moved. */
  moveCost(kind: number, from: number, to: number): number {
    return this.pressure(kind, to) - this.pressure(kind, from) + this.bulk[kind];
  }

  /** The weighted sum of squared misses, and the largest one. */
  misses(): { cost: number; worst: number } {
    let [cost, worst] = [0, 0];
    for (let measure = 0; measure < this.weights.length; measure++) {
      for (let cell = measure * this.width; cell < (measure + 1) * this.width; cell++) {
        const miss = this.weights[measure] * this.excess[cell] * this.excess[cell];
        cost += miss;
        if (miss > worst) worst = miss;
      }
    }
    this.work += this.excess.length;
    return { cost, worst };
  }
}
