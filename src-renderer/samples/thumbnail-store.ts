import type { CommandOutput } from '../api/index.ts';
import { messageOf } from '../app/errors.ts';
import type { Info, Workspace } from '../app/workspace.svelte.ts';

export type Picture = CommandOutput<'browse-thumbnails'>['thumbnails'][number];
export type Wish = { row: number; tensor: string | undefined; side: number };
type Waiting = Wish & { listeners: Set<(picture: Picture) => void>; isSent: boolean };

const MOST_CACHED = 5000;
const MOST_CACHED_BYTES = 32_000_000;
const CALLS_AT_ONCE = 2;
/** Files must be decoded, so they come in small batches that show as they arrive. */
const BATCH = { arrays: 500, files: 16 };

/** A few sides, so that a size slider seldom asks again. */
const SIDES = [128, 256, 512];
const LONGEST_WARMING_MS = 100;

export function sideFor(size: number): number {
  return SIDES.find((side) => side >= size * devicePixelRatio) ?? 512;
}

/** Names a sample's tensor, at any size. */
export function subjectOf(info: Info, row: number, tensor: string | undefined): string {
  return `${tensorEdition(info)} ${row} ${tensor ?? ''}`;
}

function sizeOf(picture: Picture): number {
  if (picture.form === 'pixels') return picture.values.length;
  return picture.form === 'image' ? picture.base64.length : 0;
}

/** Fetches one project's thumbnails in batches, and keeps those last used. */
export class ThumbnailStore {
  readonly #workspace: Workspace;
  readonly #cache = new Map<string, Picture>();
  readonly #waiting = new Map<string, Waiting>();
  #bytes = 0;
  #calls = 0;
  #isScheduled = false;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  cached(key: string): Picture | undefined {
    const picture = this.#cache.get(key);
    if (picture && this.#cache.delete(key)) this.#cache.set(key, picture);
    return picture;
  }

  /** Returns the function that withdraws the wish, so that a fast scroll leaves no queue behind. */
  fetch(key: string, wish: Wish, listener: (picture: Picture) => void): () => void {
    const waiting = this.#waiting.get(key) ?? { ...wish, listeners: new Set(), isSent: false };
    this.#waiting.set(key, waiting);
    waiting.listeners.add(listener);
    if (!this.#isScheduled) queueMicrotask(() => this.#send());
    this.#isScheduled = true;
    return () => {
      if (!waiting.listeners.delete(listener)) return;
      if (waiting.listeners.size === 0 && !waiting.isSent) this.#waiting.delete(key);
    };
  }

  /** Fetches thumbnails that need no decoding, so that a new view is drawn once, with no blank tiles. */
  async warm(rows: readonly number[], size: number): Promise<void> {
    if (!this.#areArrays) return;
    const side = sideFor(size);
    const arrivals = rows.map((row) => {
      const key = `${side} ${subjectOf(this.#workspace.info, row, undefined)}`;
      const wish = { row, tensor: undefined, side };
      return this.cached(key) ?? new Promise((arrived) => this.fetch(key, wish, arrived));
    });
    const patience = new Promise((expired) => setTimeout(expired, LONGEST_WARMING_MS));
    await Promise.race([Promise.all(arrivals), patience]);
  }

  get #areArrays(): boolean {
    return this.#workspace.info.tensors.every(({ kind }) => kind === 'array');
  }

  #send(): void {
    this.#isScheduled = false;
    while (this.#calls < CALLS_AT_ONCE) {
      const unsent = [...this.#waiting].filter(([, { isSent }]) => !isSent);
      if (unsent.length === 0) return;
      const [, { tensor, side }] = unsent[0];
      const batch = unsent.filter(([, wish]) => wish.tensor === tensor && wish.side === side);
      void this.#load(batch.slice(0, this.#areArrays ? BATCH.arrays : BATCH.files));
    }
  }

  async #load(batch: [key: string, Waiting][]): Promise<void> {
    this.#calls++;
    for (const [, waiting] of batch) waiting.isSent = true;
    const [, { tensor, side }] = batch[0];
    const rows = batch.map(([, { row }]) => row);
    const pictures = await this.#workspace.call('browse-thumbnails', { rows, tensor, side }).then(
      ({ thumbnails }) => thumbnails,
      (error: unknown) => rows.map((): Picture => ({ form: 'fault', reason: messageOf(error) })),
    );
    batch.forEach(([key, { listeners }], i) => {
      this.#waiting.delete(key);
      if (pictures[i].form !== 'fault') this.#keep(key, pictures[i]);
      for (const listener of listeners) listener(pictures[i]);
    });
    this.#calls--;
    this.#send();
  }

  #keep(key: string, picture: Picture): void {
    this.#cache.set(key, picture);
    this.#bytes += sizeOf(picture);
    for (const [oldKey, old] of this.#cache) {
      if (this.#cache.size <= MOST_CACHED && this.#bytes <= MOST_CACHED_BYTES) return;
      this.#cache.delete(oldKey);
      this.#bytes -= sizeOf(old);
    }
  }
}

const stores = new WeakMap<Workspace, ThumbnailStore>();

export function thumbnailStore(workspace: Workspace): ThumbnailStore {
  const store = stores.get(workspace) ?? new ThumbnailStore(workspace);
  stores.set(workspace, store);
  return store;
}

const editions = new WeakMap<Info, number>();
const editionNumbers = new Map<string, number>();

/** Changes when a position may hold another tensor than before, which a tag or an edit never does. */
export function tensorEdition(info: Info): number {
  let edition = editions.get(info);
  if (edition === undefined) {
    const facts = JSON.stringify([info.samples, info.sources, info.tensors]);
    edition = editionNumbers.get(facts) ?? editionNumbers.size;
    editionNumbers.set(facts, edition);
    editions.set(info, edition);
  }
  return edition;
}
