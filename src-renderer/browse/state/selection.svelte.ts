import type { Listing } from './listing.svelte.ts';
import type { Settings } from './settings.ts';
import type { Target, View } from './types.ts';

/** 'cursor' is the sample under the cursor, wherever it goes; with 'all', `rows` are left out. */
type Mode = 'none' | 'cursor' | 'picked' | 'all';

export function rowsTarget(rows: ReadonlySet<number>): Target {
  return {
    count: rows.size,
    has: (row) => rows.has(row),
    selection: () => Promise.resolve({ rows: [...rows].sort((a, b) => a - b) }),
  };
}

/** A whole view is recorded as its query, so the step stays small and says what was meant. */
export function viewTarget(view: View | null, count: number): Target {
  const selection = view
    ? { where: view.where.trim() || undefined, rows: view.rows }
    : { rows: [] };
  return { count, has: () => true, selection: () => Promise.resolve(selection) };
}

/** The cursor and the selected samples. Both keep to their samples when the view shifts. */
export class Selection {
  /** The position under the cursor; null until that stretch of the view has loaded. */
  row = $state<number | null>(null);
  #mode = $state<Mode>('none');
  #rows = $state.raw<ReadonlySet<number>>(new Set());
  /** Where a range starts, and what was selected before it. */
  #anchor: { index: number; base: ReadonlySet<number> } | null = null;
  #turn = 0;
  readonly #listing: Listing;
  readonly #settings: Settings;

  constructor(listing: Listing, settings: Settings) {
    this.#listing = listing;
    this.#settings = settings;
  }

  get cursor(): number {
    return this.#settings.cursor;
  }

  get count(): number {
    if (this.#mode === 'all') return this.#listing.matches - this.#rows.size;
    return this.#mode === 'cursor' ? Number(this.row !== null) : this.#rows.size;
  }

  /** True while the selection is only the sample under the cursor, or nothing. */
  get isLoose(): boolean {
    return this.#mode === 'none' || this.#mode === 'cursor';
  }

  has(row: number): boolean {
    return this.#mode === 'cursor'
      ? row === this.row
      : this.#rows.has(row) !== (this.#mode === 'all');
  }

  #set(mode: Mode, rows: ReadonlySet<number> = new Set()): void {
    this.#turn++;
    this.#mode = mode === 'picked' && rows.size === 0 ? 'none' : mode;
    this.#rows = rows;
  }

  #picked(): ReadonlySet<number> {
    if (this.#mode === 'cursor' && this.row !== null) return new Set([this.row]);
    return this.#mode === 'picked' ? this.#rows : new Set();
  }

  /** Moves the cursor, and selects nothing. */
  place(index: number): void {
    this.#settings.cursor = Math.max(0, Math.min(index, this.#listing.matches - 1));
    this.row = this.#listing.at(this.cursor)?.row ?? null;
  }

  clear(): void {
    this.#set('none');
    this.#anchor = null;
  }

  /** For a new view. */
  reset(): void {
    this.clear();
    this.#settings.cursor = 0;
    this.row = null;
  }

  selectAll(): void {
    this.#set('all');
  }

  /** Moves the cursor. Samples that were picked one by one stay selected. */
  moveTo(index: number): void {
    this.place(index);
    this.#anchor = null;
    if (this.isLoose) this.#set('cursor');
  }

  selectOnly(index: number): void {
    this.clear();
    this.moveTo(index);
  }

  /** Toggling the sample that the cursor alone selects pins it, so that the cursor can go on. */
  toggle(index: number, keepCursorSample = true): void {
    const isAll = this.#mode === 'all';
    const isPinning = this.#mode === 'cursor' && (index === this.cursor || !keepCursorSample);
    const rows = isAll ? this.#rows : isPinning ? new Set<number>() : this.#picked();
    this.place(index);
    this.#anchor = null;
    if (this.row !== null)
      this.#set(isAll ? 'all' : 'picked', rows.symmetricDifference(new Set([this.row])));
  }

  /** Starts a range or a drag at `index`, adding to the selection or replacing it. */
  anchorAt(index: number, adds: boolean): void {
    this.#anchor = { index, base: adds ? this.#picked() : new Set() };
  }

  async extendTo(index: number): Promise<void> {
    if (!this.#anchor) this.anchorAt(this.cursor, true);
    this.place(index);
    const from = this.#anchor?.index ?? 0;
    await this.selectRange(Math.min(from, this.cursor), Math.max(from, this.cursor) + 1);
  }

  /** Selects the indices from `start` up to `end` that `keeps` allows, and the anchor's base. */
  async selectRange(start: number, end: number, keeps?: (index: number) => boolean): Promise<void> {
    if (!keeps && start === 0 && end === this.#listing.matches) return this.selectAll();
    const turn = ++this.#turn;
    const found = Array.from(await this.#listing.rowsIn(start, end));
    if (turn !== this.#turn) return;
    const kept = keeps ? found.filter((_, i) => keeps(start + i)) : found;
    this.#set('picked', new Set(kept).union(this.#anchor?.base ?? new Set<number>()));
  }

  watched(): number[] {
    return [...this.#rows, ...(this.row === null ? [] : [this.row])];
  }

  /** A sample that left the view leaves the selection too, so nothing is edited unseen. */
  follow(gone: readonly number[]): void {
    if (gone.some((row) => this.#rows.has(row))) {
      this.#set(this.#mode, this.#rows.difference(new Set(gone)));
      this.#anchor = null;
    }
    if (this.#listing.matches === 0) this.clear();
    const index = this.#listing.indexOf(this.row);
    const isLost = this.row === null || gone.includes(this.row) || this.#listing.at(this.cursor);
    if (index !== null || isLost) this.place(index ?? this.cursor);
  }

  /** The selected samples as they are now; null if there are none. */
  target(): Target | null {
    const { view, matches } = this.#listing;
    const except = this.#rows;
    if (this.count === 0) return null;
    if (this.#mode !== 'all') return rowsTarget(this.#picked());
    if (except.size === 0) return viewTarget(view, matches);
    const all = Promise.resolve(this.#listing.rowsIn(0, matches));
    return {
      count: this.count,
      has: (row) => !except.has(row),
      selection: async () => ({ rows: Array.from(await all).filter((row) => !except.has(row)) }),
    };
  }
}
