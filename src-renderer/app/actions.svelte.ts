import { untrack } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';
import { matchesKeys } from '../controls/keys.ts';

export type Action = {
  title: string;
  /** Such as 't', 'mod+a' or 'shift+arrowleft'. */
  keys?: readonly string[];
  /** Without it, the action only lists keys that its screen handles itself. */
  run?: () => unknown;
  group?: string;
  enabled?: boolean;
  /** False keeps it out of the command palette. */
  palette?: boolean;
  /** Its keys work while a field has the focus. */
  whileTyping?: boolean;
};

type Provider = () => readonly Action[];

const OVERLAYS = '[role=dialog], [role=alertdialog], [role=menu]';
const FIELDS =
  'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=range])';

export function isTyping(element: Element | null): boolean {
  return element?.matches(FIELDS) ?? false;
}

/** True if the focused element has its own use for this key. */
function belongsToTarget({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (isTyping(target)) return true;
  if (key === ' ' || key === 'Enter') return target.matches('button, a, summary, input');
  return /^(Arrow|Home|End|Page)/.test(key) && target.matches('[type=radio], [type=range]');
}

/** What the palette offers, the key list shows and the keyboard runs. */
export class Actions {
  readonly #providers = new SvelteSet<Provider>();

  /** The innermost component's come first, and win a key that two want. */
  get all(): Action[] {
    return [...this.#providers].reverse().flatMap((provide) => provide());
  }

  /** Adds actions for as long as the calling component is mounted. */
  use(provider: Provider): void {
    $effect.pre(() => {
      untrack(() => this.#providers.add(provider));
      return () => void this.#providers.delete(provider);
    });
  }

  handleKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.isComposing || document.querySelector(OVERLAYS)) return;
    const isTaken = belongsToTarget(event);
    const action = this.all.find(
      ({ keys = [], run, enabled = true, whileTyping = false }) =>
        run && enabled && (whileTyping || !isTaken) && keys.some((key) => matchesKeys(key, event)),
    );
    if (!action) return;
    event.preventDefault();
    action.run?.();
  }
}
