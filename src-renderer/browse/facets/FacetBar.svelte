<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../controls/index.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import type { FacetBar, Subject } from '../state/types.ts';

  type Props = {
    subject: Subject;
    bar: FacetBar;
    text: string;
    /** The total that fills the bar's width. */
    scale: number;
    /** The facet has a filter, which this bar does not pass. */
    isLeftOut: boolean;
    color?: string;
    /** Small marks beside the text. */
    signs: Snippet;
    after: Snippet;
  };

  const { subject, bar, text, scale, isLeftOut, color, signs, after }: Props = $props();
  const browser = useBrowser();

  const share = (count: number): string =>
    count === 0 ? '0' : `max(2px, ${(100 * count) / scale}%)`;

  function pick({ altKey, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const mode = altKey ? 'hide' : shiftKey || ctrlKey || metaKey ? 'toggle' : 'only';
    const { value } = bar;
    if (value === null || typeof value !== 'object')
      browser.refine(subject, { pick: { value, mode } });
  }
</script>

<li>
  <button
    type="button"
    class:muted={isLeftOut || bar.count === 0}
    aria-pressed={bar.picked}
    title="{text}: {formatCount(bar.count)} of {formatCount(
      bar.total,
    )}&#10;Shift adds it to the filter; Alt leaves it out"
    onclick={pick}
  >
    <span class="name">
      <span class="truncate" class:absent={bar.value === null}>{text}</span>{@render signs()}
    </span>
    <span class="number small muted">{formatCount(bar.count)}</span>
    <span class="track" style:width={share(bar.total)}></span>
    <span
      class="track"
      style:width={share(bar.count)}
      style:background={isLeftOut || bar.value === null
        ? 'var(--data-missing)'
        : (color ?? 'var(--data-bar)')}
    ></span>
  </button>
  {@render after()}
</li>

<style>
  li {
    display: flex;
    align-items: center;
  }

  button {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: baseline;
    gap: 0 var(--space-2);
    min-width: 0;
    padding: 1px var(--space-2) 4px;
    border-radius: 6px;
    outline-offset: -2px;
    line-height: 19px;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-pressed='true'] {
    background: var(--accent-soft);
    font-weight: 500;
  }

  .name {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }

  .absent {
    font-style: italic;
  }

  .track {
    grid-area: 2 / 1 / 3 / 3;
    height: 3px;
    border-radius: 2px;
    background: var(--data-rest);
  }
</style>
