import { messageOf } from '../../app/errors.ts';
import type { Workspace } from '../../app/workspace.svelte.ts';
import type { Group, Sample, Target, View } from './types.ts';

const LEAST_MARGIN = 40;
const MOST_HELD = 5000;

/** What the screen wants: a view, some columns, and the stretch that is in sight. */
export type Want = { view: View; columns: string[]; start: number; end: number };

type Held = {
  view: View;
  /** The revision that the window knew when it asked, and the one that answered. */
  askedAt: number;
  revision: number;
  columns: string[];
  matches: number;
  groups: Group[] | null;
  start: number;
  samples: Sample[];
};

/** An edit that is shown before the engine has confirmed it. */
type Patch = { target: Target; apply: (sample: Sample) => Sample; until: number };

export interface ListingOwner {
  /** The positions whose leaving the view must be noticed. */
  watched(): number[];
  loaded(gone: readonly number[]): void;
}

/**
 * Holds one stretch of a view, a little more than is in sight, so memory stays flat however far one
 * scrolls. One call is under way at a time, and only the newest want waits.
 */
export class Listing {
  error = $state<string | null>(null);
  /** Runs on the samples in sight before a new view takes the place of the old. */
  prepare: ((rows: number[]) => Promise<void>) | null = null;
  #held = $state.raw<Held | null>(null);
  #patches = $state.raw<Patch[]>([]);
  #want: Want | null = null;
  #isLoading = false;
  readonly #workspace: Workspace;
  readonly #owner: ListingOwner;

  readonly view = $derived(this.#held?.view ?? null);
  readonly matches = $derived(this.#held?.matches ?? 0);
  readonly groups = $derived(this.#held?.groups ?? null);

  constructor(workspace: Workspace, owner: ListingOwner) {
    this.#workspace = workspace;
    this.#owner = owner;
  }

  at(index: number): Sample | undefined {
    const sample = this.#held?.samples[index - this.#held.start];
    if (!sample) return undefined;
    return this.#patches.reduce(
      (shown, { target, apply }) => (target.has(shown.row) ? apply(shown) : shown),
      sample,
    );
  }

  indexOf(row: number | null): number | null {
    const offset = this.#held?.samples.findIndex((sample) => sample.row === row) ?? -1;
    return this.#held && offset >= 0 ? this.#held.start + offset : null;
  }

  /** The positions from `start` up to `end`; at once if they are held. */
  rowsIn(start: number, end: number): ArrayLike<number> | Promise<ArrayLike<number>> {
    const held = this.#held;
    if (!held) return [];
    if (start >= held.start && end <= held.start + held.samples.length)
      return held.samples.slice(start - held.start, end - held.start).map(({ row }) => row);
    return this.#workspace
      .call('browse-positions', { view: held.view, start, count: end - start })
      .then(({ rows }) => rows);
  }

  /** Shows an edit at once. Call the result with the revision that holds it, or 0 if it failed. */
  patch(target: Target, apply: Patch['apply']): (revision: number) => void {
    const patch = { target, apply, until: Infinity };
    this.#patches = [...this.#patches, patch];
    return (revision) => {
      patch.until = revision;
      this.#dropConfirmed();
    };
  }

  #dropConfirmed(): void {
    const revision = this.#held?.revision ?? 0;
    if (this.#patches.some(({ until }) => until <= revision))
      this.#patches = this.#patches.filter(({ until }) => until > revision);
  }

  want(want: Want): void {
    this.#want = want;
    if (!this.#isLoading) void this.#catchUp();
  }

  #isCurrent(held: Held | null, view: View): held is Held {
    const { revision } = this.#workspace;
    return held?.view === view && (held.askedAt === revision || held.revision === revision);
  }

  #covers({ view, columns, start, end }: Want): boolean {
    const held = this.#held;
    if (!this.#isCurrent(held, view)) return false;
    const spare = Math.max(LEAST_MARGIN, end - start) / 3;
    return (
      columns.every((name) => held.columns.includes(name)) &&
      held.start <= Math.max(0, start - spare) &&
      held.start + held.samples.length >= Math.min(held.matches, end + spare)
    );
  }

  async #catchUp(): Promise<void> {
    this.#isLoading = true;
    for (let want; (want = this.#want);) {
      this.#want = null;
      try {
        if (!this.#covers(want)) await this.#load(want);
        this.error = null;
      } catch (error) {
        this.error = messageOf(error);
      }
    }
    this.#isLoading = false;
  }

  async #load({ view, columns, ...sight }: Want): Promise<void> {
    const before = this.#held;
    const isCurrent = this.#isCurrent(before, view);
    const askedAt = this.#workspace.revision;
    const margin = Math.min(Math.max(LEAST_MARGIN, sight.end - sight.start), MOST_HELD / 5);
    const start = Math.max(0, sight.start - margin);
    const { revision, matches, groups, gone, samples } = await this.#workspace.call('browse-page', {
      view,
      columns,
      start,
      count: Math.min(sight.end + margin - start, MOST_HELD),
      withGroups: !isCurrent,
      check: isCurrent ? [] : this.#owner.watched(),
    });
    if (before && before.view !== view) {
      const inSight = samples.slice(sight.start - start, sight.end - start);
      await this.prepare?.(inSight.map(({ row }) => row));
    }
    if (this.#want && this.#want.view !== view) return;
    this.#held = {
      ...{ view, askedAt, columns, matches, start },
      // Without new groups, a change that slipped in between must still count as unseen.
      revision: isCurrent ? before.revision : revision,
      groups: isCurrent ? before.groups : groups,
      samples: samples.map(({ values, ...sample }) => ({
        ...sample,
        values: new Map(columns.map((name, i) => [name, values[i]])),
      })),
    };
    this.#dropConfirmed();
    this.#owner.loaded(gone);
  }
}
