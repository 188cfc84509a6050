<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Button, Notice } from '../controls/index.ts';

  let { group = $bindable() }: { group: string[] } = $props();

  const MOST_SHOWN = 3;
  const proposals = useWorkspace().read('propose-groups', () => ({}));
  const open = $derived(
    (proposals.value?.columns ?? []).filter(({ column }) => !group.includes(column)),
  );
</script>

{#if open.length > 0}
  <section class="stack" aria-label="Likely groups">
    {#each open.slice(0, MOST_SHOWN) as { column, reason } (column)}
      <Notice tone="info" title="{column} looks like a group">
        {reason}. A group that spans parts flatters the test score.
        {#snippet actions()}
          <Button small onclick={() => (group = [...group, column])}>Group by {column}</Button>
        {/snippet}
      </Notice>
    {/each}
  </section>
{/if}

<style>
  section {
    gap: var(--space-2);
  }
</style>
