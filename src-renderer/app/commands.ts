import Flower2 from '@lucide/svelte/icons/flower-2';
import FolderInput from '@lucide/svelte/icons/folder-input';
import FolderOpen from '@lucide/svelte/icons/folder-open';
import Keyboard from '@lucide/svelte/icons/keyboard';
import Monitor from '@lucide/svelte/icons/monitor';
import Moon from '@lucide/svelte/icons/moon';
import Plus from '@lucide/svelte/icons/plus';
import Sun from '@lucide/svelte/icons/sun';
import type { MenuEvent } from '../api/index.ts';
import type { Icon } from '../controls/index.ts';
import { isTyping, type Action } from './actions.svelte.ts';
import type { Shell } from './shell.svelte.ts';

/** An action that a menu can show too. */
export type MenuAction = Action & { icon: Icon; run: () => unknown; checked?: boolean };

type Name = 'import' | 'new' | 'open' | 'example' | 'keys';

export function shellActions(shell: Shell): Record<Name, MenuAction> {
  return {
    import: {
      title: 'Import data…',
      icon: FolderInput,
      keys: ['mod+i'],
      run: () => (shell.overlay = { kind: 'import', draft: { options: {} } }),
    },
    new: {
      title: 'New project…',
      icon: Plus,
      run: () => (shell.overlay = { kind: 'new-project' }),
    },
    open: {
      title: 'Open a project…',
      icon: FolderOpen,
      keys: ['mod+o'],
      run: () => shell.attempt(() => shell.chooseProject()),
    },
    example: {
      title: 'Open the synthetic example',
      icon: Flower2,
      run: () => shell.attempt(() => shell.openExample()),
    },
    keys: {
      title: 'Keyboard shortcuts',
      icon: Keyboard,
      keys: ['?'],
      run: () => (shell.overlay = { kind: 'keys' }),
    },
  };
}

export function themeActions(shell: Shell): MenuAction[] {
  const themes = [
    ['light', 'Light theme', Sun],
    ['dark', 'Dark theme', Moon],
    ['system', 'System theme', Monitor],
  ] as const;
  return themes.map(([theme, title, icon]) => ({
    title,
    icon,
    checked: shell.theme.choice === theme,
    run: () => shell.attempt(() => shell.setTheme(theme)),
  }));
}

/** What can be done with or without a project. */
export function windowActions(shell: Shell): Action[] {
  const palette: Action = {
    title: 'Search commands',
    keys: ['mod+k'],
    palette: false,
    whileTyping: true,
    run: () => (shell.overlay = { kind: 'palette' }),
  };
  return [palette, ...Object.values(shellActions(shell)), ...themeActions(shell)].map((action) => ({
    ...action,
    group: 'General',
  }));
}

/** The desktop's native menu. */
export function handleMenu(shell: Shell, event: MenuEvent): void {
  const [actions, { workspace }] = [shellActions(shell), shell];
  // The menu takes these keys before a field sees them.
  const edit = (name: 'undo' | 'redo'): unknown =>
    isTyping(document.activeElement) ? document.execCommand(name) : workspace?.[name]();
  const handlers: Record<MenuEvent['action'], () => unknown> = {
    'new-project': actions.new.run,
    'open-project': actions.open.run,
    'open-example': actions.example.run,
    'open-path': () => 'path' in event && shell.openPaths([event.path]),
    'close-project': () => shell.close(),
    import: actions.import.run,
    export: () => workspace?.show('export'),
    undo: () => edit('undo'),
    redo: () => edit('redo'),
    palette: () => (shell.overlay ??= { kind: 'palette' }),
    keys: () => (shell.overlay ??= { kind: 'keys' }),
  };
  void shell.attempt(handlers[event.action]);
}
