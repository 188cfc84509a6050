import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';

export const themeField = z.enum(['system', 'light', 'dark']);

const recentProject = z.object({ folder: z.string(), samples: z.number(), opened: z.string() });

/** Loose, so that what a newer Winnow added is kept; a damaged part falls back by itself. */
const settingsSchema = z.looseObject({
  theme: themeField.catch('system'),
  recent: z.array(recentProject).catch([]),
});

type Settings = z.output<typeof settingsSchema>;

function configFolder(): string {
  const { WINNOW_CONFIG_DIR, XDG_CONFIG_HOME, APPDATA } = process.env;
  if (WINNOW_CONFIG_DIR) return WINNOW_CONFIG_DIR;
  if (process.platform === 'win32' && APPDATA) return join(APPDATA, 'Winnow');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Winnow');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'winnow');
}

const settingsPath = (): string => join(configFolder(), 'settings.json');

/** Where the window offers to put a new project. */
export function projectsFolder(): string {
  return resolve(process.env.WINNOW_PROJECTS_DIR || join(homedir(), 'Winnow'));
}

export function readSettings(): Settings {
  try {
    return settingsSchema.parse(JSON.parse(readFileSync(settingsPath(), 'utf8')));
  } catch {
    return settingsSchema.parse({});
  }
}

export function updateSettings(change: (settings: Settings) => Partial<Settings>): void {
  const [path, settings] = [settingsPath(), readSettings()];
  const aside = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(aside, JSON.stringify({ ...settings, ...change(settings) }, null, 2));
  renameSync(aside, path);
}
