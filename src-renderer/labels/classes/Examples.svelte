<script lang="ts">
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import Thumbnail from '../../samples/Thumbnail.svelte';

  const { rows, size, slots }: { rows: number[]; size: number; slots: number } = $props();
  const workspace = useWorkspace();
</script>

{#if workspace.info.tensors.length > 0}
  <span class="examples" style:width="{slots * (size + 3) - 3}px">
    {#each rows.slice(0, slots) as row (row)}<Thumbnail {row} {size} />{/each}
  </span>
{/if}

<style>
  .examples {
    display: flex;
    flex: none;
    gap: 3px;
  }
</style>
