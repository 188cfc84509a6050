const { contextBridge, ipcRenderer, webUtils } = require('electron');

/** @import { Channel, DesktopBridge, MenuEvent } from './bridge.ts' */

/** @type {Channel[]} */
const [PICK, MENU] = ['winnow:pick', 'winnow:menu'];

/** @type {Set<(event: MenuEvent) => void>} */
const listeners = new Set();

/** Events that came before the page was listening. @type {MenuEvent[]} */
const early = [];

ipcRenderer.on(MENU, (_sender, event) => {
  if (listeners.size === 0) early.push(event);
  for (const listener of listeners) listener(event);
});

/** @type {DesktopBridge} */
const bridge = {
  pick: (options) => ipcRenderer.invoke(PICK, options),
  pathOf: (file) => webUtils.getPathForFile(file),
  onMenu(listener) {
    listeners.add(listener);
    for (const event of early.splice(0)) listener(event);
    return () => void listeners.delete(listener);
  },
};

contextBridge.exposeInMainWorld('winnowDesktop', bridge);
