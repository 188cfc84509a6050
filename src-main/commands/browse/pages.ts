import { z } from 'zod';
import { bitAt } from '../../curation/facets/bits.ts';
import { findColumn } from '../../frame/frame.ts';
import { EXCLUDED, findMark, tagsAt } from '../../frame/marks.ts';
import { valueToJson } from '../../frame/value.ts';
import { projectCommand } from '../define.ts';
import { position, viewField } from './fields.ts';

export const page = projectCommand({
  summary: 'Give one stretch of a view: positions, tags and values',
  windowOnly: true,
  input: z.object({
    view: viewField,
    start: position,
    count: position.max(5000),
    columns: z.array(z.string()).default([]),
    withGroups: z.boolean().default(false),
    check: z.array(position).default([]).describe('positions; those outside the view are `gone`'),
  }),
  run: async ({ project }, { view, start, count, columns, withGroups, check }) => {
    const { filterOf, viewOf } = await import('./view.ts');
    const { state, head } = project.current();
    const { frame } = state;
    const { rows, groups } = viewOf(project, state, view);
    const { bits } = filterOf(state, view).all;
    const shown = columns.map((name) => findColumn(frame, name));
    const excluded = findMark(frame, EXCLUDED);
    return {
      revision: head.revision,
      matches: rows.length,
      groups: withGroups ? groups : null,
      gone: check.filter((row) => row >= frame.length || (bits && !bitAt(bits, row))),
      samples: Array.from(rows.subarray(start, start + count), (row) => ({
        row,
        tags: tagsAt(frame, row),
        excluded: (excluded?.get(row) ?? null) as string | null,
        values: shown.map((column) => valueToJson(column?.get(row) ?? null)),
      })),
    };
  },
});

export const positions = projectCommand({
  summary: 'Give the positions of the samples in one stretch of a view',
  windowOnly: true,
  input: z.object({ view: viewField, start: position, count: position }),
  run: async ({ project }, { view, start, count }) => {
    const { viewOf } = await import('./view.ts');
    return { rows: viewOf(project, project.state, view).rows.slice(start, start + count) };
  },
});

export const place = projectCommand({
  summary: 'Say where in a view a sample is; null if it is not there',
  windowOnly: true,
  input: z.object({ view: viewField, row: position }),
  run: async ({ project }, { view, row }) => {
    const { viewOf } = await import('./view.ts');
    const index = viewOf(project, project.state, view).rows.indexOf(row);
    return { index: index < 0 ? null : index };
  },
});
