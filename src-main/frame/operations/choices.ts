// Kept apart from the algorithms, so that declaring a command loads none of them.

export const AGGREGATES = [
  'count',
  'nunique',
  'sum',
  'mean',
  'median',
  'min',
  'max',
  'first',
  'last',
  'list',
] as const;
export type Aggregate = (typeof AGGREGATES)[number];

/** What a join does with table rows that share a key. */
export const JOIN_REPEATS = ['error', 'first', 'last', 'mean', 'list'] as const;
export type JoinRepeats = (typeof JOIN_REPEATS)[number];

/** Which member of a set of repeats stays. */
export const KEEPS = ['first', 'last', 'none'] as const;
export type Keep = (typeof KEEPS)[number];

/** What combining repeats does when their tensors differ. */
export const TENSOR_RULES = ['error', 'keep', 'mean'] as const;
export type TensorRule = (typeof TENSOR_RULES)[number];
