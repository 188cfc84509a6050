<script lang="ts">
  import { thumbnailStore } from '../../samples/thumbnail-store.ts';
  import { useBrowser } from '../state/browser.svelte.ts';
  import SampleList from './SampleList.svelte';
  import Tile from './Tile.svelte';

  const PADDING = 8;
  /** A tile's margins and padding across, and its caption. */
  const [FRAME, CAPTION] = [10, 20];

  const browser = useBrowser();
  const { settings, selection, workspace } = browser;
  let width = $state(0);

  const room = $derived(Math.max(width - 2 * PADDING, 100));
  const perLine = $derived(Math.max(1, Math.round(room / (settings.tileSize + FRAME))));
  const columnWidth = $derived(Math.floor(room / perLine));
  const caption = $derived(
    workspace.columnNames.find((name) => name === settings.caption) ??
      browser.label ??
      workspace.info.roles.id,
  );
  const columns = $derived(caption === null ? [] : [caption]);

  $effect(() => {
    const { listing } = browser;
    listing.prepare = (rows) => thumbnailStore(workspace).warm(rows, columnWidth - FRAME);
    return () => (listing.prepare = null);
  });
</script>

<div class:picking={!selection.isLoose} style:--tile="{columnWidth - 2}px">
  <SampleList
    metrics={{ perLine, lineHeight: columnWidth + CAPTION, padding: PADDING }}
    {columnWidth}
    {columns}
    active="sample-{selection.cursor}"
    bind:width
    onopen={() => browser.attempt(browser.review(false))}
  >
    {#snippet line({ start, count })}
      {#each { length: count }, offset (offset)}
        <Tile index={start + offset} side={columnWidth - FRAME} {caption} />
      {/each}
    {/snippet}
  </SampleList>
</div>
