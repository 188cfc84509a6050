import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, Menu, protocol, type BrowserWindow } from 'electron';
import { readSettings } from '../../commands/workspace/settings-file.ts';
import { messageOf } from '../../frame/errors.ts';
import { isProject } from '../../store/database.ts';
import { createApp } from '../api/app.ts';
import { findRenderer, packageFolder } from '../api/renderer-files.ts';
import { Engine } from '../engine/engine.ts';
import type { Channel, MenuEvent } from './bridge.ts';
import { answerPicks, confirmStoppingJobs } from './dialogs.ts';
import { pathArgument } from './launch.ts';
import { menuTemplate } from './menu.ts';
import { checkOrigin, SCHEME } from './origin.ts';
import { openWindow } from './window.ts';

let firstPath = pathArgument(process.argv, app.isPackaged, process.cwd());
let window: BrowserWindow | undefined;

function send(event: MenuEvent): void {
  if (!window || window.isDestroyed()) return;
  const page = window.webContents;
  const deliver = (): void => page.send('winnow:menu' satisfies Channel, event);
  if (page.isLoading()) page.once('did-stop-loading', deliver);
  else deliver();
}

function bringForward(path: string | null): void {
  if (!window) firstPath = path ?? firstPath;
  if (!window || window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
  if (path) send({ action: 'open-path', path });
}

/** On Linux, sharp clashes with the glib in any Electron process, so the decoder gets plain Node. */
function choosePlainNode(): void {
  const node = app.isPackaged
    ? join(process.resourcesPath, 'node')
    : join(packageFolder(), 'node_modules', 'node', 'bin', 'node');
  if (process.platform === 'linux' && existsSync(node)) process.env.WINNOW_NODE ??= node;
}

function showMenu(): void {
  const recent = readSettings()
    .recent.map(({ folder }) => folder)
    .filter(isProject);
  const template = menuTemplate(send, recent, process.platform === 'darwin');
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

function start(): void {
  choosePlainNode();
  const engine = new Engine();
  const project = firstPath && isProject(firstPath) ? firstPath : null;
  let shown: string | undefined;
  const api = createApp({
    engine,
    renderer: findRenderer(),
    project,
    guard: checkOrigin,
    onWatch: (folder) => {
      if (folder === shown) return;
      app.addRecentDocument((shown = folder));
      showMenu();
    },
  });
  protocol.handle(SCHEME, (request) => api.fetch(request));
  showMenu();

  const opened = (window = openWindow());
  answerPicks(opened);
  if (firstPath && !project) send({ action: 'open-path', path: firstPath });
  opened.on('close', (event) => {
    if (engine.runningJobs > 0 && !confirmStoppingJobs(opened)) event.preventDefault();
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void engine.close().finally(() => app.quit());
  });
}

if (app.requestSingleInstanceLock({ path: firstPath })) {
  protocol.registerSchemesAsPrivileged([
    {
      scheme: SCHEME,
      privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true },
    },
  ]);
  app.setAboutPanelOptions({ applicationName: 'Winnow', applicationVersion: app.getVersion() });
  // Chromium reorders a second instance's arguments, so the path comes beside them.
  app.on('second-instance', (_event, _argv, _cwd, data) =>
    bringForward((data as { path: string | null } | null)?.path ?? null),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringForward(path);
  });
  app.on('window-all-closed', () => app.quit());
  // A top-level await of this would never end.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Winnow could not start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
