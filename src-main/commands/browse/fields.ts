import { z } from 'zod';

export const position = z.number().int().min(0);

/** Which samples the window shows. `rows` narrows them to some positions, in that order. */
export const filterFields = {
  where: z.string().default(''),
  rows: z.array(position).optional(),
};

/** A filter and an order: by group first, then by `sort`, then by the shuffle's seed. */
export const viewField = z.object({
  ...filterFields,
  sort: z.array(z.object({ column: z.string(), descending: z.boolean() })).default([]),
  shuffle: z.number().int().nullable().default(null),
  groupBy: z.string().nullable().default(null),
});

export type ViewSpec = z.output<typeof viewField>;
export type FilterSpec = Pick<ViewSpec, 'where' | 'rows'>;

const column = z.object({ kind: z.literal('column'), name: z.string() });
const mark = z.object({ kind: z.enum(['tags', 'subsets', 'excluded']) });
const depth = {
  limit: z.number().int().min(1).max(5000).default(12),
  search: z.string().optional(),
};

export const subjectField = z.union([column, mark]);
export const facetRequestField = z.union([column.extend(depth), mark.extend(depth)]);
