import { createContext, untrack } from 'svelte';
import { watchProject, type ApiError } from '../api/index.ts';
import type { CommandInput, CommandName, CommandOutput } from '../api/index.ts';
import type { Action, Actions } from './actions.svelte.ts';
import type { CallOptions, Client } from './client.ts';
import { toApiError } from './errors.ts';
import type { Jobs } from './jobs.svelte.ts';
import type { Picker, PickRequest } from './picker.svelte.ts';
import { Resource } from './resource.svelte.ts';
import { SavedViews } from './saved-views.svelte.ts';
import type { ScreenName } from './screens.ts';
import type { Theme } from './theme.svelte.ts';
import type { Toasts } from './toasts.svelte.ts';

const STEP_TOPIC = 'step';

export type Info = CommandOutput<'info'>;
export type BrowseRequest = { where: string } | { rows: number[]; title: string };

/** The parts of the window that outlive a project. */
export interface Services {
  readonly client: Client;
  readonly toasts: Toasts;
  readonly jobs: Jobs;
  readonly actions: Actions;
  readonly picker: Picker;
  readonly theme: Theme;
}

type ChangeOptions = {
  /** Shows the work in the jobs tray. */
  title?: string;
  /** No toast on success. */
  quiet?: boolean;
  /** Stands in for the step's summary. */
  message?: string;
};

/** One open project, as its screens see it. It follows every change until it is closed. */
export class Workspace {
  readonly folder: string;
  readonly toasts: Toasts;
  info: Info;
  /** Why the project cannot be reached just now. */
  fault = $state.raw<ApiError | null>(null);
  readonly revision = $derived.by(() => this.info.revision);
  readonly columnNames = $derived.by(() => this.info.columns.map(({ name }) => name));

  readonly #services: Services;
  readonly #views: SavedViews;
  readonly #place: { screen: ScreenName };
  readonly #stopWatching: () => void;
  #browseRequest = $state.raw<BrowseRequest | null>(null);
  #recoveries = $state(0);
  #refreshes = { begun: 0, shown: 0 };
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(services: Services, { folder, views }: CommandOutput<'open-project'>, info: Info) {
    this.#services = services;
    this.folder = folder;
    this.toasts = services.toasts;
    this.info = $state.raw(info);
    this.#views = new SavedViews(views, (changed) => this.call('save-views', { views: changed }));
    this.#place = this.view('window', { screen: 'browse' as ScreenName });
    this.#stopWatching = watchProject(
      folder,
      (revision) => void ((this.fault || revision !== this.info.revision) && this.refresh()),
      (error) => (this.fault = error),
    );
  }

  get screen(): ScreenName {
    return this.#place.screen;
  }

  get theme(): 'light' | 'dark' {
    return this.#services.theme.shown;
  }

  call<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
    options?: CallOptions,
  ): Promise<CommandOutput<Name>> {
    return this.#services.client.call(name, this.folder, input, options);
  }

  /** Follows the input and, unless `live` is false, the project. */
  read<Name extends CommandName>(
    name: Name,
    input: () => CommandInput<Name> | null,
    { live = true } = {},
  ): Resource<CommandOutput<Name>> {
    return new Resource(
      (given, options) => this.call(name, given, options),
      input,
      () => live && `${this.revision} ${this.#recoveries}`,
    );
  }

  job<Name extends CommandName>(
    title: string,
    name: Name,
    input: CommandInput<Name>,
  ): Promise<CommandOutput<Name>> {
    return this.#services.jobs.run(title, (options) => this.call(name, input, options));
  }

  /** Runs a command that records a step, and offers to undo it. Throws if it is refused. */
  async apply<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
    { title, quiet = false, message }: ChangeOptions = {},
  ): Promise<CommandOutput<Name>> {
    const run = async (): Promise<[CommandOutput<Name>, boolean]> => {
      const before = untrack(() => this.revision);
      const output = await (title ? this.job(title, name, input) : this.call(name, input));
      await this.refresh();
      return [output, this.revision !== before];
    };
    // Quick changes keep the order of the keys that made them; a job must not hold them up.
    const [output, changed] = await (this.#services.client.isJob(name) ? run() : this.#inTurn(run));
    if (!quiet) await this.#announce(output, changed, message);
    return output;
  }

  /** As `apply`, but a refusal becomes a toast and the result undefined. */
  change<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
    options?: ChangeOptions,
  ): Promise<CommandOutput<Name> | undefined> {
    return this.apply(name, input, options).catch((error) => void this.toasts.error(error));
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#lastChange.then(work);
    this.#lastChange = result.catch(() => null);
    return result;
  }

  async #announce(output: unknown, changed: boolean, message?: string): Promise<void> {
    const { warnings = [], summary } = output as { warnings?: string[]; summary?: string };
    for (const warning of warnings) this.toasts.show(warning, { tone: 'warning' });
    if (!changed)
      return this.toasts.show(message ?? summary ?? 'Nothing changed.', { tone: 'info' });
    const { revision, step } = this.info;
    const text =
      message ?? summary ?? (await this.call('list-steps', { only: step })).steps.at(0)?.summary;
    if (text === undefined || revision !== this.revision) return;
    this.toasts.show(text, {
      topic: STEP_TOPIC,
      action: { label: 'Undo', run: () => this.undo() },
    });
  }

  undo(): Promise<void> {
    return this.#move('undo', 'Undid', { label: 'Redo', run: () => this.redo() });
  }

  redo(): Promise<void> {
    return this.#move('redo', 'Redid', { label: 'Undo', run: () => this.undo() });
  }

  async #move(
    name: 'undo' | 'redo',
    verb: string,
    action: { label: string; run: () => unknown },
  ): Promise<void> {
    try {
      const { summary } = await this.apply(name, {}, { quiet: true });
      this.toasts.show(`${verb}: ${summary}`, { tone: 'info', topic: STEP_TOPIC, action });
    } catch (cause) {
      const { code, message } = toApiError(cause);
      const tone = code === `nothing-to-${name}` ? 'info' : 'danger';
      this.toasts.show(message, { tone, topic: STEP_TOPIC });
    }
  }

  /** Reads `info` again. A failure becomes `fault`. */
  async refresh(): Promise<void> {
    const number = ++this.#refreshes.begun;
    try {
      const info = await this.call('info', { fingerprint: false });
      if (number < this.#refreshes.shown) return;
      this.#refreshes.shown = number;
      if (this.fault) this.#recoveries++;
      else if (info.revision === this.info.revision) return;
      // Its Undo would now take back another step than the one that it names.
      this.toasts.dismiss(STEP_TOPIC);
      [this.info, this.fault] = [info, null];
    } catch (error) {
      this.fault = toApiError(error);
    }
  }

  view<View extends object>(key: string, defaults: View): View {
    return untrack(() => this.#views.get(key, defaults));
  }

  saveViews(): void {
    this.#views.flush();
  }

  useActions(provider: () => readonly Action[]): void {
    this.#services.actions.use(provider);
  }

  pick(request: PickRequest): Promise<string | null> {
    return this.#services.picker.pick(request);
  }

  show(screen: ScreenName): void {
    this.#place.screen = screen;
  }

  browse(request: BrowseRequest): void {
    this.#browseRequest = request;
    this.show('browse');
  }

  takeBrowseRequest(): BrowseRequest | null {
    const request = this.#browseRequest;
    if (request) this.#browseRequest = null;
    return request;
  }

  async copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.toasts.show('Copied.');
    } catch {
      this.toasts.show(`The clipboard is not available. Copy it from here: ${text}`, {
        tone: 'warning',
      });
    }
  }

  close(): void {
    this.#stopWatching();
    this.#views.close();
    this.toasts.dismiss(STEP_TOPIC);
  }
}

export const [useWorkspace, provideWorkspace] = createContext<Workspace>();
