<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import { Badge, formatCount, formatValue } from '../../controls/index.ts';
  import Thumbnail from '../../samples/Thumbnail.svelte';
  import { useBrowser } from '../state/browser.svelte.ts';
  import ValueInput from '../ValueInput.svelte';
  import ColumnHeading from './ColumnHeading.svelte';
  import SampleList from './SampleList.svelte';
  import { fittingWidth, placeColumns } from './table-columns.ts';

  const [HEAD_HEIGHT, LINE_HEIGHT, THUMBNAIL, TAGS_WIDTH, OVERSCAN] = [34, 34, 28, 120, 300];

  const browser = useBrowser();
  const { listing, selection, settings, workspace } = browser;
  const fitted = new SvelteMap<string, number>();
  let width = $state(0);
  let left = $state(0);
  let chosen = $state(0);
  let editedRow = $state<number | null>(null);
  let root = $state<HTMLElement>();

  const hasTensors = $derived(workspace.info.tensors.length > 0);
  const hasMarks = $derived(workspace.info.tags.length > 0 || workspace.info.excluded > 0);
  const leadWidth = $derived(
    24 + 8 * formatCount(workspace.info.samples).length + (hasTensors ? THUMBNAIL + 8 : 0),
  );
  const start = $derived(leadWidth + (hasMarks ? TAGS_WIDTH : 0));
  const columns = $derived(
    placeColumns(workspace.info.columns, new Map(settings.columnWidths), fitted, start),
  );
  const fullWidth = $derived(columns.reduce((sum, column) => sum + column.width, start));
  const current = $derived(columns.at(Math.min(chosen, columns.length - 1)));
  // Only columns in sight are drawn and fetched, so a table may have thousands.
  const shown = $derived(
    columns.filter(
      (c) =>
        c === current || (c.left + c.width > left - OVERSCAN && c.left < left + width + OVERSCAN),
    ),
  );

  // Each column is fitted once, so that it keeps still while one scrolls.
  $effect.pre(() => {
    const { start = 0, end = 0 } = browser.sight ?? {};
    for (const { name } of shown) {
      if (fitted.has(name) || !listing.at(start)?.values.has(name)) continue;
      const cells = Array.from({ length: end - start }, (_, i) =>
        listing.at(start + i)?.values.get(name),
      );
      fitted.set(name, fittingWidth(cells.map(formatValue)));
    }
  });

  function choose(index: number): void {
    chosen = Math.max(0, Math.min(index, columns.length - 1));
    const list = root?.querySelector('[role=grid]');
    if (!list || !current) return;
    const least = current.left + current.width - width;
    list.scrollLeft = chosen === 0 ? 0 : Math.min(current.left - leadWidth, Math.max(least, left));
  }

  function edit(): void {
    if (current && browser.current?.values.has(current.name)) editedRow = selection.row;
  }

  function onkey(event: KeyboardEvent): void {
    if (event.key === 'F2') edit();
    else if (event.key === 'ArrowLeft') choose(chosen - 1);
    else if (event.key === 'ArrowRight') choose(chosen + 1);
    else return;
    event.preventDefault();
  }

  function ondone(key: string | null): void {
    editedRow = null;
    if (key !== null) browser.focus();
    if (key === 'Tab') choose(chosen + 1);
  }
</script>

{#snippet row()}
  <div
    class="head small muted"
    role="row"
    style:height="{HEAD_HEIGHT}px"
    style:min-width="{fullWidth}px"
  >
    <div class="cell lead" role="columnheader" title="Position, from 0">#</div>
    {#if hasMarks}<div class="cell marks" role="columnheader">Tags</div>{/if}
    {#each shown as column (column.name)}<ColumnHeading {...column} />{/each}
  </div>
{/snippet}

<div bind:this={root} style:--lead="{leadWidth}px" style:--marks="{TAGS_WIDTH}px">
  <SampleList
    metrics={{ perLine: 1, lineHeight: LINE_HEIGHT, padding: 0 }}
    columnWidth={fullWidth}
    columns={shown.map(({ name }) => name)}
    active="sample-{selection.cursor}"
    head={{ row, height: HEAD_HEIGHT, width: fullWidth }}
    bind:width
    bind:left
    {onkey}
    onopen={edit}
  >
    {#snippet line({ start: index })}
      {@const sample = listing.at(index)}
      {@const isSelected = !!sample && selection.has(sample.row)}
      <div class="line" class:isSelected class:muted={sample?.excluded !== null} data-index={index}>
        <div class="cell lead muted" role="gridcell" aria-selected={isSelected} data-check>
          {#if sample}
            <span class="number small">{formatCount(sample.row)}</span>
            {#if hasTensors}<Thumbnail row={sample.row} size={THUMBNAIL} />{/if}
          {/if}
        </div>
        {#if hasMarks}
          <div class="cell marks" role="gridcell" title={sample?.tags.join(', ')}>
            {#if sample && sample.excluded !== null}
              <Badge tone="danger" title={sample.excluded}>excluded</Badge>
            {/if}
            {#each sample?.tags ?? [] as tag (tag)}<Badge tone={isSelected ? 'neutral' : 'accent'}>
                {tag}
              </Badge>{/each}
          </div>
        {/if}
        {#each shown as column (column.name)}
          {@const value = sample?.values.get(column.name)}
          {@const isActive = index === selection.cursor && column === current}
          <!-- svelte-ignore a11y_interactive_supports_focus (the grid holds the focus) -->
          <div
            id={isActive ? `sample-${index}` : undefined}
            class="cell value"
            class:isActive={isActive && selection.count > 0}
            class:number={column.isNumber}
            role="gridcell"
            style:left="{column.left}px"
            style:width="{column.width}px"
            onpointerup={() => (chosen = columns.indexOf(column))}
          >
            {#if column === current && sample?.row === editedRow}
              <ValueInput row={sample.row} column={column.name} {value} {ondone} />
            {:else if value !== undefined}
              <span class="truncate grow" class:missing={value === null}>{formatValue(value)}</span>
            {/if}
          </div>
        {/each}
      </div>
    {/snippet}
  </SampleList>
</div>

<style>
  .head,
  .line {
    display: flex;
    width: 100%;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  .head {
    position: sticky;
    top: 0;
    z-index: 2;
    font-weight: 500;
  }

  .line:hover {
    background: var(--canvas);
  }

  .line.isSelected {
    background: var(--accent-soft);
  }

  .cell {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: 100%;
    padding: 0 10px;
    overflow: hidden;
  }

  .lead {
    position: sticky;
    left: 0;
    z-index: 1;
    justify-content: space-between;
    width: var(--lead);
    background: inherit;
    cursor: pointer;
  }

  .marks {
    width: var(--marks);
  }

  .value {
    position: absolute;
  }

  .value:has(:global(input)) {
    padding: 0 3px;
  }

  .isActive:not(:has(:global(input))) {
    border-radius: var(--radius-small);
    box-shadow: inset 0 0 0 1.5px var(--accent-text);
  }

  .missing {
    color: var(--text-muted);
    font-style: italic;
  }
</style>
