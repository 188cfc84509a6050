import { createContext } from 'svelte';
import { desktop } from '../api/index.ts';

export type PickRequest = {
  /** 'any' is a file or a folder; 'save' is a path that need not exist. */
  kind: 'file' | 'folder' | 'any' | 'save';
  title: string;
  /** Without the dot. */
  extensions?: string[];
  /** The name suggested for 'save'. */
  name?: string;
  /** A path to start beside. */
  near?: string;
};

export type Picking = PickRequest & { answer: (path: string | null) => void };

/** Asks for a path: with the system's dialog on the desktop, with Winnow's own in a browser. */
export class Picker {
  picking = $state.raw<Picking | null>(null);
  lastFolder = '~';

  async pick(request: PickRequest): Promise<string | null> {
    const { kind, title, extensions, name } = request;
    // The dialogs of Windows and Linux offer files or folders, never both.
    if (desktop && kind !== 'any') {
      const paths = await desktop.pick({ kind, title, extensions, defaultName: name });
      return paths.at(0) ?? null;
    }
    const { promise, resolve } = Promise.withResolvers<string | null>();
    this.picking = { ...request, answer: resolve };
    return promise.finally(() => (this.picking = null));
  }
}

export const [usePicker, providePicker] = createContext<Picker>();
