export type MenuAction =
  | 'new-project'
  | 'open-project'
  | 'open-example'
  | 'close-project'
  | 'import'
  | 'export'
  | 'undo'
  | 'redo'
  | 'palette'
  | 'keys';

/** 'open-path' comes from the recent files, a second instance or the system's file manager. */
export type MenuEvent = { action: MenuAction } | { action: 'open-path'; path: string };

export interface PickOptions {
  /** 'save' names a file or folder that need not exist yet. */
  kind: 'file' | 'folder' | 'save';
  title: string;
  multiple?: boolean;
  /** Without the dot. */
  extensions?: string[];
  defaultName?: string;
}

/** All that the preload gives the page, as `window.winnowDesktop`. */
export interface DesktopBridge {
  /** A native dialog. No paths means that it was dismissed. */
  pick(options: PickOptions): Promise<string[]>;
  /** The path of a dropped file or folder. */
  pathOf(file: File): string;
  /** Returns the function that stops listening. */
  onMenu(listener: (event: MenuEvent) => void): () => void;
}

/** The names that preload.cjs spells out, since a sandboxed preload can import nothing. */
export type Channel = 'winnow:pick' | 'winnow:menu';
