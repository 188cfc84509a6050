<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Spinner from './Spinner.svelte';
  import type { Icon } from './types.ts';

  type Props = HTMLButtonAttributes & {
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
    small?: boolean;
    icon?: Icon;
    /** Ignores clicks but keeps the focus, which `disabled` would drop. */
    busy?: boolean;
  };

  const {
    variant = 'secondary',
    small = false,
    icon: Glyph,
    busy = false,
    onclick,
    children,
    class: extra,
    ...rest
  }: Props = $props();
</script>

<button
  type="button"
  {...rest}
  class={['button', variant, { compact: small }, extra]}
  aria-disabled={busy || undefined}
  onclick={(event) => (busy ? event.preventDefault() : onclick?.(event))}
>
  {#if busy}<Spinner />{:else if Glyph}<Glyph />{/if}
  {@render children?.()}
</button>

<style>
  .button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
  }

  .compact {
    height: var(--control-small);
    padding: 0 var(--space-2);
    font-size: var(--text-small);
  }

  .compact :global(svg) {
    width: 14px;
    height: 14px;
  }

  .secondary,
  .danger {
    border-color: var(--line-strong);
    background: var(--panel);
    color: var(--text);
    box-shadow: var(--shadow);
  }

  .danger {
    color: var(--danger);
  }

  .primary {
    background: var(--accent);
    color: var(--on-accent);
    box-shadow: var(--shadow);
  }

  .button:enabled:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }

  .primary:enabled:hover {
    background: var(--accent-hover);
  }

  .button:disabled {
    opacity: 0.45;
    box-shadow: none;
  }
</style>
