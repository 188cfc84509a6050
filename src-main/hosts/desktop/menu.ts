import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuAction, MenuEvent } from './bridge.ts';

const LINE: Item = { type: 'separator' };

export const CLIPBOARD_ITEMS: Item[] = [
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'selectAll' },
];

export function menuTemplate(
  send: (event: MenuEvent) => void,
  recent: readonly string[],
  isMac: boolean,
): Item[] {
  // The page handles these keys, as it does in a browser; the menu only shows them.
  const item = (label: string, action: MenuAction, accelerator?: string): Item => ({
    id: action,
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send({ action }),
  });
  const recentItem = (path: string): Item => ({
    label: path.replaceAll('&', '&&'),
    click: () => send({ action: 'open-path', path }),
  });
  const onMac = (mac: Item[], elsewhere: Item[] = []): Item[] => (isMac ? mac : elsewhere);
  return [
    ...onMac([{ role: 'appMenu' }]),
    {
      label: '&File',
      submenu: [
        { ...item('New Project…', 'new-project', 'CmdOrCtrl+N'), registerAccelerator: true },
        item('Open Project…', 'open-project', 'CmdOrCtrl+O'),
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recent.map(recentItem) },
        item('Open the Example', 'open-example'),
        LINE,
        item('Import…', 'import', 'CmdOrCtrl+I'),
        item('Export…', 'export'),
        LINE,
        item('Close Project', 'close-project'),
        ...onMac([{ role: 'close' }], [{ role: 'quit' }]),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'undo', 'CmdOrCtrl+Z'),
        item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        LINE,
        ...CLIPBOARD_ITEMS,
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Command Palette…', 'palette', 'CmdOrCtrl+K'),
        LINE,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        LINE,
        { role: 'togglefullscreen' },
        { role: 'reload' },
      ],
    },
    ...onMac([{ role: 'windowMenu' }]),
    {
      label: '&Help',
      role: 'help',
      submenu: [item('Keyboard Shortcuts', 'keys'), ...onMac([], [{ role: 'about' }])],
    },
  ];
}
