<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  type Props = { title: string; open?: boolean; children: Snippet };

  let { title, open = $bindable(false), children }: Props = $props();
</script>

<details bind:open>
  <summary><ChevronRight />{title}</summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    min-height: 24px;
    margin-left: -3px;
    padding-right: var(--space-1);
    border-radius: var(--radius-small);
    font-weight: 500;
    cursor: pointer;
    user-select: none;
  }

  summary :global(svg) {
    color: var(--text-muted);
    transition: rotate 0.12s;
  }

  [open] > summary :global(svg) {
    rotate: 90deg;
  }

  div {
    padding-top: var(--space-2);
  }
</style>
