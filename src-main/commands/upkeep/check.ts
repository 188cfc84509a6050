import { z } from 'zod';
import { roleColumn } from '../../frame/frame.ts';
import type { Json } from '../../frame/json.ts';
import { valueToJson } from '../../frame/value.ts';
import type { Project } from '../../store/project.ts';
import { projectCommand } from '../define.ts';
import { counted, printable, showValue } from '../words.ts';

const IDS_LISTED = 1000;
const IDS_PRINTED = 5;

/** None if there is no id column, or if it is among the damage. */
function idsOf(project: Project, rows: readonly number[]): Json[] {
  try {
    const ids = roleColumn(project.state.frame, 'id');
    return ids ? rows.slice(0, IDS_LISTED).map((row) => valueToJson(ids.get(row))) : [];
  } catch {
    return [];
  }
}

/** Ascending positions as runs from first to last. */
function toRanges(rows: readonly number[]): [first: number, last: number][] {
  const ranges: [number, number][] = [];
  for (const row of rows) {
    const last = ranges.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else ranges.push([row, row]);
  }
  return ranges;
}

type Problem = {
  file: string;
  reason: string;
  samples: number;
  positions: [number, number][];
  ids: Json[];
};

function describe({ file, reason, samples, positions, ids }: Problem): string {
  const list = (items: readonly string[], total: number): string =>
    items.slice(0, IDS_PRINTED).join(', ') + (total > IDS_PRINTED ? ', …' : '');
  const lines = [`${file}: ${reason}`];
  const runs = positions.map(([first, last]) =>
    first === last ? `${first}` : `${first} to ${last}`,
  );
  if (samples > 0)
    lines.push(`  Affects ${counted(samples)}, at positions ${list(runs, runs.length)}`);
  if (ids.length > 0) lines.push(`  Ids: ${list(ids.map(showValue), samples)}`);
  return lines.map(printable).join('\n');
}

export const check = projectCommand({
  summary: 'Check every stored value, tensor and linked file, and name the samples affected',
  input: z.object({}),
  examples: ['winnow check birds.winnow'],
  job: true,
  run: async ({ project, progress }) => {
    const { checkProject } = await import('../../store/check.ts');
    const problems = checkProject(project.folder, progress).map(
      ({ file, reason, rows }): Problem => ({
        file,
        reason,
        samples: rows.length,
        positions: toRanges(rows),
        ids: idsOf(project, rows),
      }),
    );
    return { ok: problems.length === 0, problems };
  },
  print: ({ ok, problems }) =>
    ok
      ? 'The project is sound.'
      : [
          ...problems.map(describe),
          'Restore what is damaged from a backup, or exclude those samples.',
        ].join('\n'),
  foundFault: ({ ok }) => !ok,
});
