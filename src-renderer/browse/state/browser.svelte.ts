import { createContext, tick, untrack } from 'svelte';
import type { BrowseRequest, Workspace } from '../../app/workspace.svelte.ts';
import { readClasses, type Classes } from './classes.svelte.ts';
import { Edits } from './edits.ts';
import { Listing } from './listing.svelte.ts';
import { labelSlots, numberKeys, withNewTags, type NumberKey } from './number-keys.ts';
import { Selection, viewTarget } from './selection.svelte.ts';
import { savedPinned, savedSettings, type Pinned, type Settings } from './settings.ts';
import type { Refinement, Sample, Subject, Target, View } from './types.ts';

const SETTLE_MS = 30;

/** The dialog that is open. An edit's dialog keeps the samples that it was opened for. */
export type Prompt =
  | { kind: 'tag' | 'relabel' | 'set' | 'exclude' | 'subset'; target: Target; isSelection: boolean }
  | { kind: 'rename'; of: 'tag' | 'subset'; name: string }
  | { kind: 'combine' | 'keys' };

export type EditKind = Extract<Prompt, { target: Target }>['kind'];

/** The Browse screen's state, handed down by context. Make it during component set-up. */
export class Browser {
  readonly workspace: Workspace;
  readonly settings: Settings;
  readonly pinned: Pinned;
  readonly listing: Listing;
  readonly selection: Selection;
  readonly edits: Edits;
  readonly classes: Classes;
  prompt = $state.raw<Prompt | null>(null);
  /** What the grid, the table or the review has in sight. */
  sight = $state.raw<{ start: number; end: number; columns: string[] } | null>(null);
  /** True once the first samples are on screen. Work that loads whole columns waits for it. */
  hasSettled = $state(false);
  /** Takes the keyboard back to the samples. */
  focus: () => void = () => undefined;
  readonly #view: () => View;
  /** Relabelling changes which classes are commonest, which must not move the keys in mid-work. */
  #usedClasses = $state.raw<readonly string[] | null>(null);
  #refining: Promise<unknown> = Promise.resolve();

  constructor(workspace: Workspace) {
    const settings = savedSettings(workspace);
    this.workspace = workspace;
    this.settings = settings;
    this.pinned = savedPinned(workspace);
    this.listing = new Listing(workspace, {
      watched: () => this.selection.watched(),
      loaded: (gone) => this.selection.follow(gone),
    });
    this.selection = new Selection(this.listing, settings);
    this.edits = new Edits(workspace, this.listing);
    this.classes = readClasses(workspace);
    // Through text, so that the view is the same object until it really differs.
    const text = $derived(JSON.stringify(this.#describeView()));
    const view = $derived(JSON.parse(text) as View);
    this.#view = () => view;
    this.#keepListed();
    this.#keepTagKeys();
    $effect(() => {
      if (this.listing.view || this.listing.error)
        setTimeout(() => (this.hasSettled = true), SETTLE_MS);
    });
  }

  get view(): View {
    return this.#view();
  }

  get label(): string | null {
    return this.workspace.info.roles.label;
  }

  get layout(): Settings['layout'] {
    return this.workspace.info.tensors.length > 0 ? this.settings.layout : 'table';
  }

  get current(): Sample | undefined {
    const sample = this.listing.at(this.selection.cursor);
    return sample?.row === this.selection.row ? sample : undefined;
  }

  get labelSlots(): string[] {
    return labelSlots(this.settings, this.#usedClasses ?? this.classes.common);
  }

  get keys(): NumberKey[] {
    return this.settings.keyKind === 'labels' && this.label !== null
      ? numberKeys('labels', this.labelSlots)
      : numberKeys('tags', this.settings.tagKeys);
  }

  #describeView(): View {
    const { where, sort, shuffle, groupBy } = this.settings;
    const exists = (name: string | null): boolean =>
      name !== null && this.workspace.columnNames.includes(name);
    return {
      where,
      rows: this.pinned.rows === null ? undefined : (JSON.parse(this.pinned.rows) as number[]),
      sort: sort.filter(({ column }) => exists(column)),
      shuffle,
      groupBy: exists(groupBy) ? groupBy : null,
    };
  }

  #keepListed(): void {
    let shown = untrack(() => this.view);
    // Before the facets ask, so that thumbnails are on their way while the facets are drawn.
    $effect.pre(() => {
      const { view, sight } = this;
      void this.workspace.revision;
      untrack(() => {
        if (view !== shown) this.selection.reset();
        shown = view;
        if (!sight) return;
        // A new view opens at its top, while the old one stays in sight until then.
        const isNew = this.listing.view !== null && this.listing.view !== view;
        const top = { start: 0, end: sight.end - sight.start };
        this.listing.want({ view, ...sight, ...(isNew && top) });
      });
    });
  }

  #keepTagKeys(): void {
    let known: string[] = [];
    $effect(() => {
      const tags = this.workspace.info.tags.map(({ name }) => name);
      const fresh = tags.filter((tag) => !known.includes(tag));
      known = tags;
      if (fresh.length > 0)
        untrack(() => (this.settings.tagKeys = withNewTags(this.settings.tagKeys, fresh)));
    });
  }

  /** Shows the failure of work that nothing else waits for. */
  attempt(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.workspace.toasts.error(error));
  }

  /** Writes a click on a facet into the query. Quick clicks each build on the one before. */
  refine(subject: Subject, refinement: Refinement = {}): void {
    const refined = this.#refining.then(async () => {
      const input = { where: this.settings.where, subject, ...refinement };
      this.settings.where = (await this.workspace.call('browse-refine', input)).where;
    });
    this.#refining = refined.catch((error: unknown) => this.workspace.toasts.error(error));
  }

  /** Shows what another screen asked for, from its top. */
  open(request: BrowseRequest): void {
    const isRows = 'rows' in request;
    Object.assign(
      this.pinned,
      isRows ? { ...request, rows: JSON.stringify(request.rows) } : { rows: null },
    );
    Object.assign(this.settings, {
      where: isRows ? '' : request.where,
      isReviewing: false,
      first: 0,
    });
    this.selection.reset();
  }

  sortBy(column: string | null): void {
    this.settings.sort = column === null ? [] : [{ column, descending: false }];
    this.settings.shuffle = null;
  }

  shuffle(isOn: boolean): void {
    this.settings.sort = [];
    this.settings.shuffle = isOn ? Math.floor(Math.random() * 2 ** 31) : null;
  }

  /** Closes the dialog. */
  dismiss(): void {
    this.prompt = null;
    void tick().then(() => this.focus());
  }

  /** The selection, or else the whole view. */
  target(): Target {
    return this.selection.target() ?? viewTarget(this.listing.view, this.listing.matches);
  }

  ask(kind: EditKind): void {
    this.prompt = { kind, target: this.target(), isSelection: this.selection.count > 0 };
  }

  /** A tag key takes the tag off again where the sample under the cursor has it. */
  press({ kind, name }: NumberKey): void {
    const { current, selection, label, settings } = this;
    const target = selection.target();
    if (!target) {
      if (selection.row !== null) this.workspace.toasts.show('Select a sample first.');
      return;
    }
    if (kind === 'labels') this.#usedClasses ??= this.classes.common;
    const isUndoing =
      kind === 'tags' && !!current && selection.has(current.row) && current.tags.includes(name);
    this.attempt(
      kind === 'labels' && label !== null
        ? this.edits.set(target, label, name)
        : this.edits.tag(target, name, isUndoing),
    );
    if (!settings.isReviewing || !settings.advances || isUndoing) return;
    if (selection.cursor + 1 < this.listing.matches) selection.moveTo(selection.cursor + 1);
    else this.workspace.toasts.show('That was the last sample of this view.', { topic: 'review' });
  }

  /** Opens the review on the cursor, or with `resumes` where it was last left. */
  async review(resumes: boolean): Promise<void> {
    const row = resumes ? this.settings.reviewed : null;
    const place =
      row === null ? null : await this.workspace.call('browse-place', { view: this.view, row });
    this.selection.selectOnly(place?.index ?? this.selection.cursor);
    this.settings.isReviewing = true;
  }
}

export const [useBrowser, provideBrowser] = createContext<Browser>();
