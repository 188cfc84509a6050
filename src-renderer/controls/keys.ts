const IS_MAC = globalThis.navigator.userAgent.includes('Mac');

const CAPS = new Map([
  ['mod', IS_MAC ? '⌘' : 'Ctrl'],
  ['alt', IS_MAC ? '⌥' : 'Alt'],
  ['escape', 'Esc'],
  ['arrowleft', '←'],
  ['arrowright', '→'],
  ['arrowup', '↑'],
  ['arrowdown', '↓'],
  ['pageup', 'Page Up'],
  ['pagedown', 'Page Down'],
]);

export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'
>;

/** The parts of "mod+shift+z". A last "+" is the plus key. */
function partsOf(keys: string): string[] {
  return keys.toLowerCase().split(/\+(?!$)/);
}

export function keyCaps(keys: string): string[] {
  return partsOf(keys).map((part) => CAPS.get(part) ?? part[0].toUpperCase() + part.slice(1));
}

export function matchesKeys(keys: string, press: KeyPress): boolean {
  const parts = partsOf(keys);
  const key = parts.at(-1) ?? '';
  if (parts.includes('mod') !== (press.ctrlKey || press.metaKey)) return false;
  if (parts.includes('alt') !== press.altKey) return false;
  // Which signs and digits need Shift depends on the keyboard's layout.
  if (/^[a-z]/.test(key) && parts.includes('shift') !== press.shiftKey) return false;
  if (key === (press.key === ' ' ? 'space' : press.key.toLowerCase())) return true;
  // Option on a Mac, and a layout such as Cyrillic, put another character on the same key.
  const place = /^(?:Key|Digit)(.)$/.exec(press.code)?.[1].toLowerCase();
  return /^[^ -~]$/.test(press.key) && key === place;
}
