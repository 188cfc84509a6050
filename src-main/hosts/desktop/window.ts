import { fileURLToPath } from 'node:url';
import { BrowserWindow, Menu, nativeTheme, type Session } from 'electron';
import { CLIPBOARD_ITEMS } from './menu.ts';
import { HOME_PAGE, isOwnAddress } from './origin.ts';

const PRELOAD = fileURLToPath(new URL('./preload.cjs', import.meta.url));
const ICON = fileURLToPath(new URL('../../../resources/icons/icon.png', import.meta.url));

/** The page may copy text, and may have nothing else that needs permission. */
function restrict(session: Session): void {
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_page, permission, answer) => answer(isAllowed(permission)));
  session.setPermissionCheckHandler((_page, permission) => isAllowed(permission));
  // The spell checker would download its dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    title: 'Winnow',
    icon: ICON,
    width: 1360,
    height: 860,
    minWidth: 1024,
    minHeight: 700,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#131419' : '#f6f6f8',
    webPreferences: {
      preload: PRELOAD,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const page = window.webContents;
  restrict(page.session);
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-navigate', (event) => {
    // Reloading the page is a navigation too.
    const isHome = isOwnAddress(event.url) && new URL(event.url).pathname === '/';
    if (!isHome) event.preventDefault();
  });
  page.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    Menu.buildFromTemplate(isEditable ? CLIPBOARD_ITEMS : [{ role: 'copy' }]).popup({ window });
  });
  page.on('render-process-gone', (_event, { reason }) => {
    // Nothing is lost with the page. Loading from inside this event can crash Electron.
    if (['crashed', 'oom', 'killed'].includes(reason))
      setTimeout(() => window.isDestroyed() || page.reload(), 500);
  });
  void window.loadURL(HOME_PAGE);
  return window;
}
