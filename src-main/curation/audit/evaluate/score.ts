import type { Json } from '../../../frame/json.ts';
import type { Positions } from '../../../frame/vector.ts';
import type { Interval } from '../statistics.ts';

/** How well some samples were predicted. Classes fill `accuracy` to `mistakes`; numbers, `error`. */
export type Score = {
  count: number;
  /** 95%, around the accuracy or the mean absolute error. Null for the error of a single sample. */
  interval: Interval | null;
  accuracy: number | null;
  balancedAccuracy: number | null;
  /** For each class that is a label here. `position` is its place in the list of classes. */
  recall: { class: Json; position: number; count: number; recall: number; interval: Interval }[];
  /** A row for each label and a column for each prediction; null if there are too many. */
  confusion: number[][] | null;
  /** The commonest, by position in the list of classes. */
  mistakes: { label: number; predicted: number; count: number }[];
  /** `bias` is the mean of prediction minus label. */
  error: { mae: number; rmse: number; bias: number } | null;
};

export interface Scorer {
  readonly score: (members: Positions) => Score;
  /** Tests a group against the rest. `sign` is -1 if it is worse, 1 if better, 0 if about level. */
  readonly compare: (group: Score, all: Score) => { p: number; sign: number };
}
