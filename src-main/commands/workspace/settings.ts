import { z } from 'zod';
import { isProject } from '../../store/database.ts';
import { freeCommand } from '../define.ts';
import { projectsFolder, readSettings, themeField, updateSettings } from './settings-file.ts';

export const settings = freeCommand({
  summary: 'Read the theme and the recent projects',
  input: z.object({}),
  windowOnly: true,
  run: () => {
    const { theme, recent } = readSettings();
    return {
      theme,
      recent: recent.map((project) => ({ ...project, found: isProject(project.folder) })),
      projectsFolder: projectsFolder(),
    };
  },
});

export const setTheme = freeCommand({
  summary: 'Choose the light or the dark theme, or that of the system',
  input: z.object({ theme: themeField }),
  windowOnly: true,
  run: (_context, { theme }) => {
    updateSettings(() => ({ theme }));
    return {};
  },
});

export const forgetProject = freeCommand({
  summary: 'Take a project off the recent list; its folder stays',
  input: z.object({ folder: z.string() }),
  windowOnly: true,
  run: (_context, { folder }) => {
    updateSettings(({ recent }) => ({ recent: recent.filter((other) => other.folder !== folder) }));
    return {};
  },
});
