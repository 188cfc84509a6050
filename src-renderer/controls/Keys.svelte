<script lang="ts">
  import { keyCaps } from './keys.ts';

  const { keys }: { keys: string } = $props();
</script>

<span class="keys">
  {#each keyCaps(keys) as cap (cap)}<kbd>{cap}</kbd>{/each}
</span>

<style>
  .keys {
    display: inline-flex;
    flex: none;
    gap: 3px;
  }

  kbd {
    min-width: 19px;
    padding: 0 var(--space-1);
    border: 1px solid var(--line);
    border-radius: var(--radius-small);
    background: var(--canvas);
    color: var(--text-muted);
    font: 500 11px / 17px var(--font);
    text-align: center;
    white-space: nowrap;
  }
</style>
