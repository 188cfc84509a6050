<script lang="ts">
  import type { Snippet } from 'svelte';

  type Props = {
    title?: string;
    description?: string;
    /** No padding, for a table or a list. */
    flush?: boolean;
    actions?: Snippet;
    children?: Snippet;
  };

  const { title, description, flush = false, actions, children }: Props = $props();
</script>

<section class="card">
  {#if title || actions}
    <header class="spread">
      <div class="grow">
        {#if title}<h2>{title}</h2>{/if}
        {#if description}<p class="muted">{description}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </header>
  {/if}
  {#if children}<div class={flush ? 'flush' : 'padded stack'}>{@render children()}</div>{/if}
</section>

<style>
  .card {
    position: relative;
    min-width: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    box-shadow: var(--shadow);
  }

  header {
    gap: var(--space-4);
    padding: 14px var(--space-4) var(--space-3);
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: 14px;
  }

  .padded {
    padding: var(--space-4);
  }

  header + .padded {
    padding-top: 0;
  }

  .flush {
    overflow: auto;
    border-radius: inherit;
  }

  header + .flush {
    border-top: 1px solid var(--line);
    border-top-left-radius: 0;
    border-top-right-radius: 0;
  }
</style>
