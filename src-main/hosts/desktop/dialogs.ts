import { existsSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { app, dialog, ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import type { Channel, PickOptions } from './bridge.ts';
import { isOwnAddress } from './origin.ts';

const pickOptions: z.ZodType<PickOptions> = z.object({
  kind: z.enum(['file', 'folder', 'save']),
  title: z.string(),
  multiple: z.boolean().optional(),
  extensions: z.array(z.string()).optional(),
  defaultName: z.string().optional(),
});

const memoryFile = (): string => join(app.getPath('userData'), 'last-folder.txt');

function lastFolder(): string {
  const folder = existsSync(memoryFile()) ? readFileSync(memoryFile(), 'utf8') : '';
  return existsSync(folder) ? folder : app.getPath('home');
}

async function ask(window: BrowserWindow, options: PickOptions): Promise<string[]> {
  const { kind, title, multiple, extensions = [], defaultName = '' } = options;
  const filters = [
    { name: 'Suitable files', extensions },
    { name: 'All files', extensions: ['*'] },
  ];
  const common = {
    title,
    defaultPath: join(lastFolder(), basename(defaultName)),
    filters: kind !== 'folder' && extensions.length > 0 ? filters : [],
  };
  if (kind === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...common,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? [] : [filePath];
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    ...common,
    properties: [
      kind === 'file' ? 'openFile' : 'openDirectory',
      multiple ? 'multiSelections' : 'createDirectory',
    ],
  });
  return filePaths;
}

export function answerPicks(window: BrowserWindow): void {
  ipcMain.handle('winnow:pick' satisfies Channel, async ({ sender, senderFrame }, options) => {
    if (sender !== window.webContents || !isOwnAddress(senderFrame?.url ?? '')) return [];
    const paths = await ask(window, pickOptions.parse(options));
    // Failing to remember the folder is no reason to lose the choice.
    if (paths.length > 0) await writeFile(memoryFile(), dirname(paths[0])).catch(() => null);
    return paths;
  });
}

export function confirmStoppingJobs(window: BrowserWindow): boolean {
  const choice = dialog.showMessageBoxSync(window, {
    type: 'question',
    message: 'Winnow is still working.',
    detail: 'Quitting cancels that work. Every finished step is saved.',
    buttons: ['Keep working', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}
