<script lang="ts">
  import type { Chart } from './model.ts';

  type Props = { chart: Extract<Chart, { form: 'grid' }>; onopen: (where: string) => void };

  const { chart, onopen }: Props = $props();

  /** The darkest shade on which the text still reads, in both themes. */
  const DEEPEST = 70;
</script>

<figure>
  <figcaption class="eyebrow">{chart.title}</figcaption>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="scroll" tabindex="0" role="group" aria-label={chart.title}>
    <table class="small">
      <thead>
        <tr>
          <td></td>
          {#each chart.columns as name, index (index)}
            <th scope="col" title={name}><span>{name}</span></th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each chart.rows as row, index (index)}
          <tr>
            <th scope="row" title={row.name}><div class="truncate">{row.name}</div></th>
            {#each row.cells as { text, shade, marked, where }, column (column)}
              <td class="cell" class:marked style:--shade="{Math.round(DEEPEST * shade)}%">
                {#if where === null}
                  <span class:muted={shade === 0 && !marked}>{text}</span>
                {:else}
                  <button
                    type="button"
                    aria-label="{row.name}, {chart.columns[column]}: {text}"
                    onclick={() => onopen(where)}
                  >
                    {text}
                  </button>
                {/if}
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</figure>

<style>
  figure {
    margin: 0;
  }

  .scroll {
    max-height: 560px;
    margin-top: var(--space-1);
  }

  table {
    border-spacing: 2px;
    font-variant-numeric: tabular-nums;
  }

  th {
    padding: 0 2px;
    font-weight: 400;
  }

  th[scope='col'] {
    color: var(--text-muted);
    font-size: 11px;
    line-height: 1.25;
    vertical-align: bottom;
  }

  th span {
    display: block;
    max-width: 84px;
    max-height: 3.75em;
    margin: auto;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  th[scope='row'] {
    position: sticky;
    left: 0;
    padding: 0 var(--space-2) 0 0;
    background: var(--panel);
    text-align: left;
  }

  th div {
    max-width: 170px;
  }

  .cell {
    width: 64px;
    min-width: 36px;
    padding: 0;
    border-radius: 3px;
    background: color-mix(in oklab, var(--data-bar) var(--shade), var(--sunken));
    text-align: center;
  }

  .cell > * {
    display: block;
    width: 100%;
    padding: 0 var(--space-1);
    border-radius: inherit;
    line-height: 24px;
    outline-offset: -2px;
  }

  button:hover {
    box-shadow: inset 0 0 0 2px var(--accent-text);
  }

  .marked {
    box-shadow: inset 0 0 0 1.5px var(--text);
    font-weight: 600;
  }
</style>
