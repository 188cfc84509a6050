<script lang="ts">
  import type { Snippet } from 'svelte';

  type Props = {
    title: string;
    description?: string;
    /** The body has no padding and does not scroll. */
    flush?: boolean;
    actions?: Snippet;
    toolbar?: Snippet;
    /** A panel of settings on the left. */
    aside?: Snippet;
    children: Snippet;
  };

  const { title, description, flush = false, actions, toolbar, aside, children }: Props = $props();
</script>

<div class="screen">
  <header class="stack">
    <div class="spread">
      <div class="grow">
        <h1>{title}</h1>
        {#if description}<p class="muted">{description}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </div>
    {#if toolbar}<div class="row">{@render toolbar()}</div>{/if}
  </header>
  <div class="panes">
    {#if aside}
      <section class="aside stack scroll" aria-label="{title} settings">{@render aside()}</section>
    {/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <section
      class="body"
      class:padded={!flush}
      aria-label="{title} content"
      tabindex={flush ? undefined : 0}
    >
      {@render children()}
    </section>
  </div>
</div>

<style>
  .screen {
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 0;
  }

  header {
    padding: 14px var(--space-5);
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .aside {
    position: relative;
    flex: none;
    gap: var(--space-4);
    width: 300px;
    padding: 20px 20px 20px var(--space-5);
    border-right: 1px solid var(--line);
    background: var(--panel);
  }

  .body {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    outline-offset: -2px;
  }

  .padded {
    gap: var(--space-4);
    padding: 20px max(var(--space-5), 100% - 1500px) var(--space-6) var(--space-5);
    overflow: auto;
  }

  .aside > :global(*),
  .padded > :global(*) {
    flex-shrink: 0;
  }
</style>
