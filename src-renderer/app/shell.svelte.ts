import { createContext } from 'svelte';
import { call, session, type ApiError } from '../api/index.ts';
import type { ImportDraft, Report } from '../start/importing.ts';
import { Actions } from './actions.svelte.ts';
import { Client } from './client.ts';
import { toApiError } from './errors.ts';
import { Jobs } from './jobs.svelte.ts';
import { joinPath } from './paths.ts';
import { Picker } from './picker.svelte.ts';
import { Theme, type ThemeChoice } from './theme.svelte.ts';
import { Toasts } from './toasts.svelte.ts';
import { Workspace, type Services } from './workspace.svelte.ts';

/** The dialog in front of the window, if any. */
type Overlay =
  | { kind: 'palette' | 'keys' | 'new-project' | 'add-tensor' }
  | { kind: 'import'; draft: ImportDraft }
  | { kind: 'report'; report: Report };

/** The window as a whole: which project is open, and all that is there without one. */
export class Shell implements Services {
  readonly toasts = new Toasts();
  readonly jobs = new Jobs();
  readonly actions = new Actions();
  readonly picker = new Picker();
  readonly theme = new Theme();
  client = new Client([]);
  version = $state('');
  /** 'starting', 'ready', or why the engine could not be reached. */
  status = $state.raw<'starting' | 'ready' | ApiError>('starting');
  workspace = $state.raw<Workspace | null>(null);
  overlay = $state.raw<Overlay | null>(null);
  isMakingExample = $state(false);

  async start(): Promise<void> {
    try {
      const [given, settings] = await Promise.all([session(), call('settings', null, {})]);
      this.client = new Client(given.jobs);
      this.version = given.version;
      this.theme.choice = settings.theme;
      if (given.project) await this.open(given.project);
      this.status = 'ready';
    } catch (error) {
      this.status = toApiError(error);
    }
  }

  /** Runs what a click or a key asked for; a failure becomes a toast. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.toasts.error(error);
    }
  }

  async load(folder: string): Promise<Workspace> {
    if (this.workspace?.folder === folder) return this.workspace;
    const [opened, info] = await Promise.all([
      call('open-project', folder, {}),
      call('info', folder, { fingerprint: false }),
    ]);
    const workspace = new Workspace(this, opened, info);
    this.#replaceWorkspace(workspace);
    return workspace;
  }

  open(folder: string): Promise<void> {
    return this.attempt(() => this.load(folder));
  }

  close(): void {
    this.#replaceWorkspace(null);
  }

  #replaceWorkspace(workspace: Workspace | null): void {
    this.workspace?.close();
    this.workspace = workspace;
    if (this.overlay?.kind === 'add-tensor') this.overlay = null;
    // In the address, so that a reload comes back to the same project, or to none.
    const address = new URL(location.href);
    address.searchParams.set('project', workspace?.folder ?? '');
    history.replaceState(null, '', address);
  }

  async chooseProject(): Promise<void> {
    const { projectsFolder } = await call('settings', null, {});
    const title = 'Open a project';
    const folder = await this.picker.pick({ kind: 'folder', title, near: projectsFolder });
    if (folder !== null) await this.openPaths([folder]);
  }

  /** Opens a project, or offers to import anything else. */
  async openPaths(paths: string[]): Promise<void> {
    const { path, kind } = await call('describe-path', null, { path: paths[0] });
    if (kind === 'project') await this.load(path);
    else this.overlay = { kind: 'import', draft: { options: { sources: paths } } };
  }

  /** Makes the synthetic example the first time, and opens it as it was left after that. */
  async openExample(): Promise<void> {
    if (this.isMakingExample) return;
    this.isMakingExample = true;
    try {
      const { projectsFolder } = await call('settings', null, {});
      const folder = joinPath(projectsFolder, 'synthetic-flowers.winnow');
      await this.jobs
        .run('Making the synthetic example', (options) =>
          this.client.call('example', folder, {}, options),
        )
        .catch((error: ApiError) => {
          if (error.code !== 'project-exists') throw error;
        });
      await this.load(folder);
    } finally {
      this.isMakingExample = false;
    }
  }

  async setTheme(theme: ThemeChoice): Promise<void> {
    this.theme.choice = theme;
    await call('set-theme', null, { theme });
  }
}

export const [useShell, provideShell] = createContext<Shell>();
