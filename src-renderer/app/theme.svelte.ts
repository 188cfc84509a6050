import { MediaQuery } from 'svelte/reactivity';
import type { CommandInput } from '../api/index.ts';

export type ThemeChoice = CommandInput<'set-theme'>['theme'];

export class Theme {
  choice = $state<ThemeChoice>('system');
  readonly #systemIsDark = new MediaQuery('prefers-color-scheme: dark');

  constructor() {
    // Before the other effects, so that a canvas that redraws reads the new colours.
    $effect.pre(() => {
      document.documentElement.dataset.theme = this.shown;
    });
  }

  get shown(): 'light' | 'dark' {
    if (this.choice !== 'system') return this.choice;
    return this.#systemIsDark.current ? 'dark' : 'light';
  }
}
