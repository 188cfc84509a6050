<script lang="ts">
  import { Bar } from '../controls/index.ts';
  import type { Chart } from './model.ts';

  type Props = { chart: Extract<Chart, { form: 'bars' }>; onopen: (where: string) => void };

  const { chart, onopen }: Props = $props();
</script>

<figure>
  <figcaption class="eyebrow">{chart.title}</figcaption>
  <div class="bars">
    {#each chart.bars as { name, value, text, where }, index (index)}
      {#snippet content()}
        <span class="truncate" title={name}>{name}</span>
        <Bar {value} max={chart.max} />
        <span class="small muted number">{text}</span>
      {/snippet}
      {#if where === null}
        <div class="line">{@render content()}</div>
      {:else}
        <button class="line" type="button" onclick={() => onopen(where)}>
          {@render content()}
        </button>
      {/if}
    {/each}
  </div>
</figure>

<style>
  figure {
    margin: 0;
  }

  .bars {
    --bar-height: 10px;
    display: grid;
    grid-template-columns: fit-content(35%) 1fr max-content;
    margin: var(--space-1) calc(-1 * var(--space-1)) 0;
    column-gap: var(--space-3);
  }

  .line {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
    min-height: 24px;
    padding: 0 var(--space-1);
    border-radius: var(--radius-small);
    text-align: left;
  }

  button:hover {
    background: var(--hover);
  }
</style>
