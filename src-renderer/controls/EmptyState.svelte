<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './types.ts';

  type Props = { icon?: Icon; title: string; children?: Snippet; actions?: Snippet };

  const { icon: Glyph, title, children, actions }: Props = $props();
</script>

<div class="empty">
  {#if Glyph}<span class="icon"><Glyph size={22} /></span>{/if}
  <h2>{title}</h2>
  {#if children}<div class="muted text">{@render children()}</div>{/if}
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-1);
    padding: 40px var(--space-5);
    text-align: center;
    overflow-wrap: anywhere;
  }

  .icon {
    display: grid;
    place-items: center;
    width: 48px;
    height: 48px;
    margin-bottom: var(--space-3);
    border-radius: 14px;
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  .text {
    max-width: 420px;
    text-wrap: pretty;
  }

  .row {
    justify-content: center;
    margin-top: var(--space-4);
  }
</style>
