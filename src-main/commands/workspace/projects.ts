import { z } from 'zod';
import { WinnowError } from '../../frame/errors.ts';
import { parseJson } from '../../frame/json.ts';
import type { Project } from '../../store/project.ts';
import { projectCommand } from '../define.ts';
import { updateSettings } from './settings-file.ts';

const RECENT_KEPT = 12;
const VIEWS_KEY = 'window-views';

/** Each screen's view as JSON text, by its key. The text is the window's own business. */
function savedViews(project: Project): Map<string, string> {
  const saved = z.array(z.tuple([z.string(), z.string()])).catch([]);
  return new Map(saved.parse(project.side.preference(VIEWS_KEY)));
}

function remember({ folder, state }: Project): void {
  const entry = { folder, samples: state.frame.length, opened: new Date().toISOString() };
  try {
    updateSettings(({ recent }) => ({
      recent: [entry, ...recent.filter((other) => other.folder !== folder)].slice(0, RECENT_KEPT),
    }));
  } catch {
    // A home folder that cannot be written must not keep a project from opening.
  }
}

export const openProject = projectCommand({
  summary: 'Put a project on the recent list, and read its saved views',
  input: z.object({}),
  windowOnly: true,
  run: ({ project }) => {
    remember(project);
    return { folder: project.folder, views: [...savedViews(project)] };
  },
});

export const createProject = projectCommand({
  summary: 'Make an empty project',
  project: 'create',
  input: z.object({}),
  windowOnly: true,
  run: ({ project: { folder, lastStep } }) => {
    if (lastStep === 0) return { folder };
    throw new WinnowError(
      'project-exists',
      `There is already a project at ${folder}. Open it, or choose another name.`,
    );
  },
});

export const saveViews = projectCommand({
  summary: 'Keep how the screens were left; this is not a step',
  input: z.object({ views: z.array(z.tuple([z.string().max(500), z.string().max(1_000_000)])) }),
  windowOnly: true,
  run: ({ project }, { views }) => {
    project.side.setPreference(VIEWS_KEY, [...new Map([...savedViews(project), ...views])]);
    return {};
  },
});

type StepRow = { number: number; command: string; summary: string; time: string; report: string };
type Report = { warnings?: string[] };

export const listSteps = projectCommand({
  summary: 'List steps in plain words, without their inputs, which may be large',
  input: z.object({ only: z.number().int().optional() }),
  windowOnly: true,
  run: ({ project }, { only }) => {
    const sql = `SELECT number, command, summary, time, report FROM steps
      WHERE number BETWEEN ? AND ? ORDER BY number`;
    const rows = project.db
      .prepare<[number, number], StepRow>(sql)
      .all(only ?? 1, only ?? project.lastStep);
    return {
      steps: rows.map(({ report, ...step }) => ({
        ...step,
        warnings: (parseJson(report) as Report).warnings ?? [],
      })),
    };
  },
});
