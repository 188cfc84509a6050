<script lang="ts">
  import { formatValue } from '../../controls/index.ts';
  import Thumbnail from '../../samples/Thumbnail.svelte';
  import { useBrowser } from '../state/browser.svelte.ts';

  const { index, side, caption }: { index: number; side: number; caption: string | null } =
    $props();
  const browser = useBrowser();
  const { selection } = browser;

  const sample = $derived(browser.listing.at(index));
  const value = $derived(caption === null ? undefined : sample?.values.get(caption));
  const color = $derived(caption === browser.label ? browser.classes.colorOf(value) : undefined);
  const text = $derived(
    value === undefined ? (sample ? `#${sample.row}` : '') : formatValue(value),
  );
  const mostTags = $derived(side < 72 ? 1 : Math.floor(side / 48));
</script>

<div
  id="sample-{index}"
  class="tile"
  class:cursor={index === selection.cursor}
  class:excluded={sample && sample.excluded !== null}
  role="gridcell"
  aria-selected={sample ? selection.has(sample.row) : false}
  data-index={index}
>
  <div class="picture">
    {#if sample}
      <Thumbnail row={sample.row} size={side} fill />
      <span class="check" data-check></span>
      {#if sample.tags.length > 0 || sample.excluded !== null}
        <span class="marks" title={sample.tags.join(', ')}>
          {#if sample.excluded !== null}<span class="mark out truncate">excluded</span>{/if}
          {#each sample.tags.slice(0, mostTags) as tag (tag)}
            <span class="mark truncate">{tag}</span>
          {/each}
          {#if sample.tags.length > mostTags}
            <span class="mark">+{sample.tags.length - mostTags}</span>
          {/if}
        </span>
      {/if}
    {/if}
  </div>
  <div
    class="caption truncate"
    class:muted={value === null}
    class:dotted={color && sample}
    style:--dot={color}
    title={text}
  >
    {text}
  </div>
</div>

<style>
  .tile {
    flex: none;
    width: var(--tile);
    margin: 1px;
    padding: 4px 4px 0;
    border-radius: var(--radius);
  }

  .tile:hover {
    background: var(--hover);
  }

  .tile[aria-selected='true'] {
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 2px var(--accent);
  }

  :global(:focus-visible) .cursor {
    outline: 2px solid var(--accent-text);
    outline-offset: 0;
  }

  .picture {
    position: relative;
    height: calc(var(--tile) - 8px);
    border-radius: var(--radius-small);
    background: var(--sunken);
  }

  .excluded :global(.thumbnail) {
    opacity: 0.3;
  }

  .check {
    position: absolute;
    top: 4px;
    left: 4px;
    display: none;
    width: 18px;
    height: 18px;
    border: 1.5px solid var(--on-accent);
    border-radius: 50%;
    background: var(--scrim);
    cursor: pointer;
  }

  .tile:hover .check,
  :global(.picking) [aria-selected='true'] .check {
    display: block;
  }

  :global(.picking) [aria-selected='true'] .check {
    background: var(--accent);
  }

  .check::after {
    position: absolute;
    top: 2px;
    left: 5px;
    width: 5px;
    height: 9px;
    border: solid var(--on-accent);
    border-width: 0 1.5px 1.5px 0;
    content: '';
    rotate: 45deg;
  }

  .marks {
    position: absolute;
    inset: auto 3px 3px;
    display: flex;
    flex-wrap: wrap-reverse;
    gap: 2px;
    max-height: calc(100% - 6px);
    overflow: hidden;
  }

  .mark {
    padding: 0 5px;
    border-radius: var(--radius-small);
    background: var(--accent);
    color: var(--on-accent);
    font-size: 11px;
    font-weight: 500;
    line-height: 17px;
  }

  .out {
    background: var(--danger-soft);
    color: var(--danger);
  }

  .caption {
    padding: 0 2px;
    font-size: var(--text-small);
    line-height: 24px;
  }

  .dotted::before {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 5px;
    border-radius: 50%;
    background: var(--dot);
    content: '';
  }
</style>
