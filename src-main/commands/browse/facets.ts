import { z } from 'zod';
import type { Bar } from '../../curation/facets/index.ts';
import { subjectKey } from '../../curation/facets/subject.ts';
import { WinnowError } from '../../frame/errors.ts';
import { getColumn } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { parseValue } from '../../frame/parse-value.ts';
import { valueToJson } from '../../frame/value.ts';
import { projectCommand } from '../define.ts';
import { facetRequestField, filterFields, subjectField } from './fields.ts';

function barToJson(bar: Bar): Omit<Bar, 'value'> & { value: Json } {
  return { ...bar, value: valueToJson(bar.value) };
}

export const facets = projectCommand({
  summary: 'Count facets; each heeds every filter but its own',
  windowOnly: true,
  input: z.object({ ...filterFields, facets: z.array(facetRequestField) }),
  run: async ({ project }, input) => {
    const { filterOf } = await import('./view.ts');
    const { countFacet } = await import('../../curation/facets/index.ts');
    const filter = filterOf(project.state, input);
    return {
      matches: filter.all.matches,
      /** The keys of the facets, open or not, that the query says something about. */
      filtered: [...new Set(filter.clauses.flatMap(({ owner }) => owner ?? []))],
      facets: input.facets.map((request) => {
        const facet = countFacet(filter, request);
        const common = {
          key: subjectKey(request),
          missing: facet.missing && barToJson(facet.missing),
        };
        return facet.form === 'bars'
          ? { ...facet, ...common, bars: facet.bars.map(barToJson) }
          : { ...facet, ...common };
      }),
    };
  },
});

const bound = z.number().nullable();

export const refine = projectCommand({
  summary: 'Write a click or a brush on a facet into a query; neither clears the facet',
  windowOnly: true,
  input: z.object({
    where: z.string(),
    subject: subjectField,
    pick: z
      .object({
        value: z.union([z.string(), z.number(), z.boolean(), z.null()]),
        mode: z.enum(['only', 'toggle', 'hide']),
      })
      .optional(),
    range: z.object({ low: bound, high: bound }).optional(),
  }),
  run: async ({ project }, { where, subject, pick, range }) => {
    const { replaceClauses } = await import('../../curation/facets/clauses.ts');
    const { pickValue } = await import('../../curation/facets/choice.ts');
    const { brushRange } = await import('../../curation/facets/range.ts');
    if (!pick && !range) return { where: replaceClauses(where, subject, null) };
    const column = subject.kind === 'column' ? getColumn(project.state.frame, subject.name) : null;
    const type = column?.type ?? 'list';
    if (range && column && type !== 'text' && type !== 'list')
      return { where: brushRange(where, column.name, type, range) };
    const value = type === 'list' ? pick?.value : pick && parseValue(pick.value, type);
    if (pick && value !== undefined)
      return { where: pickValue(where, subject, type, value, pick.mode) };
    throw new WinnowError('bad-value', `That does not fit a facet of ${type} values.`);
  },
});

export const follow = projectCommand({
  summary: 'Rewrite a query for a tag or subset that is renamed, or without `to` removed',
  windowOnly: true,
  input: z.object({
    where: z.string(),
    of: z.enum(['tag', 'subset']),
    name: z.string(),
    to: z.string().optional(),
  }),
  run: async (_context, { where, of, name, to }) => {
    const { followInClauses } = await import('../../curation/facets/clauses.ts');
    return { where: followInClauses(where, of === 'tag' ? 'has_tag' : 'in_subset', name, to) };
  },
});

export const complete = projectCommand({
  summary: 'Suggest what could come at the cursor of a query, and find its first error',
  windowOnly: true,
  input: z.object({ text: z.string(), cursor: z.number().int().min(0) }),
  run: async ({ project: { state } }, { text, cursor }) => {
    const { completeQuery, findQueryError } = await import('../../curation/facets/complete.ts');
    return { text, ...completeQuery(state, text, cursor), error: findQueryError(state, text) };
  },
});
