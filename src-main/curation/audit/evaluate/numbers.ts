import { chiSquareTail, meanInterval } from '../statistics.ts';
import type { Score, Scorer } from './score.ts';

/** A difference in mean absolute error that is worth a word, as a share of that of the rest. */
const LEAST_GAP = 0.1;

/** The sums of the absolute errors and of their squares. */
type Sums = { count: number; absolute: number; squares: number };

const variance = ({ count, absolute, squares }: Sums): number =>
  count > 1 ? Math.max(0, squares - absolute ** 2 / count) / (count - 1) : 0;

function sumsOf({ count, error }: Score): Sums {
  return { count, absolute: (error?.mae ?? 0) * count, squares: (error?.rmse ?? 0) ** 2 * count };
}

export function numberScorer(labels: Float64Array, predictions: Float64Array): Scorer {
  return {
    score(members) {
      const count = members.length;
      let [signed, absolute, squares] = [0, 0, 0];
      for (let i = 0; i < count; i++) {
        const error = predictions[members[i]] - labels[members[i]];
        signed += error;
        absolute += Math.abs(error);
        squares += error * error;
      }
      const mae = absolute / count;
      const interval = meanInterval(mae, variance({ count, absolute, squares }), count);
      return {
        ...{ count, interval: interval && [Math.max(0, interval[0]), interval[1]] },
        ...{ accuracy: null, balancedAccuracy: null, recall: [], confusion: null, mistakes: [] },
        error: { mae, rmse: Math.sqrt(squares / count), bias: signed / count },
      };
    },
    compare(group, all) {
      const [own, total] = [sumsOf(group), sumsOf(all)];
      const rest = {
        count: total.count - own.count,
        absolute: total.absolute - own.absolute,
        squares: total.squares - own.squares,
      };
      const gap = rest.absolute / rest.count - own.absolute / own.count;
      if (!(Math.abs(gap) > (LEAST_GAP * rest.absolute) / rest.count)) return { p: 1, sign: 0 };
      const score = gap ** 2 / (variance(own) / own.count + variance(rest) / rest.count);
      return { p: Number.isFinite(score) ? chiSquareTail(score, 1) : 0, sign: Math.sign(gap) };
    },
  };
}
