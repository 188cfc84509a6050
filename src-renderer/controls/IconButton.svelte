<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './types.ts';

  type Props = HTMLButtonAttributes & {
    icon: Icon;
    label: string;
    pressed?: boolean;
    small?: boolean;
  };

  const { icon: Glyph, label, pressed, small = false, class: extra, ...rest }: Props = $props();
</script>

<button
  type="button"
  title={label}
  aria-label={label}
  aria-pressed={pressed}
  {...rest}
  class={[{ compact: small }, extra]}
>
  <Glyph />
</button>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: var(--control);
    height: var(--control);
    border-radius: var(--radius);
    color: var(--text-muted);
  }

  .compact {
    width: var(--control-small);
    height: var(--control-small);
  }

  button:enabled:hover,
  button[aria-expanded='true'] {
    background: var(--hover);
    color: var(--text);
  }

  button[aria-pressed='true']:enabled {
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  button:disabled {
    opacity: 0.4;
  }
</style>
