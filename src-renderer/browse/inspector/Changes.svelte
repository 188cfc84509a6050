<!-- Each value that a cell has held, newest first. With no column, the tags and the exclusion. -->
<script lang="ts">
  import type { CommandOutput } from '../../api/index.ts';
  import { useWorkspace } from '../../app/workspace.svelte.ts';
  import { formatValue } from '../../controls/index.ts';

  const { row, column }: { row: number; column?: string } = $props();
  const found = useWorkspace().read('browse-changes', () => ({ row, column }));
</script>

{#snippet list(changes: CommandOutput<'browse-changes'>['values'], none: string)}
  {#if changes.length > 0}
    <ol class="small">
      {#each changes.toReversed() as { step, summary, value } (step)}
        <li>
          <span>{value === null ? none : formatValue(value)}</span>
          <span class="muted">Step {step}: {summary}</span>
        </li>
      {/each}
    </ol>
  {/if}
{/snippet}

{#if found.error}
  <p class="small muted">{found.error.message}</p>
{:else if found.value}
  {@const { values, tags, excluded } = found.value}
  {@render list(values, 'missing')}
  {@render list(tags, 'no tag')}
  {@render list(excluded, 'included')}
  {#if values.length + tags.length + excluded.length === 0}
    <p class="small muted">It has never been tagged or excluded.</p>
  {/if}
{/if}

<style>
  ol {
    display: grid;
    gap: var(--space-1);
    padding: 0;
  }

  li {
    display: grid;
    padding-left: var(--space-2);
    border-left: 2px solid var(--line-strong);
    overflow-wrap: anywhere;
  }
</style>
