<script lang="ts">
  import type { Snippet } from 'svelte';

  type Props = {
    tone?: 'neutral' | 'accent' | 'success' | 'warning' | 'danger';
    /** A data colour, drawn as a dot. */
    color?: string;
    title?: string;
    children: Snippet;
  };

  const { tone = 'neutral', color, title, children }: Props = $props();
</script>

<span class="badge {tone}" {title}>
  {#if color}<span class="dot" style:background={color}></span>{/if}
  <span class="truncate">{@render children()}</span>
</span>

<style>
  .badge {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    width: fit-content;
    max-width: 100%;
    padding: 1px 7px;
    border-radius: 5px;
    font-size: var(--text-small);
    font-weight: 500;
    vertical-align: middle;
  }

  .badge :global(svg) {
    width: 12px;
    height: 12px;
    vertical-align: -1.5px;
  }

  .dot {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }

  .neutral {
    background: var(--hover);
    color: var(--text);
  }

  .accent {
    background: var(--accent-soft);
    color: var(--accent-text);
  }

  .success {
    background: var(--success-soft);
    color: var(--success);
  }

  .warning {
    background: var(--warning-soft);
    color: var(--warning);
  }

  .danger {
    background: var(--danger-soft);
    color: var(--danger);
  }
</style>
