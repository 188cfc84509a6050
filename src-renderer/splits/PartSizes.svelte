<script lang="ts">
  import { useWorkspace } from '../app/workspace.svelte.ts';
  import { Bar, dataColor, formatCount, formatPercent } from '../controls/index.ts';
  import type { PartSize } from './form.ts';

  const { parts }: { parts: readonly PartSize[] } = $props();

  const workspace = useWorkspace();
  const total = $derived(parts.reduce((sum, { count }) => sum + count, 0));
</script>

{#snippet figures({ name, count, share }: PartSize, index: number)}
  <span class="name">
    <span class="dot" style:background={dataColor(index)}></span>
    <span class="truncate">{name}</span>
  </span>
  <strong>{formatCount(count)}</strong>
  <span class="small muted">
    {formatPercent(count / total)}{share === null ? ', apart' : ''}
  </span>
{/snippet}

<div class="sizes stack">
  <Bar
    segments={parts.map(({ name, count }, i) => ({
      label: name,
      value: count,
      color: dataColor(i),
    }))}
  />
  <ul aria-label="Parts">
    {#each parts as part, index (part.name)}
      {@const { where } = part}
      <li>
        {#if where}
          <button class="part" title="Open in Browse" onclick={() => workspace.browse({ where })}>
            {@render figures(part, index)}
          </button>
        {:else}
          <div class="part">{@render figures(part, index)}</div>
        {/if}
      </li>
    {/each}
  </ul>
</div>

<style>
  .sizes {
    --bar-height: 12px;
    gap: var(--space-2);
  }

  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(96px, 1fr));
    margin: 0 calc(-1 * var(--space-2)) calc(-1 * var(--space-1));
    padding: 0;
    list-style: none;
  }

  .part {
    display: flex;
    flex-direction: column;
    width: 100%;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }

  button:hover {
    background: var(--hover);
  }

  button strong {
    color: var(--accent-text);
  }

  .name {
    display: flex;
    align-items: center;
    gap: 6px;
    max-width: 100%;
  }

  strong {
    font-size: var(--text-title);
    font-variant-numeric: tabular-nums;
    letter-spacing: -0.015em;
    line-height: 1.35;
  }

  .dot {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }
</style>
