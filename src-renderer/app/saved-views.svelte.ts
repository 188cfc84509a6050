const SAVE_AFTER_MS = 250;
/** The engine takes no more. A longer view is forgotten, so that it costs no other its place. */
const LONGEST_VIEW = 1_000_000;

type Entries = [key: string, json: string][];

/** The saved fields that are of the same kind as their defaults: an older Winnow saved others. */
function restore<View extends object>(defaults: View, json = '{}'): View {
  const kindOf = (value: unknown): string => (Array.isArray(value) ? 'array' : typeof value);
  const fits = ([key, value]: [string, unknown]): boolean => {
    const usual: unknown = Reflect.get(defaults, key) ?? null;
    return usual === null || value === null || kindOf(usual) === kindOf(value);
  };
  const fresh = JSON.parse(JSON.stringify(defaults)) as View;
  try {
    const saved = Object.entries(JSON.parse(json) as object);
    return { ...fresh, ...Object.fromEntries(saved.filter(fits)) };
  } catch {
    return fresh;
  }
}

/** How each screen was left. A view is live state; changes go to the project a moment later. */
export class SavedViews {
  readonly #saved: Map<string, string>;
  readonly #save: (views: Entries) => Promise<unknown>;
  readonly #views = new Map<string, object>();
  readonly #stops: (() => void)[] = [];
  #timer: number | undefined;

  constructor(saved: Entries, save: (views: Entries) => Promise<unknown>) {
    this.#saved = new Map(saved);
    this.#save = save;
  }

  get<View extends object>(key: string, defaults: View): View {
    const known = this.#views.get(key);
    if (known) return known as View;
    const view = $state(restore(defaults, this.#saved.get(key)));
    this.#views.set(key, view);
    this.#saved.set(key, JSON.stringify($state.snapshot(view)));
    const stop = $effect.root(() => {
      $effect(() => {
        if (JSON.stringify(view) === this.#saved.get(key)) return;
        this.#timer ??= window.setTimeout(() => this.flush(), SAVE_AFTER_MS);
      });
    });
    this.#stops.push(stop);
    return view;
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const changed: Entries = [];
    for (const [key, view] of this.#views) {
      const json = JSON.stringify(view);
      if (json !== this.#saved.get(key))
        changed.push([key, json.length > LONGEST_VIEW ? '{}' : json]);
      this.#saved.set(key, json);
    }
    // A read-only project can still be browsed; it only forgets the view.
    if (changed.length > 0) this.#save(changed).catch(() => null);
  }

  close(): void {
    this.flush();
    for (const stop of this.#stops) stop();
  }
}
