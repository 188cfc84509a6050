import type { CommandInput } from '../../api/index.ts';
import type { Workspace } from '../../app/workspace.svelte.ts';
import type { Listing } from './listing.svelte.ts';
import type { Sample, Target } from './types.ts';

type EditName = 'tag' | 'set' | 'exclude' | 'restore';
type NewColumn = Pick<CommandInput<'set'>, 'create'>;

/**
 * Edits show at once, before the engine has saved them, and reject with its message if it refuses.
 * An edit of one sample is its own feedback, and has no toast.
 */
export class Edits {
  readonly #workspace: Workspace;
  readonly #listing: Listing;

  constructor(workspace: Workspace, listing: Listing) {
    this.#workspace = workspace;
    this.#listing = listing;
  }

  tag(target: Target, name: string, remove = false): Promise<void> {
    return this.#make('tag', target, { name, ...(remove && { remove }) }, (sample) => {
      const others = sample.tags.filter((tag) => tag !== name);
      return { ...sample, tags: remove ? others : [...others, name].sort() };
    });
  }

  /** A null `text` clears the value. */
  set(target: Target, column: string, text: string | null, extra: NewColumn = {}): Promise<void> {
    const value = text === null ? { missing: true } : { value: text };
    return this.#make('set', target, { column, ...value, ...extra }, (sample) => ({
      ...sample,
      values: new Map([...sample.values, [column, text]]),
    }));
  }

  exclude(target: Target, reason?: string): Promise<void> {
    return this.#make('exclude', target, { reason }, (sample) => ({
      ...sample,
      excluded: reason ?? '',
    }));
  }

  restore(target: Target): Promise<void> {
    return this.#make('restore', target, {}, (sample) => ({ ...sample, excluded: null }));
  }

  async #make<Name extends EditName>(
    name: Name,
    target: Target,
    input: CommandInput<Name>,
    preview: (sample: Sample) => Sample,
  ): Promise<void> {
    const settle = this.#listing.patch(target, preview);
    try {
      const selection = await target.selection();
      await this.#workspace.apply(name, { ...input, ...selection }, { quiet: target.count === 1 });
      settle(this.#workspace.revision);
    } catch (error) {
      settle(0);
      throw error;
    }
  }
}
